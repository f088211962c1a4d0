#include "talus/graph/node_settings.hpp"

#include <algorithm>

#include "talus/core/text.hpp"
#include "talus/graph/editing.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"

namespace talus {
namespace {

constexpr std::string_view kNodesPrefix = "nodes.";
constexpr std::string_view kExposePrefix = "expose.";
constexpr std::size_t kMostExtraKeys = 100;  // exposed by a group, or of an unknown kind

/// What a group can expose of one member.
Settings exposableIn(Node& member) {
    Settings settings;
    const SettingScope scope(settings);
    describeOwn(scope, member);
    describeOffered(scope, member);
    scope.add("enabled", member.enabled,
              {.label = "Enabled", .help = "Off, that node is bypassed."});
    return settings;
}

Result<> setKind(Nodes& all, Nodes& list, std::string_view id, std::string_view text) {
    const std::string name = lowerCase(trimmed(text));
    if (name.empty()) {
        removeNodes(list, {std::string(id)});
        return {};
    }
    if (name != excerpt(name) || name == "terrain")
        return fail("'{}' cannot be added", excerpt(name));
    Node* old = findNode(list, id);
    if (old != nullptr && old->kindName == name) {
        old->enabled = true;
        return {};
    }
    Node node = Node::of(std::string(id), name);
    if (old == nullptr) {
        list.push_back(std::move(node));
        Result<> within = checkLimits(all);
        if (!within) list.pop_back();
        return within;
    }
    node.place = old->place;
    for (const Socket& socket : socketsOf(node)) {
        for (const Socket& before : socketsOf(*old))
            *socket.link = before.port.name == socket.port.name ? *before.link : *socket.link;
    }
    std::swap(*old, node);
    Result<> within = checkLimits(all);
    if (!within) std::swap(*old, node);
    return within;
}

/// A group may have taken the name for a setting or an input of its own.
bool hasKey(const Node& node, std::string_view name) {
    return !node.is<ResultNode>() && findNode(node.members, name) == nullptr &&
           std::ranges::count(node.exposed, name, &Exposed::name) == 0;
}

Result<> setPlainValue(Node& node, std::string_view key, std::string_view name,
                       std::string_view text) {
    if (name == "version" && hasKey(node, name)) {
        if (lowerCase(trimmed(text)) == "latest") {
            node.version = node.latestVersion();
            return {};
        }
        if (node.kind != nullptr && parseNumber(text).value_or(0) > node.latestVersion())
            return failAbout(key, ErrorCode::BadSetting,
                             "version {} of '{}' needs a newer Talus, as this one has up to {}",
                             excerpt(text), node.kindName, node.latestVersion());
    }
    Settings settings;
    const SettingScope scope = SettingScope(settings)[key.substr(0, key.size() - name.size() - 1)];
    describeWiring(scope, node);
    describeOwn(scope, node);
    describeOffered(scope, node);
    const Result<const Setting*> setting = findSetting(settings, key);
    if (!setting && node.kind == nullptr && node.foreign.size() < kMostExtraKeys && !name.empty() &&
        name == excerpt(name)) {
        node.foreign[std::string(name)] = text;
        return {};
    }
    TALUS_TRY(setting.and_then([&](const Setting* found) { return assign(*found, text); }));
    normaliseLinks(node);
    return {};
}

}  // namespace

void describeWiring(const SettingScope& scope, Node& node) {
    constexpr SettingInfo kCanvas{.label = "Place",
                                  .help = "Where it lies on the canvas.",
                                  .unit = "em",
                                  .min = -1e6,
                                  .max = 1e6};
    const SettingScope hidden = scope.when(false);
    if (!node.is<ResultNode>()) {
        hidden.add("kind", Text{&node.kindName},
                   {.label = "Kind", .help = "One of those that `talus nodes` lists."});
        hidden.add("enabled", node.enabled,
                   {.label = "Enabled", .help = "Off, the node is bypassed."});
    }
    if (hasKey(node, "edit_lock"))
        hidden.add("edit_lock", node.locked,
                   {.label = "Locked", .help = "The editor refuses to change or remove it."});
    if (hasKey(node, "version"))
        hidden.add("version", node.version,
                   {.label = "Version",
                    .help = "Of its kind's algorithm; `latest` sets the newest.",
                    .min = 1,
                    .max = node.kind != nullptr ? node.latestVersion() : 1e6});
    for (const Socket& socket : socketsOf(node)) {
        if (socket.port.type == PortType::Any && node.is<GroupNode>()) continue;
        if (node.listMasks.contains(socket.port.name)) continue;
        hidden.add(
            socket.port.name, Text{socket.link},
            {.label = socket.port.name,
             .help = socket.port.help.empty() ? "An input: `ID` or `ID.PORT`." : socket.port.help});
    }
    hidden.add("canvas_x", node.place.x, kCanvas);
    hidden.add("canvas_y", node.place.y, kCanvas);
}

void describeOwn(const SettingScope& scope, Node& node) {
    for (const Setting& setting : settingsIn(node.options))
        scope.add(setting.key == "kind" ? "type" : setting.key, setting);
    for (auto& [name, text] : node.foreign)
        scope.when(false).add(name, Text{&text},
                              {.label = name, .help = "A setting of an unknown kind."});
}

void describeOffered(const SettingScope& scope, Node& node) {
    for (Node& member : node.members) {
        // An exposed setting of the same name wins. The link is still at `nodes.ID.source`.
        if (member.is<InputNode>() &&
            std::ranges::count(node.exposed, member.id, &Exposed::name) == 0)
            scope.add(member.id, settingsIn(member.options)[0]);
    }
    std::map<const Node*, Settings> described;
    for (const Exposed& exposed : node.exposed) {
        Node* member = findNode(node.members, linkedId(exposed.target));
        if (member != nullptr && !described.contains(member))
            described[member] = exposableIn(*member);
        for (Setting setting : described[member]) {
            if (setting.key != linkedPort(exposed.target)) continue;
            if (exposed.name != setting.key) setting.info.label = exposed.name;
            scope.add(exposed.name, setting);
            break;
        }
    }
}

void describe(const SettingScope& scope, Node& node) {
    describeWiring(scope, node);
    describeOwn(scope, node);
    describeOffered(scope, node);
    for (Exposed& exposed : node.exposed)
        scope["expose"].when(false).add(
            exposed.name, Text{&exposed.target},
            {.label = "Exposed",
             .help = "The setting within the group that has this name, as `ID.NAME`."});
    for (Node& member : node.members) describe(scope["nodes"][member.id], member);
}

std::string keyOfNode(std::string_view path) {
    if (path == kResultId) return std::string(path);
    std::string key;
    for (const std::string_view id : split(path, '/'))
        key += fmt::format("{}nodes.{}", key.empty() ? "" : ".", id);
    return key;
}

Result<> expose(Node& group, std::string_view name, std::string_view target) {
    constexpr auto kTaken =
        choices("kind", "enabled", "mask", "nodes", "expose", "canvas_x", "canvas_y");
    TALUS_TRY(checkId(name));
    const auto old = std::ranges::find(group.exposed, name, &Exposed::name);
    if (target.empty()) {
        if (old != group.exposed.end()) group.exposed.erase(old);
        return {};
    }
    if (std::ranges::count(kTaken, name) > 0) return fail("the group has a '{}' already", name);
    Node* member = findNode(group.members, linkedId(target));
    if (member == nullptr || !checkId(linkedId(target)))
        return fail("the group has no node '{}'", excerpt(linkedId(target)));
    const Settings settings = exposableIn(*member);
    TALUS_ASSIGN(const Setting* setting, findSetting(settings, linkedPort(target)));
    const std::string exact = member->id + '.' + setting->key;
    if (old != group.exposed.end()) {
        old->target = exact;
    } else if (group.exposed.size() < kMostExtraKeys) {
        group.exposed.push_back({std::string(name), exact});
    } else {
        return fail("a group exposes at most {} settings", kMostExtraKeys);
    }
    return {};
}

Result<> setNodeValue(Nodes& nodes, std::string_view key, std::string_view text) {
    const auto named = [&](Result<> result) {
        if (!result && result.error().code == ErrorCode::Failed)
            result.error().code = ErrorCode::BadSetting;
        return withContext(excerpt(key), std::move(result));
    };
    Nodes* list = &nodes;
    for (std::string_view rest = key;;) {
        assert(rest.starts_with(kNodesPrefix));
        rest.remove_prefix(kNodesPrefix.size());
        const std::string_view id = linkedId(rest);
        const std::string_view name = linkedPort(rest);
        TALUS_TRY(named(checkId(id)));
        if (id == kResultId)
            return named(fail("that name is taken; the graph's own keys are graph.*"));
        if (name.empty()) return named(fail("a node's keys are nodes.ID.NAME"));
        if (name == "kind") return named(setKind(nodes, *list, id, text));
        Node* node = findNode(*list, id);
        if (node == nullptr)
            return named(fail("there is no node '{0}'; setting its kind first adds it", id));
        if (node->is<GroupNode>() && name.starts_with(kExposePrefix))
            return named(
                expose(*node, name.substr(kExposePrefix.size()), lowerCase(trimmed(text))));
        if (!node->is<GroupNode>() || !name.starts_with(kNodesPrefix))
            return setPlainValue(*node, key, name, text);
        list = &node->members;
        rest = name;
    }
}

}  // namespace talus
