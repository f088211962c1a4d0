#pragma once

#include "talus/io/import/heightmap_import.hpp"
#include "talus/look/look.hpp"
#include "talus/look/shading/look_images.hpp"

namespace talus {

constexpr int kLongestImagery = 8192;

/// The part of a picture, or of a folder or archive of tiles, that lies on a map. It is stretched
/// over the whole if either has no place, or if `onto` is null. Errors name the file, and `notes`
/// gets what was guessed.
Result<Imagery> importImagery(const std::string& path, const ImageryReading& reading,
                              const ImportedMap* onto, std::vector<std::string>& notes,
                              const Progress& progress = {});

struct StreamedImagery {
    std::shared_ptr<const Drape> drape;
    std::shared_ptr<const Imagery>
        overview;  ///< For when the map is built whole, at a lower resolution.
};

/// The same for a map that stays on disk.
Result<StreamedImagery> streamImagery(const std::string& path, const ImageryReading& reading,
                                      const ImportedMap& onto, std::vector<std::string>& notes,
                                      const Progress& progress = {});

}  // namespace talus
