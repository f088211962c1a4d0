#pragma once

#include "talus/graph/kinds/chain_kinds.hpp"
#include "talus/graph/kinds/feature_kinds.hpp"
#include "talus/graph/node.hpp"

/// The chain is the graph that a project starts as: base, biomes, layers, erosion, more layers and
/// hand edits, each the source of the next. These functions find its nodes, and add further ones
/// where they belong, however the graph has been rewired since.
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

/// Each gives the first node of its kind. If the graph lacks it, it is added where the chain has
/// it.
Node& needBase(Nodes& graph);
Node& needBiomes(Nodes& graph);
Node& needErosion(Nodes& graph);

/// One that is added has neither rivers nor lakes, and goes after the hand edits and before any
/// road.
Node& needWater(Nodes& graph);

/// Adds a node that lays something on the land: after those of its stage, and before those of later
/// ones. It gets the newest version.
Node& addFeature(Nodes& graph, std::string_view kind, std::string_view id = {});

/// Whether it holds strokes and shows them as they were made: not hidden, faded or masked.
bool takesStrokes(const Node& node);

/// The hand edits that only water and roads follow, if they take strokes. Null if there are none.
const Node* finalEdits(const Nodes& graph);

/// The same, added if need be.
Node& needFinalEdits(Nodes& graph);

/// The hand edits that follow the roads and sites, if they take strokes. Null if there are none.
const Node* topEdits(const Nodes& graph);

/// The same, added if need be.
Node& needTopEdits(Nodes& graph);

/// Adds hand edits just before erosion, or else at the end, where colours and masks then read them.
Node& addEdits(Nodes& graph, bool beforeErosion);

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
Node& addLayer(Nodes& graph, const Layer& layer = {}, int index = kMaxLayers,
               bool afterErosion = false);

/// Whether the first erosion node leads to it.
bool isAfterErosion(const Nodes& graph, const Node& layer);

/// Rewires a layer to where its index puts it, on one side of erosion. If there is no erosion node
/// to come after, this adds a bypassed one.
void placeLayer(Nodes& graph, int index, bool afterErosion);

/// Exchanges a layer with the next.
void swapLayers(Nodes& graph, int index);

/// Whether the inspector has pages for what shapes it, so that it can be worked on without the
/// canvas.
bool isEditableAsStack(Nodes graph);

/// Whether it is the standard chain with any layers, wired as the list of layers would wire it.
bool isPlainChain(const Nodes& graph);

}  // namespace talus
