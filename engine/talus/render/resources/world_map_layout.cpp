#include "talus/render/resources/world_map_layout.hpp"

#include "talus/core/parallel.hpp"

namespace talus {

WorldMapLayout::WorldMapLayout(const DrawableTerrain& drawable) {
    const Terrain& terrain = drawable.terrain;
    if (drawable.erosion) add(glsl::kErosionMap, *drawable.erosion);
    if (terrain.climate) {
        encodeClimate(terrain.climate->values);
        add(glsl::kClimateMap, *climate_);
    }
    for (int part = 0; part < 2 && terrain.paint; ++part) {
        for (int level = 0; level < terrain.levelCount(); ++level)
            add(glsl::kPaintMap + part, terrain.level(level).paint->parts[part]);
    }
    for (glm::vec4& place : places_) place.w = glm::ivec2(place) != size_ ? 1 : 0;
}

void WorldMapLayout::add(int map, const Map& texels) {
    const glm::ivec2 size(texels.columns(), texels.rows());
    if (!has(map)) places_[map] = glm::vec4(size.x, size.y, layers_.size(), 0);
    size_ = glm::max(size_, size);
    layers_.push_back(&texels);
}

void WorldMapLayout::encodeClimate(const Grid<glm::vec2>& climate) {
    // The range has round ends, so that it seldom changes as an endless world moves on.
    constexpr glm::vec2 kRound(8, 32);  // degrees, and centimetres a year
    glm::vec2 least(INFINITY);
    glm::vec2 most(-INFINITY);
    for (const glm::vec2 value : climate) {
        least = glm::min(least, value);
        most = glm::max(most, value);
    }
    least = kRound * glm::floor(least / kRound);
    const glm::vec2 span = kRound * (glm::floor(most / kRound) + 1.0F) - least;
    climateRange_ = {least, span};
    Map codes(climate.columns(), climate.rows());
    forEachIndex(codes, [&](std::size_t i) {
        codes[i] = glm::vec4(255.0F * (climate[i] - least) / span + 0.5F, 0, 0);
    });
    climate_ = std::make_shared<const Map>(std::move(codes));
}

void WorldMapLayout::describeIn(glsl::SceneUniforms& scene) const {
    std::ranges::copy(places_, scene.uWorldMapPlaces);
    scene.uClimateRange = climateRange_;
}

}  // namespace talus
