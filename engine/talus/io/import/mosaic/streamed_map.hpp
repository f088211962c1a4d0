#pragma once

#include "talus/io/import/mosaic/mosaic.hpp"

namespace talus {

struct StreamedMap {
    std::shared_ptr<const WindowedMap> map;
    Raster meaning;  ///< Of a few samples of one file: what the map's values mean.
};

/// What the user is told of a file that cannot be read.
std::string holeNotice(const std::filesystem::path& file, const Error& cause);

/// Serves `window` of the grid over some pieces, which have been outlined and not read. `set` keeps
/// any that came out of archives.
Result<StreamedMap> streamPieces(MapSet set, std::span<const Piece> pieces, const Outline& grid,
                                 Window window, const ImportOptions& options);

}  // namespace talus
