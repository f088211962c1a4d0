#include "talus/io/import/tile_set.hpp"

#include <map>

#include "talus/io/import/tile_names.hpp"

namespace talus {
namespace {

using Tiles = std::map<std::pair<int, int>, const Grid<float>*>;

/// Summed differences along the edges between tiles.
struct Seams {
    double across = 0;  ///< From a tile's last samples to the next one's first.
    double within = 0;  ///< From its last samples to those before them.
    int count = 0;
};

/// `next` is the step from a tile's numbers to those of its neighbour to the east or south.
Seams measureSeams(const Tiles& tiles, glm::ivec2 next) {
    Seams seams;
    for (const auto& [at, tile] : tiles) {
        const auto found = tiles.find({at.first + next.x, at.second + next.y});
        if (found == tiles.end()) continue;
        const Grid<float>& a = *tile;
        const Grid<float>& b = *found->second;
        const bool east = next.x != 0;
        ++seams.count;
        for (int i = 0; i < (east ? a.rows() : a.columns()); ++i) {
            const auto fromEdge = [&](int steps) {
                return east ? a.clamped(a.columns() - steps, i) : a.clamped(i, a.rows() - steps);
            };
            const double across =
                std::abs((east ? b.clamped(0, i) : b.clamped(i, 0)) - fromEdge(1));
            const double within = std::abs(fromEdge(2) - fromEdge(1));
            if (std::isnan(across + within)) continue;
            seams.across += across;
            seams.within += within;
        }
    }
    return seams;
}

/// Where each column or row of tiles starts, given the size of those that are there.
std::map<int, double> startsOf(const std::map<int, int>& sizes, int shared) {
    std::map<int, double> starts;
    double start = 0;
    for (int number = sizes.begin()->first; number <= sizes.rbegin()->first; ++number) {
        starts[number] = start;
        start += sizes.lower_bound(number)->second - shared;
    }
    return starts;
}

}  // namespace

Result<std::string> layOutSet(std::span<Piece> pieces) {
    Tiles tiles;
    const std::optional<SetTile> first = setTileOf(pieces[0].file.path);
    for (const Piece& piece : pieces) {
        const std::optional<SetTile> tile = setTileOf(piece.file.path);
        const std::string name = piece.file.path.filename().string();
        if (!tile || !first) {
            return fail(
                "{} does not say where it lies, so it cannot be joined to the other files; open "
                "one of them, or name them NAME_x0_y0 and so on",
                name);
        }
        if (!tiles.emplace(std::pair(tile->at.x, tile->at.y), &piece.raster->values).second)
            return fail("{} is not the only tile with its numbers; open the files of one set",
                        name);
    }
    const Seams east = measureSeams(tiles, {1, 0});
    const Seams south = measureSeams(tiles, {0, 1});
    const Seams north = measureSeams(tiles, {0, -1});
    const bool fromSouth = 2 * north.across < south.across;
    const Seams& down = fromSouth ? north : south;
    // Level edges tell nothing, but an odd size is meant to share them.
    const double within = east.within + down.within;
    const bool shared = within > 0 ? 4 * (east.across + down.across) < within
                                   : pieces[0].outline.samples.x % 2 == 1;

    std::array<std::map<int, int>, 2> sizes;
    const auto numbersOf = [&](const Piece& piece) {
        return setTileOf(piece.file.path)->at * glm::ivec2(1, fromSouth ? -1 : 1);
    };
    for (const Piece& piece : pieces) {
        for (int axis = 0; axis < 2; ++axis) {
            const int size = piece.outline.samples[axis];
            if (sizes[axis].emplace(numbersOf(piece)[axis], size).first->second != size)
                return fail("{} has {}x{} samples, which does not fit the other tiles",
                            piece.file.path.filename().string(), piece.outline.samples.x,
                            piece.outline.samples.y);
        }
    }
    const std::map<int, double> columns = startsOf(sizes[0], shared ? 1 : 0);
    const std::map<int, double> rows = startsOf(sizes[1], shared ? 1 : 0);
    for (Piece& piece : pieces)
        piece.outline.place = Georeference{
            {columns.at(numbersOf(piece).x), 1, 0, -rows.at(numbersOf(piece).y), 0, -1}};
    return fmt::format(
        "Judging by their edges, the tiles {} their outer samples and y counts from the {}; world "
        "files would place them otherwise.",
        shared ? "share" : "do not share", fromSouth ? "south" : "north");
}

}  // namespace talus
