#pragma once

#include "talus/lod/drawable_terrain.hpp"
#include "talus/look/shared_glsl.hpp"

namespace talus {

/// Where a terrain's maps of four bytes a sample lie in one texture array. The array is as large as
/// the largest, and a smaller one fills a corner. Only the maps that the terrain has take layers.
/// `shaders/terrain/world_maps.glsl` reads them.
class WorldMapLayout {
public:
    using Map = Grid<glm::u8vec4>;

    WorldMapLayout() = default;
    /// It refers to the drawable's maps.
    explicit WorldMapLayout(const DrawableTerrain& drawable);

    /// What each layer holds.
    const std::vector<const Map*>& layers() const { return layers_; }
    glm::ivec2 size() const { return size_; }
    /// `map` is one of the likes of glsl::kPaintMap.
    bool has(int map) const { return places_[map].x > 0; }
    int firstLayerOf(int map) const { return static_cast<int>(places_[map].z); }

    void describeIn(glsl::SceneUniforms& scene) const;

private:
    /// Adds the next level of a map.
    void add(int map, const Map& texels);
    void encodeClimate(const Grid<glm::vec2>& climate);

    std::vector<const Map*> layers_;
    glm::ivec2 size_{1, 1};
    std::array<glm::vec4, glsl::kWorldMapCount> places_{};
    glm::vec4 climateRange_{};
    std::shared_ptr<const Map> climate_;
};

}  // namespace talus
