#include "talus/render/resources/swell_map.hpp"

namespace talus {

void SwellMap::update(const DrawableTerrain& drawable, const SceneLook& look) {
    const auto conditions = SwellConditions::of(look);
    if (!key_.change(drawable, conditions)) return;
    map_ = refractSwell(*drawable.shown, conditions);
    texture_ = gpu::Texture({gpu::kRgba32F, {map_.columns(), map_.rows()}}, map_.begin());
}

bool SwellMap::covers(glm::dvec3 point, const DrawableTerrain& drawable, glsl::Scene& scene) const {
    constexpr float kBottomless = 1e4F;
    const glm::dvec2 at(point.x, point.z);
    const Heightfield& bed = *drawable.shown;
    const glm::vec4 refraction =
        bilinear<glm::dvec4>(map_, bed.sampleAt(at) / glm::dvec2(bed.samples() - 1) *
                                       glm::dvec2(map_.columns() - 1, map_.rows() - 1));
    const float depth = bed.contains(at)
                            ? scene.uWaterLevel - static_cast<float>(drawable.terrain.heightAt(at))
                            : kBottomless;
    return point.y < scene.uWaterLevel + scene.seaAt(at, refraction, depth, glm::vec4(0)).height;
}

}  // namespace talus
