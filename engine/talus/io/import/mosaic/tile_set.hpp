#pragma once

#include "talus/io/import/mosaic/mosaic.hpp"

namespace talus {

/// Places pieces that have been read, by their sidecars or else by the numbers in their names.
/// Their edges then tell what they share, and which way the numbers run. Returns a note that says
/// so.
Result<std::string> layOutSet(std::span<Piece> pieces, const ImportOptions& options);

}  // namespace talus
