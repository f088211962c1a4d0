#pragma once

#include "talus/io/import/mosaic.hpp"

namespace talus {

/// Places pieces that have been read by the numbers in their names, NAME_x0_y0. Their edges tell
/// whether they share samples, and which way y runs. Returns a note that says so.
Result<std::string> layOutSet(std::span<Piece> pieces);

}  // namespace talus
