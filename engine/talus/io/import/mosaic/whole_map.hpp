#pragma once

#include "talus/io/import/raster/raster.hpp"

namespace talus {

/// The files of a map, joined and cropped.
struct WholeMap {
    Raster raster;
    Outline uncropped{};
    Window window{};  ///< Of `uncropped`: what the raster holds.
    int files = 1;
    MosaicExtent extent{};             ///< For the project to keep.
    std::vector<std::string> holes{};  ///< Of files that are missing or damaged, in sentences.
    /// Set if the map stays on disk. The raster is then its coarsest level.
    std::shared_ptr<const WindowedMap> windowed{};
};

/// Its colours are decoded and its voids marked. Its values are as stored, unless its files differ
/// in their units.
Result<WholeMap> readWholeMap(const ImportOptions& options, const Progress& progress);

}  // namespace talus
