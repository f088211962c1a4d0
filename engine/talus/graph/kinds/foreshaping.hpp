#pragma once

#include "talus/graph/interface/node_kind.hpp"

/// A lake, a site or a river is laid on finished land. So that the land has grown around it, a plan
/// also bends the land towards it just before any erosion that leads to it.
namespace talus::kinds {

/// The kind of that step. No node has it.
const NodeKind& foreshaping();

/// The options of that step for a node of a kind that foreshapes. Empty unless it fixes a level or
/// runs to its mouth.
std::optional<NodeOptions> foreshapingFor(const NodeKind& kind, NodeOptions options, int version);

}  // namespace talus::kinds
