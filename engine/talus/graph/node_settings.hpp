#pragma once

#include "talus/graph/node.hpp"

/// The keys `nodes.ID.*`.
namespace talus {

/// Its kind, version, links, place, and whether it is enabled or locked. None of them is "in use",
/// since the canvas and not a row of widgets shows them.
void describeWiring(const SettingScope& scope, Node& node);

/// The settings of its kind. Since `kind` is taken, a setting of that name is called `type`.
void describeOwn(const SettingScope& scope, Node& node);

/// For a group, its inputs and its exposed settings: further names for what lies within it.
void describeOffered(const SettingScope& scope, Node& node);

/// All three, and for a group its members under `nodes` and its list `expose`.
void describe(const SettingScope& scope, Node& node);

/// The key of a node from its path: "nodes.a.nodes.b" for "a/b".
std::string keyOfNode(std::string_view path);

/// Sets `nodes.ID.NAME`, given in lower case. A kind adds the node, and an empty kind removes it.
/// On failure nothing changes.
Result<> setNodeValue(Nodes& nodes, std::string_view key, std::string_view text);

/// Offers `target` (`ID.NAME`) as a group's setting `name`. An empty target takes it back.
Result<> expose(Node& group, std::string_view name, std::string_view target);

}  // namespace talus
