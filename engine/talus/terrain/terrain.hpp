#pragma once

#include <memory>
#include <vector>

#include "talus/core/stopwatch.hpp"
#include "talus/terrain/biomes.hpp"
#include "talus/terrain/erosion/erosion.hpp"
#include "talus/terrain/features.hpp"
#include "talus/terrain/field/color_map.hpp"
#include "talus/terrain/field/heightfield.hpp"
#include "talus/terrain/hand_edits.hpp"
#include "talus/terrain/map_source.hpp"

namespace talus {

/// Temperature at height zero and precipitation over the world, and how they make biomes.
struct Climate {
    Grid<glm::vec2>
        values;  ///< Corner to corner like the heights, but no finer than it needs to be.
    BiomeClassifier classifier;
};

/// What an `output` node of the graph gives, on the lattice of the heights: one of the two.
struct NamedMap {
    std::string name;
    std::shared_ptr<const Heightfield> field{};
    std::shared_ptr<const ColorMap> colors{};
};

/// The whole of a map that is streamed. It is centred on the origin.
struct StreamedExtent {
    glm::dvec2 size{};
    glm::dvec2 cellSize{};  ///< At full resolution.
};

/// A finished terrain: what the renderer draws and the exporters write. Its maps are immutable and
/// shared, so a Terrain is cheap to copy and safe to hand between threads.
struct Terrain {
    std::shared_ptr<const Heightfield> heights{};
    HeightRange range{};
    /// In an endless or streamed world, ever finer levels of ever less of the land, around one
    /// point. Each has its own heights, colours and paint. A bounded world is just the one level.
    std::vector<std::shared_ptr<const Terrain>> insets{};
    std::shared_ptr<const ErosionMaps> erosion{};  ///< Null without erosion.
    std::shared_ptr<const Climate> climate{};      ///< Null without biomes.
    std::shared_ptr<const PaintMaps> paint{};      ///< Null until something is painted or driven.
    std::vector<StageTime> stages{};               ///< The stages that had to run to make it.
    std::shared_ptr<const ColorMap> colors{};      ///< Null unless the graph colours the land.

    VectorFeatures features{};
    std::vector<Conflict> conflicts{};
    std::vector<NamedMap> named{};  ///< Only if the build was asked for them.

    std::optional<StreamedExtent> extent{};
    std::shared_ptr<const ColorMap> drape{};  ///< A streamed map's imagery over this level.
    bool imported = false;
    bool drained = false;  ///< Rivers have shaped it, even if it has no erosion maps.
    /// The vertical exaggeration already applied. The look's heights and slopes are those before
    /// it.
    Exaggeration exaggeration{};

    static Terrain from(Heightfield field) {
        const HeightRange range = rangeOf(field.metres);
        return {.heights = std::make_shared<const Heightfield>(std::move(field)), .range = range};
    }

    /// Whether it is the part of a larger world that lies around one point.
    bool endless() const { return !insets.empty(); }

    bool contains(glm::dvec2 world) const {
        return heights->contains(world) && (!extent || (std::abs(world.x) <= extent->size.x / 2 &&
                                                        std::abs(world.y) <= extent->size.y / 2));
    }

    /// Level 0 is this terrain itself, and the insets follow.
    int levelCount() const { return 1 + static_cast<int>(insets.size()); }
    const Terrain& level(int index) const { return index == 0 ? *this : *insets[index - 1]; }
    const Terrain& finestLevel() const { return level(levelCount() - 1); }
    /// The finest level that holds a point given as world x and z.
    const Terrain& levelAt(glm::dvec2 world) const;
    const Heightfield& fieldAt(glm::dvec2 world) const { return *levelAt(world).heights; }

    /// The graph's colours, or else the drape. Null if it has neither.
    const ColorMap* picture() const { return (colors ? colors : drape).get(); }

    /// The ground as it is drawn. Outside a bounded world, that of its nearest edge.
    double heightAt(glm::dvec2 world) const { return fieldAt(world).heightAt(world); }
    glm::vec3 normalAt(glm::dvec2 world) const;

    /// The surface of the sea, a lake or a river, where one is above the ground.
    std::optional<double> waterLevelAt(glm::dvec2 world, std::optional<double> seaLevel = {}) const;

    /// The ground, or a lake or river on it.
    double surfaceAt(glm::dvec2 world) const {
        return waterLevelAt(world).value_or(heightAt(world));
    }

    /// A fractional column and row of the heights, as those of another map of the same land.
    template <class T>
    glm::dvec2 placeIn(const Grid<T>& map, glm::dvec2 sample) const {
        return sample *
               (glm::dvec2(map.columns() - 1, map.rows() - 1) / glm::dvec2(heights->samples() - 1));
    }

    /// Metres across a sample of the water and the roads.
    float featureCell() const;

    bool hasHoles() const;
    /// Whether the ground is cut away there. It still has a height.
    bool isHole(glm::dvec2 world) const;
    /// False if there is surely none between two corners, given as world x and z.
    bool mayHaveHoles(glm::dvec2 low, glm::dvec2 high) const;

    /// The distance along a unit `direction` to where a ray first meets the ground. It passes
    /// through holes.
    std::optional<double> intersect(glm::dvec3 origin, glm::dvec3 direction) const;
    /// The same as if there were no holes.
    std::optional<double> intersectHeights(glm::dvec3 origin, glm::dvec3 direction) const;

    /// Flow, wear, sediment and fallen rock from 0 to 1, at a fractional column and row of the
    /// heights.
    glm::vec4 erosionAt(glm::dvec2 sample) const;

    /// Temperature at height zero and precipitation. It needs `climate`.
    glm::vec2 climateAt(glm::dvec2 sample) const;

    /// One part of the paint maps, from 0 to 1. It needs `paint`.
    glm::vec4 paintAt(glm::dvec2 sample, int part) const;

    /// The mask of a list channel at a sample of the paint maps, or 1 if it has none.
    float listMaskAt(int channel, glm::ivec2 sample) const;
    /// Its strokes there, or 0.
    float listStrokeAt(int channel, glm::ivec2 sample) const;
    /// The two between samples, at world x and z.
    glm::vec2 listMaskAndStrokeAt(int channel, glm::dvec2 world) const;

    /// All zero without biomes.
    BiomeWeights biomesAt(glm::dvec2 sample) const;
};

}  // namespace talus
