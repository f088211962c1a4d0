#pragma once

#include <string>
#include <vector>

#include "talus/terrain/field/window.hpp"

/// How maps, scenes and prints are cut into tiles. Tiles run row by row from the north-west.
namespace talus {

struct ExportTile {
    Window window{};       ///< It can reach past the land, whose last samples are then repeated.
    glm::ivec2 index{};    ///< Its column and row.
    std::string suffix{};  ///< For the names of its files; empty if it is the only tile.
};

/// Such as "_x0_y1".
std::string tileSuffix(glm::ivec2 index);
/// For `OutputSet::pattern`.
constexpr std::string_view kAnyTileSuffix = "_x*_y*";

/// `count` tiles of about one size. Neighbours both have the samples along their border.
std::vector<ExportTile> tilesSharingEdges(glm::ivec2 samples, glm::ivec2 count);

/// `count` tiles of `side` samples, of which no two have a sample in common.
std::vector<ExportTile> tilesEndToEnd(glm::ivec2 side, glm::ivec2 count);

inline glm::ivec2 dividedUp(glm::ivec2 amount, glm::ivec2 parts) {
    return (amount + parts - 1) / parts;
}

inline int longer(glm::ivec2 sides) {
    return std::max(sides.x, sides.y);
}

}  // namespace talus
