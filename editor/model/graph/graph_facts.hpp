#pragma once

#include "model/work/background_task.hpp"
#include "talus/graph/evaluation/showing.hpp"

namespace talus {

/// What the editor shows about a graph besides its land: its plan, and a picture of each node.
class GraphFacts {
public:
    /// Plans again if the graph has changed.
    const Plan& planOf(const TerrainOptions& options, const TerrainInputs& inputs);

    /// The newest pictures. Asking for them has them brought up to date, in the background.
    const NodePreviews& picturesOf(const TerrainOptions& options, const TerrainInputs& inputs);

    /// Takes up pictures that are ready. Call it once a frame.
    void poll();

    bool busy() const { return task_.running(); }

private:
    static constexpr std::size_t kBudgetBytes = std::size_t{48} << 20;

    struct Planned {
        Planned(TerrainOptions ofOptions, TerrainInputs ofInputs)
            : options(std::move(ofOptions)), inputs(std::move(ofInputs)) {}

        TerrainOptions options;
        TerrainInputs inputs;
        Plan plan{options, inputs};
    };

    std::shared_ptr<const Planned> planned_;
    std::weak_ptr<const Planned> pictured_;
    NodePreviews pictures_;
    Evaluator evaluator_{kBudgetBytes};
    BackgroundTask<NodePreviews>
        task_;  ///< Last, so that it ends before the evaluator that it uses.
};

}  // namespace talus
