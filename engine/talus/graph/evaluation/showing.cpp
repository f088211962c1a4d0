#include "talus/graph/evaluation/showing.hpp"

#include "talus/graph/chain.hpp"
#include "talus/graph/editing.hpp"
#include "talus/graph/kinds/glue_kinds.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// Gives the groups around a node outputs that lead to it, and returns a link to the outermost.
std::string leadOut(Nodes& graph, std::string link) {
    for (std::size_t slash = 0; (slash = link.rfind('/')) != std::string::npos;) {
        Node& group = *findNode(graph, link.substr(0, slash));
        group.enabled = true;
        group.mask.clear();
        Node& port = addNode(group.members, "output");
        port.inputs[0] = link.substr(slash + 1);
        link = link.substr(0, slash) + '.' + port.id;
    }
    return link;
}

/// A link to the nearest heights that lead to a wire. Empty if there are none.
std::string landBehind(const Plan& plan, const Wire& wire) {
    std::vector<bool> seen(plan.steps().size());
    std::vector<Wire> open{wire};
    for (std::size_t i = 0; i < open.size(); ++i) {
        if (!open[i].carries() || seen[open[i].step]) continue;
        seen[open[i].step] = true;
        const Step& step = plan.steps()[open[i].step];
        const std::vector<Wire>& outputs = plan.outputs().find(step.id)->second;
        const bool converts =
            step.kind == &kinds::toMetres();  // for its node, which comes after it
        if (!converts && !outputs.empty() && outputs[0].type == PortType::Height &&
            outputs[0].carries())
            return step.id;
        open.insert(open.end(), step.inputs.begin(), step.inputs.end());
    }
    return {};
}

}  // namespace

Result<PortType> showOutput(TerrainOptions& options, const TerrainInputs& inputs,
                            std::string_view link) {
    Wire wire;
    std::string land;
    {
        const Plan plan(options, inputs);
        TALUS_ASSIGN(wire, plan.find(link));
        if (!options.rules.skipBroken) TALUS_TRY(plan.check(std::array{wire}));
        if (!wire.carries())
            return fail("'{}' gives nothing: it is bypassed, or has nothing to work on", link);
        const Wire& result =
            plan.results()[wire.type == PortType::Color ? ResultNode::kColor : ResultNode::kLand];
        if (wire.step == result.step && wire.port == result.port && !options.rules.ownValues)
            return wire.type;
        land = landBehind(plan, wire);
        const bool soundResult =
            options.rules.skipBroken || plan.results()[ResultNode::kLand].problem < 0;
        if (land.empty() && soundResult) land = landLink(options.graph);
    }

    Nodes& graph = options.graph;
    std::string shown = leadOut(graph, std::string(link));
    if (findNode(graph, linkedId(land)) != nullptr) land = leadOut(graph, land);
    const bool tints = wire.type == PortType::Mask && !options.rules.ownValues;
    if (tints) {
        Node& tint = addNode(graph, "color.flat");
        [[maybe_unused]] const Result<> orange = assign(settingsIn(tint.options)[0], "#ff5a14");
        assert(orange);
        tint.mask = std::exchange(shown, tint.id);
    }
    std::vector<std::string>& results = graph[0].inputs;
    for (const Socket& socket : socketsOf(graph[0])) socket.link->clear();
    const bool colors = tints || wire.type == PortType::Color;
    results[ResultNode::kLand] = colors ? land : shown;
    if (colors) results[ResultNode::kColor] = shown;
    options.rules.addedNodes = true;
    return wire.type;
}

Result<NodePreviews> previewNodes(const TerrainOptions& options, const TerrainInputs& inputs,
                                  Evaluator& evaluator, const Progress& progress) {
    constexpr int kSide = 65;
    const Plan plan(options, inputs);
    std::vector<std::string> names;
    std::vector<Wire> wires;
    forEachNode(options.graph, [&](const Node& node, const std::string& path) {
        const std::vector<Wire>& outputs = plan.outputs().find(path)->second;
        for (int port = 0; port < (node.is<LayerNode>() ? 2 : 1) && port < std::ssize(outputs);
             ++port) {
            names.push_back(port == 0 ? path : path + ".shape");
            wires.push_back(outputs[port]);
        }
    });
    const Lattice lattice{
        latticeFor(options, inputs, fitWithin(samplesFor(options, inputs), kSide)),
        sizeFor(options, inputs)};
    TALUS_ASSIGN(const std::vector<Value> values,
                 evaluator.evaluate(plan, wires, lattice, progress));
    NodePreviews previews;
    for (std::size_t i = 0; i < values.size(); ++i)
        previews.pictures[names[i]] = {values[i], wires[i].type};
    return previews;
}

}  // namespace talus
