#pragma once

#include "talus/io/import/raster/raster.hpp"

namespace talus {

/// The same place for a grid of `samples` once its rows run south and its columns east.
Georeference northUp(Georeference place, glm::ivec2 samples);

/// Flips a raster that has a place, so that it is north up.
void turnNorthUp(Raster& raster);

/// Fails if no grid can lie there.
Result<> checkPlace(const Georeference& place);

/// Works out the cells, in metres on the ground, of a raster that has a place.
Result<> measureCells(Raster& raster, const ImportOptions& options);

/// The steepness, as value change per cell, that `percent` of the map stays under.
double steepStep(const Grid<float>& values, int percent = 99);

}  // namespace talus
