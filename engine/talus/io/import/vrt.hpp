#pragma once

#include "talus/platform/input_file.hpp"

/// GDAL's virtual rasters, which may place local raster files and do nothing else. Call these
/// within a GdalScope.
namespace talus {

bool isVrt(const InputFile& file);

/// Its XML, once every file that it names has been checked and added to `sources`.
Result<std::string> checkedVrt(const std::filesystem::path& path,
                               std::vector<std::filesystem::path>& sources);

/// The files that a VRT names; none for any other file.
std::vector<std::filesystem::path> vrtSources(const std::filesystem::path& path);

}  // namespace talus
