#pragma once

#include <optional>

#include "talus/graph/evaluation/evaluator.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// Evaluates what the result node is given. With a `region`, only that part of the lattice is kept.
Result<Terrain> assembleTerrain(const Plan& plan, Evaluator& evaluator, const Lattice& lattice,
                                const std::optional<SampleGrid>& region, const Progress& progress);

}  // namespace talus
