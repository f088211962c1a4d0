#pragma once

#include "talus/core/stopwatch.hpp"
#include "talus/graph/evaluation/value_cache.hpp"

namespace talus {

/// What one step of an evaluation cost.
struct StepTime {
    std::string id;  ///< The path of its node.
    std::string_view kind;
    bool own = true;  ///< As in Step.
    double milliseconds = 0;
    CacheKey key{};
};

/// Over a world of this size, whatever its resolution: see NodeCall::previewOf.
Lattice previewLattice(glm::dvec2 size);

/// The part `to` of a value that was computed at `from`, without its channels.
Value cropped(const Value& value, const SampleGrid& from, const SampleGrid& to);

/// Runs the steps of a plan that some wires need, each once, and frees a value when its last user
/// has run. Results are the same to the bit with any budget and any thread count.
///
/// With a budget it keeps every step's result, so that an edit runs only what follows it. Without
/// one, libnoise modules are fused into one pass over the map.
class Evaluator {
public:
    explicit Evaluator(std::size_t budget = 0) : cache_(budget) {}

    /// A value for each wire, empty where it carries nothing.
    Result<std::vector<Value>> evaluate(const Plan& plan, std::span<const Wire> wires,
                                        const Lattice& lattice, const Progress& progress = {});

    /// The cost of the steps that `evaluate` would have to run.
    double costOf(const Plan& plan, std::span<const Wire> wires, const Lattice& lattice);

    /// The steps that the last evaluation had to run, in order.
    const std::vector<StepTime>& lastRun() const { return lastRun_; }

    const ValueCache& cache() const { return cache_; }

private:
    ValueCache cache_;
    std::vector<StepTime> lastRun_;
};

}  // namespace talus
