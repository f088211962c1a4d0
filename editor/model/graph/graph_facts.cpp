#include "model/graph/graph_facts.hpp"

namespace talus {

const Plan& GraphFacts::planOf(const TerrainOptions& options, const TerrainInputs& inputs) {
    if (!planned_ || planned_->options != options || planned_->inputs != inputs)
        planned_ = std::make_shared<const Planned>(options, inputs);
    return planned_->plan;
}

const NodePreviews& GraphFacts::picturesOf(const TerrainOptions& options,
                                           const TerrainInputs& inputs) {
    planOf(options, inputs);
    // One that is under way is let finish, or a steady drag would never show any.
    if (!busy() && std::exchange(pictured_, planned_).lock() != planned_) {
        task_.start([this, planned = planned_](const Progress& progress) {
            return previewNodes(planned->options, planned->inputs, evaluator_, progress);
        });
    }
    return pictures_;
}

void GraphFacts::poll() {
    // What fails here fails the land too, and is reported there.
    if (std::optional<Result<NodePreviews>> done = task_.poll())
        pictures_ = std::move(*done).value_or(NodePreviews());
}

}  // namespace talus
