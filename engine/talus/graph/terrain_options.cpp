#include "talus/graph/terrain_options.hpp"

#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/graph/node_settings.hpp"
#include "talus/terrain/field/setting_ranges.hpp"

namespace talus {
namespace {

void describeNoise(const SettingScope& scope, TerrainOptions& options) {
    Node* base = firstNode<BaseNode>(options.graph);
    if (base == nullptr) return scope.add("seed", options.seed, kSeedInfo);
    for (Setting& setting : settingsIn(base->options.as<BaseNode>()->noise)) {
        if (setting.key == "seed") setting.field = &options.seed;
        scope.add(setting.key, setting);
    }
}

void describeLayer(const SettingScope& scope, Node& node) {
    for (const Setting& setting : settingsIn(layerOf(node))) {
        scope.add(setting.key, setting);
        if (setting.key == "kind")
            scope.add("enabled", node.enabled,
                      {.label = "Shown", .help = "A hidden layer does nothing."});
    }
}

}  // namespace

void describe(const SettingScope& scope, TerrainOptions& options) {
    Nodes& graph = options.graph;
    describe(scope["world"], options.world);
    describeNoise(scope["noise"].when(options.source.file.path.empty()), options);
    describe(scope["source"], options.source);
    if (Node* biomes = firstNode<BiomesNode>(graph)) {
        scope["biomes"].add("enabled", biomes->enabled,
                            {.label = "Biomes", .help = biomes->kind->help});
        biomes->options.describe(scope["biomes"].when(biomes->enabled));
    }
    int index = 0;
    for (Node* layer : layerNodes(graph))
        describeLayer(scope["layers"][std::to_string(index++)], *layer);
    if (Node* erosion = firstNode<ErosionNode>(graph)) {
        scope["erosion"].add(
            "enabled", erosion->enabled,
            {.label = "Erosion", .help = "Lets rivers and rockfall shape the land."});
        erosion->options.describe(scope["erosion"]);
    }
    if (Node* water = firstNode<WaterNode>(graph)) water->options.describe(scope);
    for (Node& node : graph) {
        const SettingScope own = scope[keyOfNode(node.id)];
        hasChainKeys(graph, node) ? describeWiring(own, node) : describe(own, node);
    }
}

bool hasChainKeys(const Nodes& graph, const Node& node) {
    if (node.is<BaseNode>()) return &node == firstNode<BaseNode>(graph);
    if (node.is<BiomesNode>()) return &node == firstNode<BiomesNode>(graph);
    if (node.is<ErosionNode>()) return &node == firstNode<ErosionNode>(graph);
    if (node.is<WaterNode>()) return &node == firstNode<WaterNode>(graph);
    return node.is<LayerNode>() && findNode(graph, node.id) == &node;
}

NoiseOptions noiseOf(const TerrainOptions& options) {
    const Node* base = firstNode<BaseNode>(options.graph);
    NoiseOptions noise = base != nullptr ? base->options.as<BaseNode>()->noise : NoiseOptions();
    noise.coarse.seed = options.seed;
    return noise;
}

glm::ivec2 samplesFor(const TerrainOptions& options, const TerrainInputs& inputs) {
    return inputs.source ? samplesFor(*inputs.source, options.world)
                         : glm::ivec2(options.world.resolution);
}

glm::dvec2 sizeFor(const TerrainOptions& options, const TerrainInputs& inputs) {
    return options.world.size * glm::dvec2(1, inputs.source ? inputs.source->depthOverWidth : 1);
}

SampleGrid latticeFor(const TerrainOptions& options, const TerrainInputs& inputs,
                      glm::ivec2 samples) {
    SampleGrid lattice = SampleGrid::covering(sizeFor(options, inputs), samples);
    if (options.world.endless) lattice.origin += options.world.centre;
    return lattice;
}

}  // namespace talus
