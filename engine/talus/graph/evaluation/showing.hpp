#pragma once

#include "talus/graph/evaluation/evaluator.hpp"

/// Looking at one node, and not at the graph's result.
namespace talus {

/// Rewires `options` so that their land is the output `link`, which may begin with a path. Colours
/// lie on the land that they were made from, and a mask is a tint on it. Returns the type of the
/// output. A field is scaled by the world's height, unless `rules.ownValues` is set, with which a
/// mask is the land too.
Result<PortType> showOutput(TerrainOptions& options, const TerrainInputs& inputs,
                            std::string_view link);

/// Small pictures of what every node gives.
struct NodePreviews {
    struct Picture {
        Value value;
        PortType type = PortType::Height;
    };

    /// By the path of a node, for its first output. A layer's own shape is at `PATH.shape`.
    std::map<std::string, Picture, std::less<>> pictures;
};

Result<NodePreviews> previewNodes(const TerrainOptions& options, const TerrainInputs& inputs,
                                  Evaluator& evaluator, const Progress& progress = {});

}  // namespace talus
