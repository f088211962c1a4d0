#pragma once

#include <filesystem>

#include "talus/graph/node.hpp"

namespace talus {

/// Something that can be added to a graph: a kind of node, or a saved group.
struct NodeChoice {
    std::string name;
    std::string_view family;
    const NodeKind* kind = nullptr;  ///< For a saved group, that of groups.
    std::filesystem::path file{};    ///< Of a saved group.

    Result<Node> make() const;
};

/// Family by family. It reads the folder of saved groups.
std::vector<NodeChoice> nodeChoices(bool withinGroup);

}  // namespace talus
