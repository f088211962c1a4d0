#pragma once

#include <set>

#include "talus/graph/node.hpp"

/// Changes to a list of nodes that keep its links right. The list is a project's graph or a group's
/// members. Adding nodes may break the limits, so the caller checks those.
namespace talus {

using NodeIds = std::set<std::string, std::less<>>;

/// `wanted`, or that with the first number that makes it free.
std::string freeId(const Nodes& nodes, std::string_view wanted);

/// Appends a node of this kind at its newest version, named after it.
Node& addNode(Nodes& nodes, std::string_view kindName);

/// Puts its links into lower case, without blanks around them.
void normaliseLinks(Node& node);

/// Unwires a node from what follows it, which takes its source instead.
void detach(Nodes& nodes, std::string_view id);

/// Detaches and removes them. The result node stays.
void removeNodes(Nodes& nodes, const NodeIds& ids);

/// Puts `node` on the wire that ends at `link`. It must have a through socket.
void insertAt(std::string& link, Node& node);

/// Puts `node` between the first output of `source` and all that it leads to.
void insertAfter(Nodes& nodes, std::string_view source, Node& node);

/// `path` is as for findNode. Links and exposed settings follow.
Result<> renameNode(Nodes& graph, std::string_view path, std::string_view id);

/// Those of `nodes` that are among `ids`, but for the result node.
Nodes copyNodes(const Nodes& nodes, const NodeIds& ids);

/// Appends `added` under free names, which are returned. Links to nodes that are in neither list
/// are dropped.
NodeIds pasteNodes(Nodes& nodes, Nodes added);

/// Replaces the nodes with a group of them, whose name is returned. The land stays as it is.
Result<std::string> groupNodes(Nodes& nodes, const NodeIds& ids);

/// The reverse. Returns the names that the members now have.
NodeIds ungroup(Nodes& nodes, std::string_view id);

/// `id` and every node that leads to it. If `inEffect`, a bypassed node counts only as a wire.
NodeIds upstreamOf(const Nodes& nodes, std::string_view id, bool inEffect = false);

/// Whether the node at `path` is locked, or lies in a group that is.
bool isLocked(const Nodes& graph, std::string_view path);

/// Fails if a node that was locked is gone, or has other settings. Its wires and its place may
/// change, and it may be bypassed.
Result<> checkLocks(const Nodes& before, const Nodes& after);

}  // namespace talus
