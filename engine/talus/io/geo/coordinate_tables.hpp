#pragma once

#include "talus/core/error.hpp"

namespace talus {

/// Looks a well-known coordinate system up, as reading a GeoTIFF does. Returns GDAL's version.
Result<std::string> checkCoordinateTables();

}  // namespace talus
