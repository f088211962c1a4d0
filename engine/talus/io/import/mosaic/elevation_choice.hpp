#pragma once

#include "talus/io/import/mosaic/mosaic.hpp"

namespace talus {

/// A download often holds counts, masks, errors and canopy heights over the same ground as its
/// elevation model. This removes those from pieces that have places, and returns a note if it did.
std::optional<std::string> keepElevationModels(std::vector<Piece>& pieces);

}  // namespace talus
