#include "talus/graph/editing.hpp"

#include <algorithm>

#include "talus/core/text.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"

namespace talus {
namespace {

template <class Visit>
void forEachLink(Nodes& nodes, Visit visit) {
    for (Node& node : nodes) {
        for (const Socket& socket : socketsOf(node)) {
            if (!socket.link->empty()) visit(node, *socket.link);
        }
    }
}

void replaceId(std::string& link, std::string_view id) {
    link.replace(0, linkedId(link).size(), id);
}

/// Gives `added` names that `nodes` does not have, and keeps the links among them.
void renameApart(const Nodes& nodes, Nodes& added) {
    Nodes taken;
    for (const Node& node : nodes) taken.push_back({node.id, ""});
    std::map<std::string, std::string, std::less<>> names;
    for (Node& node : added) {
        const std::string id = freeId(taken, node.id);
        names[std::exchange(node.id, id)] = id;
        taken.push_back({id, ""});
    }
    forEachLink(added, [&](const Node&, std::string& link) {
        if (const auto name = names.find(linkedId(link)); name != names.end())
            replaceId(link, name->second);
    });
}

}  // namespace

std::string freeId(const Nodes& nodes, std::string_view wanted) {
    constexpr std::size_t kLongestStem = 36;
    const std::string_view stem =
        wanted.substr(0, std::min(wanted.find_last_not_of("0123456789") + 1, kLongestStem));
    std::string id(wanted);
    for (int number = 2; findNode(nodes, id) != nullptr || id == kResultId; ++number)
        id = fmt::format("{}{}", stem, number);
    return id;
}

Node& addNode(Nodes& nodes, std::string_view kindName) {
    const std::string_view word = kindName.substr(kindName.find('.') + 1);
    Node& node = nodes.emplace_back(Node::of(freeId(nodes, word), std::string(kindName)));
    node.version = node.latestVersion();
    return node;
}

void normaliseLinks(Node& node) {
    for (const Socket& socket : socketsOf(node)) *socket.link = lowerCase(trimmed(*socket.link));
}

void detach(Nodes& nodes, std::string_view id) {
    const Node* node = findNode(nodes, id);
    if (node == nullptr) return;
    const std::string* through = throughLinkOf(*node);
    std::string source = through == nullptr ? "" : *through;
    if (linkedId(source) == id) source.clear();
    forEachLink(nodes, [&](const Node&, std::string& link) {
        if (linkedId(link) == id) link = linkedOutput(*node, link) == 0 ? source : "";
    });
}

void removeNodes(Nodes& nodes, const NodeIds& ids) {
    for (const std::string& id : ids) detach(nodes, id);
    std::erase_if(
        nodes, [&](const Node& node) { return ids.contains(node.id) && !node.is<ResultNode>(); });
}

void insertAt(std::string& link, Node& node) {
    assert(throughSocketOf(node) >= 0);
    *throughLinkOf(node) = std::exchange(link, node.id);
}

void insertAfter(Nodes& nodes, std::string_view source, Node& node) {
    const Node& from = *findNode(nodes, source);
    forEachLink(nodes, [&](const Node&, std::string& link) {
        if (linkedId(link) == source && linkedOutput(from, link) == 0) link = node.id;
    });
    *throughLinkOf(node) = source;
}

Result<> renameNode(Nodes& graph, std::string_view path, std::string_view id) {
    const std::string_view groupPath = groupOf(path);
    Node* group = findNode(graph, groupPath);
    Nodes& nodes = group != nullptr ? group->members : graph;
    Node& node = *findNode(graph, path);
    if (node.id == id) return {};
    TALUS_TRY(checkId(id));
    if (freeId(nodes, id) != id || node.is<ResultNode>())
        return fail(ErrorCode::BadSetting, "the name '{}' is taken", id);

    const std::string old = std::exchange(node.id, id);
    forEachLink(nodes, [&](const Node&, std::string& link) {
        if (linkedId(link) == old) replaceId(link, id);
    });
    if (group == nullptr) return {};
    for (Exposed& exposed : group->exposed) {
        if (linkedId(exposed.target) == old) replaceId(exposed.target, id);
    }
    // An output node's name is also that of its group's port.
    Node* outer = findNode(graph, groupOf(groupPath));
    forEachLink(outer != nullptr ? outer->members : graph, [&](const Node&, std::string& link) {
        if (link == group->id + '.' + old) link = fmt::format("{}.{}", group->id, id);
    });
    return {};
}

Nodes copyNodes(const Nodes& nodes, const NodeIds& ids) {
    Nodes copies;
    std::ranges::copy_if(nodes, std::back_inserter(copies), [&](const Node& node) {
        return ids.contains(node.id) && !node.is<ResultNode>();
    });
    return copies;
}

NodeIds pasteNodes(Nodes& nodes, Nodes added) {
    forEachLink(added, [&](const Node&, std::string& link) {
        if (findNode(added, linkedId(link)) == nullptr &&
            findNode(nodes, linkedId(link)) == nullptr)
            link.clear();
    });
    renameApart(nodes, added);
    NodeIds ids;
    for (Node& node : added) ids.insert(nodes.emplace_back(std::move(node)).id);
    return ids;
}

Result<std::string> groupNodes(Nodes& nodes, const NodeIds& ids) {
    Node group = Node::of(freeId(nodes, "group"), "group");
    Nodes inner = copyNodes(nodes, ids);
    std::erase_if(inner,
                  [](const Node& node) { return node.is<InputNode>() || node.is<OutputNode>(); });
    if (std::ranges::all_of(inner, &Node::is<NoteNode>))
        return fail("select the nodes to group first");
    const auto inside = [&](std::string_view link) {
        return findNode(inner, linkedId(link)) != nullptr;
    };

    std::string between;
    forEachLink(inner, [&](const Node&, const std::string& link) {
        if (!inside(link) && std::ranges::any_of(upstreamOf(nodes, linkedId(link)), inside))
            between = linkedId(link);
    });
    if (!between.empty())
        return fail("'{}' lies between the selected nodes, so the group would feed itself",
                    between);

    // One port for each value that crosses the group's edge.
    Nodes ports;
    std::map<std::string, std::string> portOf;
    const auto portFor = [&](const std::string& link, const char* kind,
                             std::string_view name) -> const std::string& {
        if (portOf.contains(link)) return portOf[link];
        std::string id(name);
        for (int number = 2; inside(id) || findNode(ports, id) != nullptr; ++number)
            id = fmt::format("{}{}", name, number);
        Node& port = ports.emplace_back(Node::of(id, kind));
        (port.is<InputNode>() ? port.options.as<InputNode>()->link : port.inputs[0]) = link;
        return portOf[link] = id;
    };
    const auto outputName = [&](std::string_view link) {
        const Node& node = *findNode(inner, linkedId(link));
        return linkedOutput(node, link) < 0 ? "result"
                                            : outputsOf(node)[linkedOutput(node, link)].name;
    };
    forEachLink(inner, [&](const Node&, std::string& link) {
        if (!inside(link)) link = portFor(link, "input", "source");
    });
    std::erase_if(nodes, [&](const Node& node) { return inside(node.id); });
    forEachLink(nodes, [&](const Node&, std::string& link) {
        if (inside(link)) link = group.id + '.' + portFor(link, "output", outputName(link));
    });
    const Node& last =
        *std::find_if_not(inner.rbegin(), inner.rend(), std::mem_fn(&Node::is<NoteNode>));
    if (std::ranges::none_of(ports, &Node::is<OutputNode>))
        portFor(last.id, "output", outputName(last.id));

    for (const Node& node : inner) group.place += node.place / static_cast<double>(inner.size());
    group.members = std::move(inner);
    std::ranges::move(ports, std::back_inserter(group.members));
    for (Node& member : group.members) member.place = {};
    return nodes.emplace_back(std::move(group)).id;
}

NodeIds ungroup(Nodes& nodes, std::string_view id) {
    const Node group = *findNode(nodes, id);
    Nodes members = group.members;
    renameApart(nodes, members);
    std::vector<std::string> results;
    for (const Node& member : members) {
        if (member.is<OutputNode>()) results.push_back(member.id);
    }
    std::erase_if(nodes, [&](const Node& node) { return node.id == group.id; });
    forEachLink(nodes, [&](const Node&, std::string& link) {
        if (linkedId(link) == group.id)
            link = linkedOutput(group, link) < 0 ? "" : results[linkedOutput(group, link)];
    });

    // Its ports become plain stops on a wire, and are then taken off it.
    NodeIds ports;
    NodeIds kept;
    for (Node& member : members) {
        if (const auto* input = member.options.as<InputNode>()) {
            const std::string link = input->link;
            member = Node::of(member.id, "output");
            member.inputs[0] = link;
        }
        member.place = {};
        (member.is<OutputNode>() ? ports : kept).insert(member.id);
        nodes.push_back(std::move(member));
    }
    removeNodes(nodes, ports);
    return kept;
}

NodeIds upstreamOf(const Nodes& nodes, std::string_view id, bool inEffect) {
    NodeIds found;
    for (std::vector<std::string_view> open{id}; !open.empty();) {
        const Node* node = findNode(nodes, open.back());
        open.pop_back();
        if (node == nullptr || !found.insert(node->id).second) continue;
        const auto sockets = socketsOf(*node);
        for (int i = 0; i < std::ssize(sockets); ++i) {
            if (!inEffect || node->enabled || i == throughSocketOf(*node))
                open.push_back(linkedId(*sockets[i].link));
        }
    }
    if (inEffect)
        std::erase_if(found,
                      [&](const std::string& each) { return !findNode(nodes, each)->enabled; });
    return found;
}

bool isLocked(const Nodes& graph, std::string_view path) {
    if (path.empty()) return false;
    const Node* node = findNode(graph, path);
    return (node != nullptr && node->locked) || isLocked(graph, groupOf(path));
}

Result<> checkLocks(const Nodes& before, const Nodes& after) {
    Result<> kept;
    forEachNode(before, [&](const Node& old, const std::string& path) {
        if (!old.locked) return;
        const Node* now = findNode(after, path);
        if (now == nullptr || now->kind != old.kind || now->version != old.version ||
            now->options != old.options || now->members != old.members)
            kept = fail("{} is locked. Unlock it in the outliner first.", path);
    });
    return kept;
}

}  // namespace talus
