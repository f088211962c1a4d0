#include "talus/io/import/mosaic/tile_seams.hpp"

#include <cmath>
#include <map>

namespace talus {
namespace {

/// Each tile with its neighbour to the east, or to the south.
using TilePairs = std::vector<std::pair<const Grid<float>*, const Grid<float>*>>;

/// Summed differences along the edges between tiles.
struct Seams {
    double across = 0;  ///< Between the samples that would be shared.
    double within = 0;  ///< From a tile's last samples to those before them.
    int overlap = 1;

    bool match() const { return 4 * across < within; }
};

/// It gives up once the difference across reaches `limit`.
Seams measureSeams(const TilePairs& neighbours, int axis, int overlap, double limit) {
    Seams seams{.overlap = overlap};
    for (const auto& [a, b] : neighbours) {
        const glm::ivec2 size(a->columns(), a->rows());
        for (int i = 0; i < size[1 - axis] && seams.across < limit; ++i) {
            const auto line = [&](const Grid<float>* tile, int number) {
                return axis == 0 ? tile->clamped(number, i) : tile->clamped(i, number);
            };
            const float last = line(a, size[axis] - 1);
            const double across = (std::abs(line(b, 0) - line(a, size[axis] - overlap)) +
                                   std::abs(line(b, overlap - 1) - last)) /
                                  2;
            const double within = std::abs(line(a, size[axis] - 2) - last);
            if (std::isnan(across + within)) continue;
            seams.across += across;
            seams.within += within;
        }
    }
    return seams;
}

/// At the overlap that fits best, or at one sample if none fits.
Seams bestSeams(std::span<const NumberedTile> tiles, TileArrangement arrangement, int axis,
                int widestOverlap) {
    std::map<std::pair<int, int>, const Grid<float>*> cells;
    for (const NumberedTile& tile : tiles) {
        const glm::ivec2 cell = arrangement.cellOf(tile.name);
        cells[{cell.x, cell.y}] = tile.values;
    }
    TilePairs neighbours;
    for (const auto& [cell, values] : cells) {
        const auto next = cells.find({cell.first + 1 - axis, cell.second + axis});
        if (next == cells.end()) continue;
        neighbours.emplace_back(values, next->second);
        widestOverlap =
            std::min(widestOverlap, (axis == 0 ? values->columns() : values->rows()) / 2 + 1);
    }
    Seams best = measureSeams(neighbours, axis, 1, INFINITY);
    for (int overlap = 2; overlap <= widestOverlap; ++overlap) {
        const double limit = std::min(best.across / 2, best.within / 4);
        if (const Seams seams = measureSeams(neighbours, axis, overlap, limit);
            seams.across < limit)
            best = seams;
    }
    return best;
}

/// With the sum of the differences that remain.
std::pair<TileArrangement, double> arrangeAlong(std::span<const NumberedTile> tiles,
                                                bool transposed, int widestOverlap) {
    const bool usual = tiles[0].name.usuallyFromSouth;
    const Seams east = bestSeams(tiles, {transposed}, 0, widestOverlap);
    const Seams asUsual = bestSeams(tiles, {transposed, usual}, 1, widestOverlap);
    const Seams reversed = bestSeams(tiles, {transposed, !usual}, 1, widestOverlap);
    const bool reverse = 2 * reversed.across < asUsual.across;
    const Seams& down = reverse ? reversed : asUsual;
    // Level edges tell nothing, but an odd size is meant to share them.
    const Seams both{east.across + down.across, east.within + down.within};
    const bool shared = both.within > 0 ? both.match() : tiles[0].values->columns() % 2 == 1;
    glm::ivec2 overlap(east.overlap, down.overlap);
    if (east.within == 0) overlap.x = overlap.y;
    if (down.within == 0) overlap.y = overlap.x;
    return {{transposed, usual != reverse, shared ? overlap : glm::ivec2(0)}, both.across};
}

}  // namespace

TileArrangement arrangeTiles(std::span<const NumberedTile> tiles, int widestOverlap) {
    const auto [plain, misfit] = arrangeAlong(tiles, false, widestOverlap);
    if (!tiles[0].name.bareNumbers) return plain;
    const auto [transposed, otherMisfit] = arrangeAlong(tiles, true, widestOverlap);
    return 2 * otherMisfit < misfit ? transposed : plain;
}

}  // namespace talus
