#pragma once

#include <filesystem>

#include "talus/graph/node.hpp"

/// Saved groups, as files in a folder of the user's.
namespace talus {

/// Empty if the user has no configuration folder.
std::filesystem::path groupFolder();

/// In order of name.
std::vector<std::filesystem::path> savedGroups();

/// Writes a group without what ties it to its graph.
Result<> saveGroup(Node group, const std::filesystem::path& path);

/// The file's one node, or else a group of its nodes.
Result<Node> loadGroup(const std::filesystem::path& path);

}  // namespace talus
