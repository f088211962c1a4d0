#pragma once

#include "talus/graph/node.hpp"
#include "talus/project/json_values.hpp"

/// The object `nodes` of a project file: each node by its name.
namespace talus {

/// Adds the nodes of `object` to a graph.
Result<> readNodes(const OrderedJson& object, Nodes& graph, int& tilesLeft);

/// In a project, what the chain's keys and `edits` hold is left out.
OrderedJson nodesJson(Nodes& nodes, const std::filesystem::path& folder, bool inProject);

}  // namespace talus
