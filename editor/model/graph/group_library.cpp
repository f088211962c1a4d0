#include "model/graph/group_library.hpp"

#include "talus/graph/editing.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/platform/machine.hpp"
#include "talus/project/format/node_json.hpp"

namespace talus {

namespace fs = std::filesystem;

fs::path groupFolder() {
    return configFolder().empty() ? fs::path() : configFolder() / "groups";
}

std::vector<fs::path> savedGroups() {
    std::vector<fs::path> paths;
    std::error_code error;
    for (fs::directory_iterator entry(groupFolder(), error); !error && entry != fs::end(entry);
         entry.increment(error)) {
        if (entry->path().extension() == kNodesExtension) paths.push_back(entry->path());
    }
    std::ranges::sort(paths);
    return paths;
}

Result<> saveGroup(Node group, const fs::path& path) {
    for (const Socket& socket : socketsOf(group)) socket.link->clear();
    group.place = {};
    return saveNodes({std::move(group)}, path);
}

Result<Node> loadGroup(const fs::path& path) {
    TALUS_ASSIGN(Nodes nodes, loadNodes(path));
    if (nodes.size() != 1) {
        NodeIds all;
        for (const Node& node : nodes) all.insert(node.id);
        TALUS_TRY(withContext(path.string(), groupNodes(nodes, all)));
    }
    for (const Socket& socket : socketsOf(nodes.back())) socket.link->clear();
    return std::move(nodes.back());
}

}  // namespace talus
