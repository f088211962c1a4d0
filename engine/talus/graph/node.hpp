#pragma once

#include <map>
#include <string>
#include <vector>

#include "talus/graph/interface/node_kind.hpp"

namespace talus {

constexpr int kMaxNodes = 500;  ///< In a project, those within groups included.
constexpr int kMaxGroupDepth = 4;

struct Node;

/// A project's graph, or the inside of a group. A wire is stored at its input, as a link: `ID`, or
/// `ID.PORT` for any output but the first. A link may name anything; the plan finds what is wrong.
using Nodes = std::vector<Node>;

/// A setting of a node within a group, offered as the group's own.
struct Exposed {
    std::string name;
    std::string target;  ///< `ID.NAME`.

    bool operator==(const Exposed&) const = default;
};

struct Node {
    std::string id;
    std::string kindName;
    const NodeKind* kind = nullptr;  ///< Null if this build does not know it.
    NodeOptions options{};
    std::vector<std::string> inputs{};  ///< A link for each of its kind's inputs.
    std::string mask{};
    bool enabled = true;
    bool locked = false;  ///< The editor refuses to change or remove it.
    int version = 1;      ///< Of its kind's algorithm.
    glm::dvec2 place{};   ///< On the canvas, in ems. At zero it has yet to be placed.

    Nodes members{};  ///< Of a group.
    std::vector<Exposed> exposed{};
    std::map<std::string, std::string>
        foreign{};  ///< The settings of an unknown kind, kept to be saved again.

    /// Further inputs of the result node: a link for each material or scatter that the user has
    /// added, by a name such as `plants.pines`. Their keys are those of the list.
    std::map<std::string, std::string, std::less<>> listMasks{};

    /// With its kind's defaults, at version 1.
    static Node of(std::string id, std::string kindName);

    int latestVersion() const { return kind != nullptr ? kind->latestVersion() : version; }

    template <class Options>
    bool is() const {
        return options.as<Options>() != nullptr;
    }

    bool operator==(const Node&) const = default;
};

/// The name of the node where a project's graph ends, which is always its first.
constexpr std::string_view kResultId = "graph";

/// An input of one node.
template <class Link>
struct SocketOf {
    Port port;
    Link* link = nullptr;
};

using Socket = SocketOf<std::string>;

/// Its inputs, and last its mask if it takes one.
std::vector<Socket> socketsOf(Node& node);
std::vector<SocketOf<const std::string>> socketsOf(const Node& node);

bool takesMask(const Node& node);

/// Which of its sockets shows through when it is bypassed; -1 for none.
int throughSocketOf(const Node& node);

/// The link in that socket. Null if there is none.
template <class OneNode>
auto* throughLinkOf(OneNode& node) {
    const int through = throughSocketOf(node);
    return through < 0 ? nullptr : socketsOf(node)[through].link;
}

std::vector<Port> outputsOf(const Node& node);

/// The `ID` of a link, and its `PORT` or nothing.
inline std::string_view linkedId(std::string_view link) {
    return link.substr(0, link.find('.'));
}
inline std::string_view linkedPort(std::string_view link) {
    return link.substr(std::min(linkedId(link).size() + 1, link.size()));
}

/// The path of the group that a node's path lies in; empty outside any.
inline std::string_view groupOf(std::string_view path) {
    const std::size_t slash = path.rfind('/');
    return path.substr(0, slash == std::string_view::npos ? 0 : slash);
}

std::string linkTo(const Node& node, int output = 0);

/// Which output of `node` a link to it means; -1 if it has no such output.
int linkedOutput(const Node& node, std::string_view link);

/// `path` is an id, or `GROUP/ID` for a node within a group. Null if there is none.
Node* findNode(Nodes& nodes, std::string_view path);
const Node* findNode(const Nodes& nodes, std::string_view path);

/// Calls `visit(node, path)` for each node, those within groups included.
template <class List, class Visit>
void forEachNode(List& nodes, Visit visit, const std::string& prefix = {}) {
    for (auto& node : nodes) {
        visit(node, prefix + node.id);
        if (!node.members.empty()) forEachNode(node.members, visit, prefix + node.id + '/');
    }
}

int countNodes(const Nodes& nodes);

/// Fails if there are too many nodes or layers, or groups lie too deep.
Result<> checkLimits(const Nodes& nodes);

/// Fails unless `id` has only lower-case letters, digits, `_` and `-`, and is short enough.
Result<> checkId(std::string_view id);

}  // namespace talus
