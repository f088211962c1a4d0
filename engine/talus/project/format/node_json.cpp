#include "talus/project/format/node_json.hpp"

#include "talus/graph/chain.hpp"
#include "talus/graph/node_settings.hpp"
#include "talus/project/format/graph_json.hpp"
#include "talus/project/format/project_json.hpp"
#include "talus/project/migrations/migrations.hpp"

namespace talus {
namespace {

constexpr std::string_view kNodesFormat = "talus-nodes";

}  // namespace

Result<std::string> formatNodes(Nodes nodes, const std::filesystem::path& folder) {
    return dumpJson({{"format", kNodesFormat},
                     {"version", kProjectVersion},
                     {"nodes", nodesJson(nodes, folder)}});
}

Result<Nodes> parseNodes(std::string_view json, const std::filesystem::path& folder) {
    TALUS_ASSIGN(OrderedJson root, parseVersioned(json, kNodesFormat, "nodes from Talus"));
    Nodes nodes = blankGraph();
    TALUS_TRY(readNodes(migrateNodes(std::move(root))["nodes"], nodes));
    nodes.erase(nodes.begin());
    Settings settings;
    for (Node& node : nodes) describe(SettingScope(settings), node);
    resolvePaths(settings, folder);
    return nodes;
}

}  // namespace talus
