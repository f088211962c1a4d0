#pragma once

#include <functional>
#include <optional>

#include "talus/terrain/terrain_builder.hpp"

namespace talus {

struct SourceKey {
    WorldOptions world;
    NoiseOptions noise;
    SourceOptions source;
    std::shared_ptr<const SourceMap> map;
    bool operator==(const SourceKey&) const = default;
};

/// A layer, its image, and the climate if its mask uses that.
using LayerKey = std::tuple<Layer, std::shared_ptr<const SourceMap>, std::optional<ClimateOptions>>;

/// All that a stage's result depends on, besides the stages before it.
using StageKey = std::variant<SourceKey, ClimateOptions, LayerKey, ErosionOptions, HandEdits>;

struct Stage {
    std::string_view name;
    StageKey key;
    double cost;  ///< Roughly, for the progress bar.
    std::function<Result<>(Terrain&, const Progress&)> run;
    bool worthKeeping = false;  ///< So slow that its result stays cached even when memory is short.
};

/// What stands in for erosion in an endless world, where no river has an end.
Layer gulliesFor(const ErosionOptions& erosion);

/// The stages that some options call for, on some points. They refer to the recipe, which must
/// outlive them.
struct Recipe {
    const TerrainOptions& options;
    const TerrainInputs& inputs;
    SampleGrid points;
    bool whole = true;  ///< False if `points` are only a region.
    glm::dvec2 size = sizeFor(options, inputs);
    int seed = options.noise.coarse.seed;

    std::vector<Stage> stages() const;

    /// A source's own values, or what a filter makes of the land.
    std::shared_ptr<const Heightfield> thumbnail(const Layer& layer, const Heightfield& land) const;

private:
    void setHeights(Terrain& terrain, Grid<float> heights) const;
    std::shared_ptr<const SourceMap> imageOf(const Layer& layer) const;

    Result<> source(Terrain& terrain, const Progress& progress) const;
    Result<> biomes(Terrain& terrain, const Progress& progress) const;
    Result<> layer(const Layer& layer, Terrain& terrain, const Progress& progress) const;
    Result<> erosion(Terrain& terrain, const Progress& progress) const;
    Result<> handEdits(Terrain& terrain, const Progress& progress) const;
};

}  // namespace talus
