#include "talus/look/relief.hpp"

#include "talus/look/textures/tile_patterns.hpp"

namespace talus {

float glsl::ReliefRules::reliefHeight(int pattern, vec2 uv, float /*mipLevel*/) const {
    return tile::sampled((*patterns)[pattern].heights, uv);
}

float finestCell(const Terrain& terrain) {
    return static_cast<float>(
        (terrain.endless() ? terrain.insets.back() : terrain.heights)->cellSize().x);
}

Relief::Relief(Terrain terrain, const Look& look)
    : terrain_(std::move(terrain)), rules_{sceneOf(look, {}, terrain_, 0)} {
    if (look.render.shading == Shading::Physical && look.ground.displacement > 0)
        rules_.patterns = reliefPatterns(look.ground.strata);
}

glm::dvec3 Relief::displaced(glm::dvec2 world) const {
    const glm::dvec3 point(world.x, terrain_.heightAt(world), world.y);
    if (!rules_.patterns) return point;

    // As `displacementOf` in terrain/displacement.glsl.
    const glm::dvec2 cell = terrain_.fieldAt(world).cellSize();
    glm::dvec2 steeper{};
    for (int i = 0; i < 4; ++i) {
        const int axis = i / 2;
        glm::dvec2 beside = world;
        beside[axis] += i % 2 == 0 ? cell[axis] : -cell[axis];
        steeper[axis] =
            std::max(steeper[axis], std::abs(terrain_.heightAt(beside) - point.y) / cell[axis]);
    }
    const glm::vec3 normal = terrain_.normalAt(world);
    const glsl::Scene::Nearby nearby =
        nearbyAt(rules_, terrain_, terrain_.heights->sampleAt(world), 0);
    const glm::vec2 rugged = rules_.ruggednessAt(static_cast<float>(glm::length(steeper)),
                                                 static_cast<float>(point.y), nearby);
    const glm::vec3 wrapped = glm::mod(point, double{glsl::kWrapMetres});
    return point + glm::dvec3(normal * (rules_.displacementAt(wrapped, normal, rugged,
                                                              finestCell(terrain_), 0) -
                                        rules_.rutDepth(nearby)));
}

/// Points move up or down the slope, so the one that lands here is sought along that line, from
/// above.
double Relief::heightAt(glm::dvec2 world) const {
    const glm::vec3 normal = terrain_.normalAt(world);
    const glm::dvec2 downhill(normal.x, normal.z);
    if (!rules_.patterns || glm::length(downhill) < 1e-3) return displaced(world).y;

    constexpr int kSteps = 12;
    constexpr int kHalvings = 10;
    const glm::dvec2 way = glm::normalize(downhill);
    const auto isPast = [&](double metres) {
        const glm::dvec3 point = displaced(world + metres * way);
        return glm::dot(glm::dvec2(point.x, point.z) - world, way) > 0;
    };
    const double reach = rules_.reliefReach(finestCell(terrain_));
    double step = 2 * reach / kSteps;
    double before = -reach;
    while (before < reach && !isPast(before + step)) before += step;
    for (int i = 0; i < kHalvings; ++i) {
        step /= 2;
        if (!isPast(before + step)) before += step;
    }
    return displaced(world + (before + step / 2) * way).y;
}

}  // namespace talus
