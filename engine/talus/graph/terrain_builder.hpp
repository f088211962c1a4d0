#pragma once

#include "talus/terrain/layers/layer.hpp"
#include "talus/terrain/map_source.hpp"
#include "talus/terrain/noise/noise_source.hpp"
#include "talus/terrain/terrain.hpp"

#include <map>

namespace talus {

/// Everything that decides the shape of the land.
struct TerrainOptions {
    WorldOptions world;
    NoiseOptions noise;
    SourceOptions source;
    ClimateOptions biomes;
    std::vector<Layer> layers;
    ErosionOptions erosion;
    HandEdits edits;

    bool operator==(const TerrainOptions&) const = default;
};

void describe(const SettingScope& scope, TerrainOptions& options);

/// The decoded files that a TerrainOptions names.
struct TerrainInputs {
    std::shared_ptr<const SourceMap> source;  ///< Null for noise.
    std::map<std::string, std::shared_ptr<const SourceMap>>
        images{};  ///< Of image layers, by path.

    bool operator==(const TerrainInputs&) const = default;
};

/// Columns and rows of the terrain that these options make.
glm::ivec2 samplesFor(const TerrainOptions& options, const TerrainInputs& inputs);

/// Its width and depth in metres.
glm::dvec2 sizeFor(const TerrainOptions& options, const TerrainInputs& inputs);

/// Runs the generation stages: source, biomes, layers, erosion, the layers that follow it, hand
/// edits. The result is the same for any thread count.
Result<Terrain> buildTerrain(const TerrainOptions& options, const TerrainInputs& inputs = {},
                             const Progress& progress = {});

/// True if each point depends only on its surroundings, so that any part can be built alone.
bool isLocal(const TerrainOptions& options);

/// The lattice of `samples` points over the world, or over the exported region of an endless one.
SampleGrid latticeFor(const TerrainOptions& options, const TerrainInputs& inputs,
                      glm::ivec2 samples);

/// Builds only `points`, bit for bit as they are in any larger build on the same lattice. The
/// options must be local. A bounded world's lattice ends after `latticeSamples`.
Result<Terrain> buildRegion(const TerrainOptions& options, const TerrainInputs& inputs,
                            const SampleGrid& points, glm::ivec2 latticeSamples = {},
                            const Progress& progress = {});

/// For Terrain::layerThumbnails.
std::vector<std::shared_ptr<const Heightfield>> layerThumbnails(const TerrainOptions& options,
                                                                const TerrainInputs& inputs,
                                                                const Heightfield& land);

/// Builds like buildTerrain, and keeps each stage's result, so that an edit recomputes only the
/// stages after it. It also makes the layers' thumbnails.
class TerrainBuilder {
public:
    TerrainBuilder();
    ~TerrainBuilder();

    Result<Terrain> build(const TerrainOptions& options, const TerrainInputs& inputs = {},
                          const Progress& progress = {});

private:
    struct Kept;
    std::vector<Kept> kept_;
};

}  // namespace talus
