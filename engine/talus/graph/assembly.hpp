#pragma once

#include <optional>

#include "talus/graph/evaluator.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// Evaluates what the result node is given, and adds what the nodes on the way have for the
/// materials: the nearest erosion's maps, the climate, and all paint. With a `region`, only that
/// part of the lattice is kept.
Result<Terrain> assembleTerrain(const Plan& plan, Evaluator& evaluator, const Lattice& lattice,
                                const std::optional<SampleGrid>& region, const Progress& progress);

/// The nearest step with these options among those that have shaped the land. Null if there is
/// none.
template <class Options>
const Step* findShaper(const Plan& plan) {
    for (const int index : plan.shapersOf(plan.results()[0])) {
        if (plan.steps()[index].options->as<Options>() != nullptr) return &plan.steps()[index];
    }
    return nullptr;
}

}  // namespace talus
