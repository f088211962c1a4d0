#pragma once

#include "talus/io/import/raster.hpp"

namespace talus {

/// Turns the raster north up, and works out its cells in metres on the ground.
Result<> placeOnGround(Raster& raster, Georeference georeference);

/// The coordinate system in the `.prj` file beside `grid`, as WKT; empty if there is none.
std::string projectionBeside(const std::filesystem::path& grid);

/// The cell size of a web map tile whose path ends in zoom/x/y or zoom-x-y.
std::optional<double> webTileCell(const std::filesystem::path& path, int columns);

/// The steepness, as value change per cell, that 99% of the map stays under.
double steepStep(const Grid<float>& values, int percent = 99);

}  // namespace talus
