#pragma once

#include "talus/io/import/raster/raster.hpp"

/// GDAL's virtual rasters, which may place local raster files and do nothing else. Call these
/// within a GdalScope.
namespace talus {

bool isVrt(const InputFile& file);

/// What will be read of a VRT. The files that lie elsewhere are not looked at.
struct VrtPart {
    Window window{};
    bool withHoles = false;  ///< A file that cannot be read is then left out, and is no error.
};

struct CheckedVrt {
    std::string xml;  ///< It names only local rasters, and those in full.
    std::vector<LeftOut> leftOut{};
    std::string note{};  ///< Where a source was found, if that was a guess.
};

Result<CheckedVrt> checkVrt(const std::filesystem::path& path, const std::optional<VrtPart>& part);

/// The local files that a VRT names, whether or not they exist; none for any other file.
std::vector<std::filesystem::path> vrtSources(const std::filesystem::path& path);

}  // namespace talus
