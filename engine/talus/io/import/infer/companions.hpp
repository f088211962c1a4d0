#pragma once

#include "talus/io/import/raster/raster.hpp"

/// The small files beside a heightmap that say what it cannot say itself.
namespace talus {

/// The file beside `path` with that extension in either case; empty if there is none.
std::filesystem::path fileBeside(const std::filesystem::path& path, std::string_view extension);

/// The coordinate system in the `.prj` beside `grid`, as WKT; empty if there is none.
std::string projectionBeside(const std::filesystem::path& grid);

/// The unit of the heights, if a `.prj` in ArcInfo's old form gives it.
std::optional<double> heightUnitBeside(const std::filesystem::path& grid);

/// From a world file and a `.prj`, or from GDAL's `.aux.xml`.
std::optional<Georeference> placeBeside(const std::filesystem::path& picture);

/// Gives `options` the layout in the `.json` that Unreal keeps beside a headerless file. Returns
/// whether there is one.
Result<bool> takeUnrealLayout(const InputFile& file, ImportOptions& options);

/// The `.hdr`, `.sgrd` or other header that describes a headerless file; empty if there is none.
std::filesystem::path headerBeside(const std::filesystem::path& path);

/// The file to read when the user has picked `path`, which may be its header or the data of a
/// label.
std::filesystem::path fileToRead(const std::filesystem::path& path);

/// Every companion that `path` has.
std::vector<std::filesystem::path> companionsOf(const std::filesystem::path& path);

}  // namespace talus
