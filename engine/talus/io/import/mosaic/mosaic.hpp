#pragma once

#include "talus/io/geo/coordinates.hpp"
#include "talus/io/import/files/map_set.hpp"
#include "talus/io/import/raster/raster.hpp"

/// Lays pieces that each have a place onto one grid.
namespace talus {

/// How a piece lies on a grid.
struct Coverage {
    std::pair<glm::dvec2, glm::dvec2> box{};  ///< In the grid's pixels.
    double cell = 1;                          ///< The piece's, in the grid's.
    bool reprojected = false;
    bool onGrid = false;  ///< Its samples lie on the grid's.
};

/// One file of a map.
struct Piece {
    MapFile file;
    Outline outline{};
    std::optional<Raster> raster{};
    Window part{};  ///< Of its outline: what `raster` holds.
    Coverage coverage{};
};

/// The grid that just holds all the pieces: in the first one's coordinate system, and as fine as
/// the finest.
Result<Outline> gridOver(std::span<const Piece> pieces);

/// Sets the coverage of each piece. The functions below need that, for the same grid.
Result<> locateOn(const Outline& grid, std::span<Piece> pieces);

/// What a window of that grid needs of a piece; nothing if they don't meet.
Result<std::optional<Window>> partNeeded(const Piece& piece, const Outline& grid, Window window);

struct Joined {
    Grid<float> values;
    bool levelGaveWay = false;  ///< Somewhere a piece's level 0 did, as below.
};

/// Land models level the sea at 0 m, and some sea charts the land. This says whether such a level
/// gives way to a file that has the heights there.
bool levelsGiveWay(const ImportOptions& options);

/// A window of the grid, with voids where no piece lies. A piece whose samples lie on the grid's is
/// copied, and any other interpolated. Where they overlap, the finer or earlier one wins, and fades
/// in from its edge.
Result<Joined> join(std::span<const Piece> pieces, const Outline& grid, Window window,
                    const ImportOptions& options, const Progress& progress);

/// Whether any two pieces cover the same ground, beyond a shared edge.
bool anyOverlap(std::span<const Piece> pieces);

}  // namespace talus
