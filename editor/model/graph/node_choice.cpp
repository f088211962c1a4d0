#include "model/graph/node_choice.hpp"

#include "model/graph/group_library.hpp"
#include "talus/graph/editing.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"

namespace talus {

Result<Node> NodeChoice::make() const {
    Nodes fresh;
    return file.empty() ? addNode(fresh, name) : loadGroup(file);
}

std::vector<NodeChoice> nodeChoices(bool withinGroup) {
    std::vector<NodeChoice> all;
    for (const NodeKind& kind : nodeKinds()) {
        const Node node = Node::of("node", kind.name);
        if (!node.is<ResultNode>() && !node.is<GroupNode>() &&
            (withinGroup || !node.is<InputNode>()))
            all.push_back({kind.name, kNodeFamilyNames[static_cast<int>(kind.family)], &kind});
    }
    for (const std::filesystem::path& file : savedGroups())
        all.push_back({file.stem().string(), "Saved groups", findKind("group"), file});
    return all;
}

}  // namespace talus
