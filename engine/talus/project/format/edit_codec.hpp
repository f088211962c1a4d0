#pragma once

#include <string>

#include "talus/core/error.hpp"
#include "talus/graph/node.hpp"
#include "talus/terrain/hand_edits.hpp"

/// A sheet's tiles as text, without loss: Base64 of, for each tile, its channel, column, row and
/// byte count as little-endian 32-bit integers, and then its 64x64 floats as one Zstandard frame.
namespace talus {

constexpr std::size_t kMaxEditSheets = 256;
constexpr int kMaxEditTiles = 1 << 17;  ///< 2 GiB.

Result<> checkLattice(const EditSheet& sheet);

/// Fails if a project with the hand edits of this graph would not load again. Tiles that are also
/// in `checked` are taken as sound.
Result<> checkEdits(const Nodes& graph, const Nodes& checked = {});

std::string encodeTiles(const EditSheet& sheet);

/// Counts `tilesLeft` down, and fails rather than go past it.
Result<> decodeTiles(std::string_view text, EditSheet& sheet, int& tilesLeft);

}  // namespace talus
