#include "talus/project/migrations/migrations.hpp"

#include <algorithm>

#include <map>

#include "talus/core/text.hpp"

namespace talus {
namespace {

/// Keys may be in any case.
OrderedJson withLowerCaseKeys(OrderedJson value) {
    if (value.is_array()) {
        for (OrderedJson& item : value) item = withLowerCaseKeys(std::move(item));
    }
    if (!value.is_object()) return value;
    OrderedJson lowered = OrderedJson::object();
    for (const auto& entry : value.items())
        lowered[lowerCase(entry.key())] = withLowerCaseKeys(std::move(entry.value()));
    return lowered;
}

bool hasKind(const OrderedJson& node, std::string_view kind) {
    return node.contains("kind") && node["kind"].is_string() &&
           lowerCase(trimmed(node["kind"].get<std::string>())) == kind;
}

/// The plain values by their dotted keys, however the file nests them.
void listValues(const OrderedJson& value, const std::string& key,
                std::map<std::string, const OrderedJson*>& values) {
    if (!value.is_structured()) {
        values[key] = &value;
        return;
    }
    for (const auto& entry : value.items())
        listValues(entry.value(), key.empty() ? entry.key() : key + '.' + entry.key(), values);
}

/// A source or a layer that is named without rules was first read by release 1.
void stateFirstRules(OrderedJson& root) {
    std::map<std::string, const OrderedJson*> values;
    listValues(root, "", values);
    std::vector<std::string> unstated;
    for (const auto& [key, value] : values) {
        const std::string owner = key.substr(0, key.rfind('.'));
        if (key.ends_with(".path") && (owner == "source" || owner.starts_with("layers.")) &&
            *value != OrderedJson("") && !values.contains(owner + ".rules"))
            unstated.push_back(owner + ".rules");
    }
    for (const std::string& key : unstated) root[key] = 1;
}

/// Release 2 saved no rules with its import nodes.
void stateSecondRules(OrderedJson& nodes) {
    for (OrderedJson& node : nodes) {
        if (hasKind(node, "group") && node.contains("nodes")) stateSecondRules(node["nodes"]);
        const bool readsFile =
            hasKind(node, "import") || hasKind(node, "mask.picture") || hasKind(node, "layer");
        if (readsFile && node.contains("path") && node["path"] != OrderedJson("") &&
            !node.contains("rules"))
            node["rules"] = 2;
    }
}

/// The standard chain, which a file without `nodes` meant.
void spellOutChain(OrderedJson& root) {
    root["nodes"] = OrderedJson::parse(R"({
        "noise": {"kind": "base"},
        "biomes": {"kind": "biomes", "enabled": false, "source": "noise"},
        "erosion": {"kind": "erosion", "enabled": false, "source": "biomes"},
        "edits": {"kind": "edits", "source": "erosion"}})");
    if (!root.contains("graph")) root["graph"] = OrderedJson::object();
    if (root["graph"].is_object() && !root["graph"].contains("output"))
        root["graph"]["output"] = "edits";
}

/// The first set of strokes stood outside its node.
void moveEditsIntoNode(OrderedJson& root) {
    OrderedJson edits = std::move(root["edits"]);
    root.erase("edits");
    if (edits == OrderedJson::array()) return;
    OrderedJson& nodes = root["nodes"];
    for (OrderedJson& node : nodes) {
        if (!hasKind(node, "edits")) continue;
        node["edits"] = std::move(edits);
        return;
    }
    std::string id = "edits";
    while (nodes.contains(id)) id += '_';
    nodes[id] = {{"kind", "edits"}, {"edits", std::move(edits)}};
    if (root.contains("graph") && !root["graph"].is_object()) return;
    OrderedJson& output = root["graph"]["output"];
    if (!output.is_null()) nodes[id]["source"] = output;
    output = id;
}

/// For a layer that had a node, `after_erosion` only mirrored the wiring.
void dropMirroredPlaces(OrderedJson& root) {
    auto wired = std::count_if(root["nodes"].begin(), root["nodes"].end(),
                               [](const OrderedJson& node) { return hasKind(node, "layer"); });
    for (OrderedJson& layer : root["layers"]) {
        if (wired-- <= 0 || !layer.is_object() || layer.erase("after_erosion") == 0) continue;
        if (layer.empty()) layer = nullptr;
    }
}

/// Version 1 is a part of version 2. Their keys such as `erosion.strength` stay, as aliases.
void migrateToVersion3(OrderedJson& root) {
    if (!root.contains("nodes")) spellOutChain(root);
    if (!root["nodes"].is_object()) return;
    if (root.contains("edits")) moveEditsIntoNode(root);
    if (root.contains("layers")) dropMirroredPlaces(root);
    stateSecondRules(root["nodes"]);
    stateFirstRules(root);
}

}  // namespace

OrderedJson migrateProject(OrderedJson root) {
    root = withLowerCaseKeys(std::move(root));
    if (root["version"] < 3) migrateToVersion3(root);
    return root;
}

OrderedJson migrateNodes(OrderedJson root) {
    root = withLowerCaseKeys(std::move(root));
    if (root["version"] < 3) stateSecondRules(root["nodes"]);
    return root;
}

}  // namespace talus
