#pragma once

#include "talus/graph/node.hpp"
#include "talus/project/format/json_values.hpp"

/// The object `nodes` of a project file: each node by its name.
namespace talus {

/// Adds the nodes of `object`, whose keys are in lower case, to a graph.
Result<> readNodes(const OrderedJson& object, Nodes& graph);

OrderedJson nodesJson(Nodes& nodes, const std::filesystem::path& folder);

}  // namespace talus
