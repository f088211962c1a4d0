#pragma once

#include <filesystem>

#include "talus/graph/node.hpp"

/// Some nodes on their own, as the clipboard and a saved group hold them.
namespace talus {

constexpr std::string_view kNodesExtension = ".talus-nodes";

/// Paths are relative to `folder`, or whole if that is empty.
Result<std::string> formatNodes(Nodes nodes, const std::filesystem::path& folder = {});

Result<Nodes> parseNodes(std::string_view json, const std::filesystem::path& folder = {});

}  // namespace talus
