#include "talus/project/format/graph_json.hpp"

#include "talus/core/text.hpp"
#include "talus/graph/kinds/chain_kinds.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/graph/node_settings.hpp"
#include "talus/project/format/edit_codec.hpp"

namespace talus {
namespace {

class NodeReader {
public:
    explicit NodeReader(Nodes& graph) : graph_(graph) {}

    Result<> readList(const OrderedJson& object, const std::string& key,
                      const std::string& prefix) {
        if (!object.is_object())
            return failAbout(excerpt(key), ErrorCode::BadSetting,
                             "must be an object of nodes by their names");
        for (const auto& entry : object.items()) {
            const std::string& id = entry.key();
            TALUS_TRY(withContext(excerpt(key), checkId(id)));
            TALUS_TRY(readNode(entry.value(), prefix + id));
        }
        return {};
    }

private:
    /// Each of the first three gives meaning to keys that follow it, wherever it stands in the
    /// file.
    Result<> readNode(const OrderedJson& object, const std::string& path) {
        constexpr auto kFirst = choices("kind", "nodes", "expose");
        const std::string key = path == kResultId ? "nodes." + path : keyOfNode(path);
        for (std::size_t pass = 0; pass <= kFirst.size(); ++pass) {
            for (auto entry = object.begin(); object.is_object() && entry != object.end();
                 ++entry) {
                const std::string& name = entry.key();
                if (std::ranges::find(kFirst, name) == kFirst.begin() + pass)
                    TALUS_TRY(readEntry(*entry, path, key, name));
            }
            if (findNode(graph_, path) == nullptr || path == kResultId)
                return failAbout(excerpt(key), ErrorCode::BadSetting, "a node needs a kind");
        }
        return {};
    }

    Result<> readEntry(const OrderedJson& value, const std::string& path,
                       const std::string& nodeKey, const std::string& name) {
        const std::string key = fmt::format("{}.{}", nodeKey, name);
        Node* node = findNode(graph_, path);
        if (node != nullptr && node->is<GroupNode>() && name == "nodes")
            return readList(value, key, path + '/');
        if (node != nullptr && node->is<EditsNode>() && name == "edits") {
            TALUS_ASSIGN(node->options.as<EditsNode>()->edits,
                         withContext(excerpt(key), readEdits(value, tilesLeft_)));
            return {};
        }
        return readValues(value, key);
    }

    Result<> readValues(const OrderedJson& value, const std::string& key) {
        if (!value.is_structured())
            return setNodeValue(graph_, key,
                                value.is_string() ? value.get<std::string>() : value.dump());
        for (const auto& entry : value.items())
            TALUS_TRY(readValues(entry.value(), fmt::format("{}.{}", key, entry.key())));
        return {};
    }

    Nodes& graph_;
    int tilesLeft_ = kMaxEditTiles;
};

bool saysNothing(const Setting& setting) {
    const std::string value = valueText(setting);
    return value.empty() || (setting.key.starts_with("canvas_") && value == "0") ||
           (setting.key == "enabled" && value == "true") ||
           (setting.key == "edit_lock" && value == "false");
}

}  // namespace

Result<> readNodes(const OrderedJson& object, Nodes& graph) {
    return NodeReader(graph).readList(object, "nodes", "");
}

OrderedJson nodesJson(Nodes& nodes, const std::filesystem::path& folder) {
    OrderedJson all = OrderedJson::object();
    for (Node& node : nodes) {
        if (node.is<ResultNode>()) continue;
        Settings settings;
        describeWiring(SettingScope(settings), node);
        std::erase_if(settings, saysNothing);
        describeOwn(SettingScope(settings), node);

        OrderedJson& object = all[node.id];
        for (const Setting& setting : settings) {
            if (!isUnusedRules(setting, settings)) object[setting.key] = jsonValue(setting, folder);
        }
        Settings offered;
        describeOffered(SettingScope(offered), node);
        for (const Exposed& exposed : node.exposed) {
            // Its node may have been removed since.
            if (std::ranges::count(offered, exposed.name, &Setting::key) > 0)
                object["expose"][exposed.name] = exposed.target;
        }
        if (node.is<GroupNode>()) object["nodes"] = nodesJson(node.members, folder);
        const auto* strokes = node.options.as<EditsNode>();
        if (strokes != nullptr && !strokes->edits.empty())
            object["edits"] = editsJson(strokes->edits);
    }
    return all;
}

}  // namespace talus
