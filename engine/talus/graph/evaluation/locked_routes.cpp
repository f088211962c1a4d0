#include "talus/graph/evaluation/locked_routes.hpp"

#include "talus/graph/evaluation/evaluator.hpp"
#include "talus/graph/kinds/road_node.hpp"

namespace talus {
namespace {

bool isOutOfDate(const Node& node) {
    const auto* road = node.options.as<RoadNode>();
    return road != nullptr && node.enabled && !road->idle() &&
           (road->locked && road->options.route) == road->found.empty();
}

/// Empty if the node is left out for a problem.
Result<std::string> routeOf(const Node& node, const std::string& path,
                            const TerrainOptions& options, const TerrainInputs& inputs,
                            const Progress& progress) {
    const Plan plan(options, inputs);
    const auto step = std::ranges::find(plan.steps(), &node.options, &Step::options);
    if (step == plan.steps().end() || plan.problemOf(path) != nullptr) return "";
    const Lattice whole{latticeFor(options, inputs, samplesFor(options, inputs)),
                        sizeFor(options, inputs)};
    TALUS_ASSIGN(const std::vector<Value> land,
                 Evaluator().evaluate(
                     plan, step->inputs,
                     node.version < RoadNode::kNetworkVersion ? whole : previewLattice(whole.size),
                     progress));
    return formatPath(node.options.as<RoadNode>()->lineOn(land[0], plan.context().seaLevel));
}

}  // namespace

bool hasRoutesToStore(const Nodes& graph) {
    bool any = false;
    forEachNode(graph, [&](const Node& node, const std::string&) { any |= isOutOfDate(node); });
    return any;
}

Result<> storeLockedRoutes(TerrainOptions& options, const TerrainInputs& inputs,
                           const Progress& progress) {
    Result<> stored;
    forEachNode(options.graph, [&](Node& node, const std::string& path) {
        if (!stored || !isOutOfDate(node)) return;
        std::string& found = node.options.as<RoadNode>()->found;
        if (!found.empty()) return found.clear();
        stored = routeOf(node, path, options, inputs, progress).map([&](const std::string& route) {
            found = route;
        });
    });
    return stored;
}

}  // namespace talus
