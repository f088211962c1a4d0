#pragma once

#include "talus/graph/chain.hpp"

namespace talus {

/// How one build departs from what the project says. It is never saved.
struct BuildRules {
    bool skipBroken = false;  ///< A node with a problem is bypassed, and does not fail the build.
    bool ownValues = false;   ///< A field that is the output is not scaled by the world's height.

    bool addedNodes = false;  ///< To show one node, which may have taken the graph past its limit.

    bool namedOutputs = false;  ///< The terrain also gets what the graph's `output` nodes give.

    bool operator==(const BuildRules&) const = default;
};

/// Everything that decides the land.
struct TerrainOptions {
    WorldOptions world{};
    int seed = 1;
    SourceOptions source{};
    Nodes graph = standardChain();
    BuildRules rules{};
    SeaOptions sea{};

    bool operator==(const TerrainOptions&) const = default;
};

/// Every value once, with each node's under `nodes`.
void describe(const SettingScope& scope, TerrainOptions& options);

/// What `noise.*` holds, seed included; the defaults if there is no base node.
NoiseOptions noiseOf(const TerrainOptions& options);

/// The level of the sea, or kNoSea.
float seaLevelOf(const TerrainOptions& options);

/// The options without the sea unless a node reads it, so that moving it then builds nothing again.
TerrainOptions withoutUnreadSea(TerrainOptions options);

/// Columns and rows of the terrain that these options make.
glm::ivec2 samplesFor(const TerrainOptions& options, const TerrainInputs& inputs);

/// Its width and depth in metres.
glm::dvec2 sizeFor(const TerrainOptions& options, const TerrainInputs& inputs);

/// The lattice of `samples` points over the world, or over the exported region of an endless one.
SampleGrid latticeFor(const TerrainOptions& options, const TerrainInputs& inputs,
                      glm::ivec2 samples);

}  // namespace talus
