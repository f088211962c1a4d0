#pragma once

#include "talus/io/import/raster.hpp"

/// One file of a map, with all that its companions and its name say. Errors don't name the file.
namespace talus {

/// Nothing if the file must be read to learn that.
Result<std::optional<Outline>> outlineOf(const std::filesystem::path& path,
                                         const ImportOptions& options);

/// The samples, north up. A picture's colours may still be packed. Only a file with an outline can
/// be read in `part`.
Result<Raster> readMapFile(const std::filesystem::path& path, const ImportOptions& options,
                           std::optional<Window> part, const Progress& progress,
                           std::optional<PartOf> partOf = {});

}  // namespace talus
