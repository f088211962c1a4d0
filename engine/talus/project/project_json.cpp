#include "talus/project/project_json.hpp"

#include <algorithm>
#include <set>

#include "talus/core/text.hpp"
#include "talus/project/edit_codec.hpp"
#include "talus/project/graph_json.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

/// Gives a project the values of a file.
class ProjectReader {
public:
    explicit ProjectReader(Project& project) : project_(project) {}

    /// A file without `nodes` is the standard chain, which is all that format version 1 can hold.
    Result<> read(const OrderedJson& root) {
        Nodes& graph = project_.terrain.graph;
        if (std::ranges::any_of(
                root.items(), [](const auto& entry) { return lowerCase(entry.key()) == "nodes"; }))
            graph = blankGraph();
        for (const auto& entry : root.items()) {
            if (lowerCase(entry.key()) == "nodes")
                TALUS_TRY(readNodes(entry.value(), graph, tilesLeft_));
        }
        noteLayerPlaces(graph);
        {
            // The chain's keys add any node that they lack to the wiring, which must be whole by
            // then.
            ValueSetter setter(project_, static_cast<int>(layerNodes(graph).size()));
            for (const bool wiring : {true, false}) {
                for (const auto& entry : root.items()) {
                    if (const std::string key = lowerCase(entry.key());
                        (key == kResultId) == wiring)
                        TALUS_TRY(readValues(entry.value(), key, setter));
                }
            }
        }
        if (!edits_.empty()) {
            const Node* first = firstEdits(graph);
            (first != nullptr ? graph[first - graph.data()] : addEdits(graph, false))
                .options.as<EditsNode>()
                ->edits = edits_;
        }
        noteLayerPlaces(graph);
        assumeFirstRules();
        return checkLimits(graph);
    }

private:
    /// Nested objects and arrays spell the dotted keys: {"layers": [{"kind": ...}]} is
    /// layers.0.kind.
    Result<> readValues(const OrderedJson& value, const std::string& key, ValueSetter& setter) {
        if (key == "format" || key == "version" || key == "nodes") return {};
        if (key == "edits") {
            TALUS_ASSIGN(edits_, withContext(key, readEdits(value, tilesLeft_)));
            return {};
        }
        // An empty object is a layer that keeps all its defaults.
        if (value.is_object() && value.empty() && key.starts_with("layers.") &&
            split(key, '.').size() == 2)
            return setter.set(key + ".enabled", "true");
        if (!value.is_structured()) {
            keys_.insert(key);
            return setter.set(key, value.is_string() ? value.get<std::string>() : value.dump());
        }
        for (const auto& entry : value.items())
            TALUS_TRY(readValues(entry.value(), fmt::format("{}.{}", key, lowerCase(entry.key())),
                                 setter));
        return {};
    }

    /// A file that is named without rules was saved by release 1.
    void assumeFirstRules() {
        const auto assume = [&](ImportOptions& file, const std::string& prefix) {
            if (!file.path.empty() && keys_.contains(prefix + ".path") &&
                !keys_.contains(prefix + ".rules"))
                file.rules = kFirstImportRules;
        };
        assume(project_.terrain.source.file, "source");
        int index = 0;
        for (Node* layer : layerNodes(project_.terrain.graph))
            assume(layerOf(*layer).image, fmt::format("layers.{}", index++));
    }

    Project& project_;
    HandEdits edits_;
    std::set<std::string> keys_;
    int tilesLeft_ = kMaxEditTiles;
};

/// Empty names, and the rules of a file that is not named, are left out.
bool isUnused(const Setting& setting, const Settings& settings) {
    if (std::holds_alternative<Text>(setting.field)) return valueText(setting).empty();
    return setting.key.ends_with(".rules") &&
           *std::get<int*>(setting.field) == kLatestImportRules &&
           valueText(
               **findSetting(settings, setting.key.substr(0, setting.key.rfind('.')) + ".path"))
               .empty();
}

}  // namespace

Result<Project> parseProject(std::string_view json, const fs::path& folder) {
    TALUS_ASSIGN(const OrderedJson root, parseVersioned(json, "talus", "a Talus project"));
    Project project;
    TALUS_TRY(ProjectReader(project).read(root));
    resolvePaths(settingsOf(project), folder);
    return project;
}

Result<std::string> formatProject(Project project, const fs::path& folder) {
    const Settings settings = settingsOf(project);
    TALUS_TRY(validate(settings));
    Nodes& graph = project.terrain.graph;
    TALUS_TRY(checkLimits(graph));
    TALUS_TRY(withContext("edits", checkEdits(graph)));
    if (project.bookmarks.size() > kMaxBookmarks)
        return fail(ErrorCode::TooLarge, "a project has at most {} bookmarks", kMaxBookmarks);

    // The plain chain needs no wiring, and so stays easy for scripts to edit.
    const bool plain = isPlainChain(graph);
    OrderedJson root{{"format", "talus"}, {"version", kProjectVersion}};
    for (const Setting& setting : settings) {
        if (setting.key.starts_with("nodes.") || (plain && setting.key.starts_with("graph.")) ||
            isUnused(setting, settings))
            continue;
        std::string pointer = "/" + setting.key;
        std::replace(pointer.begin(), pointer.end(), '.', '/');
        root[OrderedJson::json_pointer(pointer)] = jsonValue(setting, folder);
    }
    if (!plain) root["nodes"] = nodesJson(graph, folder, true);
    if (const Node* first = firstEdits(graph); first != nullptr && !first->options.idle())
        root["edits"] = editsJson(first->options.as<EditsNode>()->edits);
    return dumpJson(root);
}

}  // namespace talus
