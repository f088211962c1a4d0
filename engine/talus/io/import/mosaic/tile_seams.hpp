#pragma once

#include <span>

#include "talus/core/grid.hpp"
#include "talus/io/import/raster/tile_names.hpp"

/// Finds how numbered tiles fit together, by comparing their edges.
namespace talus {

struct NumberedTile {
    SetTile name;
    const Grid<float>* values = nullptr;
};

struct TileArrangement {
    bool transposed = false;  ///< The first number is the row.
    bool fromSouth = false;
    glm::ivec2 overlap{};  ///< The columns and the rows that neighbours share.

    /// The column and the row, counting from the north.
    glm::ivec2 cellOf(const SetTile& name) const {
        return (transposed ? glm::ivec2(name.at.y, name.at.x) : name.at) *
               glm::ivec2(1, fromSouth ? -1 : 1);
    }
};

/// The tiles' numbers must differ.
TileArrangement arrangeTiles(std::span<const NumberedTile> tiles, int widestOverlap);

}  // namespace talus
