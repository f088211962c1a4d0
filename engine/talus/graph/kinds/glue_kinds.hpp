#pragma once

#include "talus/graph/interface/node_kind.hpp"

/// Steps that a plan adds between nodes. No node has one of these kinds.
namespace talus::kinds {

/// Mixes its second input, or nothing, with its first by its third.
const NodeKind& masking();

/// Multiplies a field by the world's height.
const NodeKind& toMetres();

}  // namespace talus::kinds
