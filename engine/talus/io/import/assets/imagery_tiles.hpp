#pragma once

#include <glm/gtc/type_precision.hpp>

#include "talus/io/import/files/map_set.hpp"
#include "talus/io/import/raster/raster.hpp"

/// Finds where the files of a picture lie. Call this within a GdalScope.
namespace talus {

struct ImageryTile {
    std::vector<std::filesystem::path> files;  ///< Several if each holds one band.
    std::string name{};                        ///< As `MapFile::name`.
    Outline outline{};                         ///< As it is stored, which may not be north up.
    /// The pixels of a format that GDAL does not read here.
    std::shared_ptr<const Grid<glm::u8vec4>> decoded{};
};

struct ImageryTiles {
    std::vector<ImageryTile> all{};  ///< Each has a place.
    bool georeferenced = true;       ///< Otherwise those places only hold among themselves.
};

/// Control points are fitted in `mapSystem`, the WKT of the map that the picture will lie on.
Result<ImageryTiles> placeImageryTiles(std::span<const MapFile> files, const std::string& mapSystem,
                                       std::vector<std::string>& notes);

}  // namespace talus
