#pragma once

#include "talus/io/import/heightmap_import.hpp"
#include "talus/project/scene_options.hpp"

namespace talus {

struct CropSnap {
    std::string_view name;
    bool square = false;
    ExportTarget target =
        ExportTarget::Any;  ///< The square has as many samples a side as it takes.
};

/// Free, square, and a square for each engine.
std::span<const CropSnap> cropSnaps();

/// The samples of a map under a rectangle dragged between two of them. `cell` is in metres, and a
/// square is one on the ground.
Window draggedCrop(glm::dvec2 from, glm::dvec2 to, glm::ivec2 samples, glm::dvec2 cell,
                   CropSnap snap);

/// The `source.crop` that keeps a window of the map as it is now.
std::string cropKeeping(const ImportedMap& map, Window window);

}  // namespace talus
