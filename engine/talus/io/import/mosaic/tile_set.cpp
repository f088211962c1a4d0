#include "talus/io/import/mosaic/tile_set.hpp"

#include <glm/geometric.hpp>

#include <map>
#include <set>

#include "talus/core/text.hpp"
#include "talus/io/import/mosaic/tile_seams.hpp"

namespace talus {
namespace {

void placeAtSample(Piece& piece, glm::dvec2 first) {
    piece.outline.place = Georeference{{first.x, 1, 0, -first.y, 0, -1}};
}

/// False, with nothing changed, unless sidecars put each tile in a place of its own on one grid.
bool placeBySidecars(std::span<Piece> pieces) {
    const std::optional<glm::dvec2> cell = pieces[0].raster->cellMetres;
    std::vector<glm::dvec2> firsts;
    std::set<std::pair<double, double>> taken;
    for (const Piece& piece : pieces) {
        const Raster& raster = *piece.raster;
        if (!raster.cornerMetres || glm::distance(*raster.cellMetres / *cell, glm::dvec2(1)) > 1e-6)
            return false;
        firsts.push_back(
            glm::round((*raster.cornerMetres - *pieces[0].raster->cornerMetres) / *cell));
        if (!taken.emplace(firsts.back().x, firsts.back().y).second) return false;
    }
    for (std::size_t i = 0; i < pieces.size(); ++i) placeAtSample(pieces[i], firsts[i]);
    return true;
}

Result<std::vector<NumberedTile>> numberTiles(std::span<const Piece> pieces,
                                              const ImportOptions& options) {
    std::vector<NumberedTile> tiles;
    std::set<std::pair<int, int>> taken;
    for (const Piece& piece : pieces) {
        const std::filesystem::path& path = piece.file.path;
        const auto name =
            applies(ImportRule::NumberedTiles, options) ? numberedTileOf(path) : setTileOf(path);
        if (!name)
            return fail(
                "{} does not say where it lies, so it cannot be joined to the other files; open "
                "one of them, or name them NAME_x0_y0 and so on",
                path.filename().string());
        if (!taken.emplace(name->at.x, name->at.y).second)
            return fail("{} is not the only tile with its numbers; open the files of one set",
                        path.filename().string());
        // Plain numbers may be dates or versions, so the rest of the names must agree.
        if (!tiles.empty() && !setTileOf(path) && name->set != tiles[0].name.set)
            return fail("{} is not named like {}; open the files of one set",
                        path.filename().string(), pieces[0].file.path.filename().string());
        tiles.push_back({*name, &piece.raster->values});
    }
    return tiles;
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

Result<> placeByNumbers(std::span<Piece> pieces, std::span<const NumberedTile> tiles,
                        const TileArrangement& arrangement) {
    std::array<std::map<int, int>, 2> sizes;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const glm::ivec2 cell = arrangement.cellOf(tiles[i].name);
        const glm::ivec2 samples = pieces[i].outline.samples;
        for (int axis = 0; axis < 2; ++axis) {
            if (sizes[axis].emplace(cell[axis], samples[axis]).first->second != samples[axis])
                return fail("{} has {}x{} samples, which does not fit the other tiles",
                            pieces[i].file.path.filename().string(), samples.x, samples.y);
        }
    }
    const std::map<int, double> columns = startsOf(sizes[0], arrangement.overlap.x);
    const std::map<int, double> rows = startsOf(sizes[1], arrangement.overlap.y);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const glm::ivec2 cell = arrangement.cellOf(tiles[i].name);
        placeAtSample(pieces[i], {columns.at(cell.x), rows.at(cell.y)});
    }
    return {};
}

std::string overlapText(glm::ivec2 overlap) {
    if (overlap == glm::ivec2(0)) return "do not share their outer samples";
    if (overlap == glm::ivec2(1)) return "share their outer samples";
    return fmt::format("overlap by {} columns and {} rows", overlap.x, overlap.y);
}

}  // namespace

Result<std::string> layOutSet(std::span<Piece> pieces, const ImportOptions& options) {
    constexpr int kWidestOverlap = 1024;
    if (applies(ImportRule::NumberedTiles, options) && placeBySidecars(pieces))
        return "The tiles were placed as Talus exported them.";
    TALUS_ASSIGN(const std::vector<NumberedTile> tiles, numberTiles(pieces, options));
    TileArrangement arrangement =
        arrangeTiles(tiles, applies(ImportRule::NumberedTiles, options) ? kWidestOverlap : 1);

    // Unity's tiles start in the south and count from there, so their edges fit when mirrored too.
    const bool fromUnity = tiles[0].name.bareNumbers && pieces[0].raster->headerless &&
                           !pieces[0].raster->stated && options.rowOrder == RowOrder::Auto &&
                           !arrangement.fromSouth && !arrangement.transposed;
    if (fromUnity) {
        for (Piece& piece : pieces) piece.raster->values.flipRows();
        arrangement.fromSouth = true;
    }
    TALUS_TRY(placeByNumbers(pieces, tiles, arrangement));
    return fmt::format(
        "Judging by their edges, the tiles {} and y{} counts from the {}; world files would place "
        "them otherwise.{}",
        overlapText(arrangement.overlap), arrangement.transposed ? ", the first number," : "",
        arrangement.fromSouth ? "south" : "north",
        fromUnity ? " They are named as Unity's, whose rows start in the south; source.row_order "
                    "overrides that."
                  : "");
}

}  // namespace talus
