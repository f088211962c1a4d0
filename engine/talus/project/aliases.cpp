#include "talus/project/aliases.hpp"

#include "talus/core/text.hpp"
#include "talus/graph/node_settings.hpp"
#include "talus/terrain/field/setting_ranges.hpp"

namespace talus {
namespace {

/// The keys that begin with `prefix` belong to the first node of `kind`.
struct AliasGroup {
    std::string_view prefix;
    std::string_view kind;
    Node& (*add)(Nodes&);
};

constexpr std::array<AliasGroup, 5> kAliasGroups{{{"noise.", "base", needBase},
                                                  {"biomes.", "biomes", needBiomes},
                                                  {"erosion.", "erosion", needErosion},
                                                  {"rivers.", "water", needWater},
                                                  {"lakes.", "water", needWater}}};

/// The N of `layers.N.NAME`; -1 for any other key.
int layerIndexIn(std::string_view key) {
    const std::vector<std::string_view> parts = split(key, '.');
    if (parts.size() < 3 || parts[0] != "layers") return -1;
    return static_cast<int>(std::clamp<double>(parseNumber(parts[1]).value_or(-1), -1, kMaxNodes));
}

void describeNoise(const SettingScope& scope, TerrainOptions& options) {
    Node* base = firstNode<BaseNode>(options.graph);
    if (base == nullptr) return scope.add("seed", options.seed, kSeedInfo);
    for (Setting& setting : settingsIn(base->options.as<BaseNode>()->noise)) {
        if (setting.key == "seed") setting.field = &options.seed;
        scope.add(setting.key, setting);
    }
}

void describeLayer(const SettingScope& scope, const Nodes& graph, Node& node) {
    for (const Setting& setting : settingsIn(layerOf(node))) {
        scope.add(setting.key, setting);
        if (setting.key == "kind")
            scope.add("enabled", node.enabled,
                      {.label = "Shown", .help = "A hidden layer does nothing."});
        if (setting.key == "opacity")
            scope.addDerived("after_erosion", isAfterErosion(graph, node),
                             {.label = "After erosion",
                              .help = "Applies it to the eroded land, not before erosion."});
    }
}

}  // namespace

void describeWithAliases(const SettingScope& scope, TerrainOptions& options) {
    Nodes& graph = options.graph;
    describe(scope["world"], options.world);
    describe(scope["water"], options.sea);
    describeNoise(scope["noise"].when(options.source.file.path.empty()), options);
    describe(scope["source"], options.source);
    if (Node* biomes = firstNode<BiomesNode>(graph)) {
        scope["biomes"].add("enabled", biomes->enabled,
                            {.label = "Biomes", .help = biomes->kind->help});
        biomes->options.describe(scope["biomes"].when(biomes->enabled));
    }
    int index = 0;
    for (Node* layer : layerNodes(graph))
        describeLayer(scope["layers"][std::to_string(index++)], graph, *layer);
    if (Node* erosion = firstNode<ErosionNode>(graph)) {
        scope["erosion"].add(
            "enabled", erosion->enabled,
            {.label = "Erosion", .help = "Lets rivers and rockfall shape the land."});
        erosion->options.describe(scope["erosion"]);
    }
    if (Node* water = firstNode<WaterNode>(graph)) water->options.describe(scope);
    for (Node& node : graph) {
        const SettingScope own = scope[keyOfNode(node.id)];
        hasAliases(graph, node) ? describeWiring(own, node) : describe(own, node);
    }
}

bool hasAliases(const Nodes& graph, const Node& node) {
    if (node.is<LayerNode>()) return findNode(graph, node.id) == &node;
    return std::ranges::count(kAliasGroups, node.kindName, &AliasGroup::kind) > 0 &&
           std::to_address(std::ranges::find(graph, node.kindName, &Node::kindName)) == &node;
}

std::string shortestKey(const Nodes& graph, std::string_view path, std::string_view name) {
    const std::vector<const Node*> layers = layerNodes(graph);
    const auto layer = std::ranges::find(layers, findNode(graph, path));
    return layer != layers.end() ? fmt::format("layers.{}.{}", layer - layers.begin(), name)
                                 : fmt::format("{}.{}", keyOfNode(path), name);
}

bool addNodeForAlias(Nodes& graph, std::string_view key) {
    const std::span<const AliasGroup> groups(kAliasGroups);
    const auto group = std::ranges::find_if(
        groups, [&](const AliasGroup& each) { return key.starts_with(each.prefix); });
    const bool ofLayer = group == groups.end();
    if (ofLayer ? layerIndexIn(key) != std::ssize(layerNodes(graph))
                : std::ranges::count(graph, group->kind, &Node::kindName) > 0)
        return false;
    if (graph.size() == 1) needBase(graph);
    ofLayer ? addLayer(graph) : group->add(graph);
    return true;
}

void applyWiringAlias(Nodes& graph, const Setting& setting) {
    if (!setting.derived) return;
    const int index = layerIndexIn(setting.key);
    if (*setting.derived != isAfterErosion(graph, *layerNodes(graph)[index]))
        placeLayer(graph, index, *setting.derived);
}

}  // namespace talus
