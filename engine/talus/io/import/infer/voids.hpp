#pragma once

#include "talus/io/import/raster/raster.hpp"

namespace talus {

/// Voids the samples that `source.nodata` names and those that cannot be ground. It notes each
/// guess, and each outlier that it leaves.
Result<> markVoids(Raster& raster, const ImportOptions& options);

/// Voids a picture's transparent pixels, unless its alpha holds something other than a mask.
void voidTransparent(Raster& raster);

/// Gives every void a height, as `source.voids` asks. Returns how many it put at sea level, which
/// is the value 0.
std::size_t fillOrFlood(Grid<float>& values, bool metres, const ImportOptions& options);

/// The same for a map in metres, but voids of more than `largest` samples stay.
void fillSmallVoids(Grid<float>& values, std::size_t largest, const ImportOptions& options);

}  // namespace talus
