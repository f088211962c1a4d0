#pragma once

#include "talus/graph/kinds/chain_kinds.hpp"
#include "talus/graph/kinds/feature_kinds.hpp"
#include "talus/graph/node.hpp"

/// The simple view of a graph: base, biomes, layers, erosion, more layers and hand edits, each the
/// source of the next. A project starts as that chain, and one of format version 1 opens as it.
///
/// `noise.*`, `biomes.*`, `erosion.*`, `rivers.*` and `lakes.*` are the settings of the first node
/// of each kind, and `layers.N.*` those of the Nth layer, however the graph has been rewired since.
namespace talus {

/// With no layers, and with biomes and erosion bypassed.
Nodes standardChain();

/// Only the result node.
Nodes blankGraph();

/// The first node with these options, outside any group. Null if there is none.
template <class Options, class List>
auto* firstNode(List& graph) {
    const auto found = std::ranges::find_if(graph, &Node::is<Options>);
    return found == graph.end() ? nullptr : &*found;
}

/// The link that the result node takes its land from.
std::string& landLink(Nodes& graph);
const std::string& landLink(const Nodes& graph);

/// Whether anything is wired to the result node's colour.
bool hasColor(const Nodes& graph);

/// Whether the wires from it reach the result node.
bool leadsToResult(const Nodes& graph, const Node& node);

/// The link before the last hand edits, water and roads: where a further filter belongs.
std::string& lastLink(Nodes& graph);

/// Each is the node behind those keys. If the graph lacks it, it is added where the chain has it.
Node& needBase(Nodes& graph);
Node& needBiomes(Nodes& graph);
Node& needErosion(Nodes& graph);

/// One that is added has neither rivers nor lakes, and goes after the hand edits and before any
/// road.
Node& needWater(Nodes& graph);

/// Adds a node that lays something on the land: a river before the roads, and anything else last.
Node& addFeature(Nodes& graph, std::string_view kind, std::string_view id = {});

/// Whether it holds strokes and shows them as they were made: not hidden, faded or masked.
bool takesStrokes(const Node& node);

/// The hand edits that only water and roads follow, if they take strokes. Null if there are none.
const Node* finalEdits(const Nodes& graph);

/// The same, added if need be.
Node& needFinalEdits(Nodes& graph);

/// Adds hand edits just before erosion, or else at the end, where colours and masks then read them.
Node& addEdits(Nodes& graph, bool beforeErosion);

/// The node whose strokes a project file holds as `edits`. Null if there is none.
const Node* firstEdits(const Nodes& graph);

/// The sheets of every node that holds strokes, those within groups included.
std::vector<const EditSheet*> sheetsIn(const Nodes& graph);

std::vector<Node*> layerNodes(Nodes& graph);
std::vector<const Node*> layerNodes(const Nodes& graph);

inline Layer& layerOf(Node& node) {
    return node.options.as<LayerNode>()->layer;
}
inline const Layer& layerOf(const Node& node) {
    return node.options.as<LayerNode>()->layer;
}

/// Adds the last layer, or the one at `index`.
Node& addLayer(Nodes& graph, const Layer& layer = {}, int index = kMaxLayers);

/// Rewires a layer to where its index and its `afterErosion` put it.
void placeLayer(Nodes& graph, int index);

/// Exchanges a layer with the next.
void swapLayers(Nodes& graph, int index);

/// Makes each layer's `afterErosion` say where it is wired now.
void noteLayerPlaces(Nodes& graph);

/// Whether the tabs have panels for what shapes it, so that it can be worked on without the canvas.
bool isEditableAsStack(Nodes graph);

/// Whether the chain's own keys say all that there is to say about the graph.
bool isPlainChain(const Nodes& graph);

}  // namespace talus
