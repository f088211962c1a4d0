#pragma once

#include "talus/graph/terrain_options.hpp"

/// Short keys for the settings of nodes. `noise.*`, `biomes.*`, `erosion.*`, `rivers.*` and
/// `lakes.*` are those of the first node of each kind, and `layers.N.*` those of the Nth layer.
/// Nothing else knows them, and no project is saved with them.
namespace talus {

/// As `describe`, but a node that has aliases has only its wiring under `nodes`.
void describeWithAliases(const SettingScope& scope, TerrainOptions& options);

bool hasAliases(const Nodes& graph, const Node& node);

/// The alias of a layer's setting, or else the key under `nodes`. `path` is as for findNode.
std::string shortestKey(const Nodes& graph, std::string_view path, std::string_view name);

/// Adds the node that an alias means, if the graph lacks it. False if that is not the case, as for
/// any other key. The key must be in lower case.
bool addNodeForAlias(Nodes& graph, std::string_view key);

/// Rewires the graph if `setting`, which has just been assigned, is an alias of its wiring.
void applyWiringAlias(Nodes& graph, const Setting& setting);

}  // namespace talus
