#include "talus/look/ground_cover.hpp"

#include <glm/gtc/color_space.hpp>

#include "talus/look/textures/tile_patterns.hpp"

namespace talus {
namespace {

/// In linear colour, from the finest of a streamed map's pictures that holds the point.
glm::vec4 drapeAt(const Terrain& terrain, glm::dvec2 world) {
    std::size_t layer = terrain.insets.size();
    while (layer > 0 && !terrain.insets[layer - 1]->contains(world)) --layer;
    const Heightfield& field = layer > 0 ? *terrain.insets[layer - 1] : *terrain.heights;
    const ColorMap& picture = *terrain.drapes[layer];
    return glm::convertSRGBToLinear(glm::vec4(
        bilinear<glm::dvec4>(picture, terrain.placeIn(picture, field.sampleAt(world))) / 255.0));
}

}  // namespace

GroundCover::GroundCover(Terrain terrain, const SceneLook& look, const LookImages& images)
    : terrain_(std::move(terrain)),
      imagery_(terrain_.colors || terrain_.endless() ? terrain_.colors : images.imagery),
      scene_(sceneOf(look, images, terrain_, 0)),
      variation_(tile::variationMipmaps()) {}

glm::vec4 GroundCover::variationAt(glm::dvec2 uv, double texelsPerSample) const {
    return variation_.at(uv, texelsPerSample);
}

/// The mean over the footprint, in linear colour.
glm::vec4 GroundCover::imageryAt(glm::dvec2 sample, float footprint) const {
    constexpr int kMostTaps = 8;
    const Heightfield& field = *terrain_.heights;
    const glm::dvec2 texelsPerSample =
        glm::dvec2(imagery_->columns() - 1, imagery_->rows() - 1) / glm::dvec2(field.samples() - 1);
    const glm::dvec2 texels = texelsPerSample * double{footprint / field.meanCell()};
    const glm::ivec2 taps = glm::clamp(glm::ivec2(glm::round(texels)), 1, kMostTaps);
    glm::dvec4 sum(0);
    for (int y = 0; y < taps.y; ++y) {
        for (int x = 0; x < taps.x; ++x)
            sum += bilinear<glm::dvec4>(
                *imagery_, sample * texelsPerSample +
                               ((glm::dvec2(x, y) + 0.5) / glm::dvec2(taps) - 0.5) * texels);
    }
    return glm::convertSRGBToLinear(glm::vec4(sum / (255.0 * taps.x * taps.y)));
}

glsl::Scene::Cover GroundCover::at(int column, int row) const {
    const Heightfield& field = *terrain_.heights;
    const glm::dvec2 world = field.worldAt({column, row});
    return coverOf(
        site(world, field.metres(column, row), field.normal(column, row), field.meanCell()), world,
        field.meanCell());
}

glsl::Scene::Cover GroundCover::at(glm::dvec2 world, float footprint) const {
    return coverOf(siteAt(world, footprint), world, footprint);
}

glsl::Scene::Site GroundCover::siteAt(glm::dvec2 world, float footprint) const {
    return site(world, static_cast<float>(terrain_.heightAt(world)), terrain_.normalAt(world),
                footprint);
}

glsl::Scene::Site GroundCover::site(glm::dvec2 world, float height, glm::vec3 normal,
                                    float footprint) const {
    const glm::dvec2 sample = terrain_.heights->sampleAt(world);
    const double texels = tile::kSize * footprint;
    const auto variation = [&](int scale, glm::vec4 broad) {
        return variationAt(scene_.variationUv(world, scale, broad),
                           texels / scene_.variationMetres(scale));
    };
    const glm::vec4 broad = variation(0, glm::vec4(0));
    return scene_.fadeVariation(
        {height, normal, terrain_.erosionAt(sample), broad, variation(1, broad),
         variation(2, broad), terrain_.paint ? terrain_.paintAt(sample, 0) : glm::vec4(0),
         terrain_.paint ? terrain_.paintAt(sample, 1) : scene_.kNoMorePaint,
         nearbyAt(scene_, terrain_, sample, footprint), glm::vec2(0)},
        footprint);
}

glsl::Scene::Cover GroundCover::coverOf(const glsl::Scene::Site& site, glm::dvec2 world,
                                        float footprint) const {
    const glm::dvec2 sample = terrain_.heights->sampleAt(world);
    const glsl::Scene::Cover bare = scene_.coverOf(
        site, terrain_.climate ? scene_.biomeGround(terrain_.climateAt(sample), site.height)
                               : scene_.plainGround());
    if (!terrain_.drapes.empty()) return scene_.draped(bare, drapeAt(terrain_, world));
    return imagery_ ? scene_.draped(bare, imageryAt(sample, footprint)) : bare;
}

}  // namespace talus
