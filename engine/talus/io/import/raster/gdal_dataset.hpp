#pragma once

#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/raster/vrt.hpp"

/// Opens files with GDAL, and lets them name nothing but local rasters. Call these within a
/// GdalScope.
namespace talus {

/// GDAL's short name for the format of a file, of which only the start need have been read; empty
/// if none of `drivers` takes it.
std::string gdalFormatOf(const InputFile& file, Drivers drivers);

struct OpenedDataset {
    Dataset dataset;
    std::string format{};  ///< As `gdalFormatOf`.
    std::string note{};    ///< What was guessed in opening it, if anything.
    std::vector<LeftOut> leftOut{};
};

/// Of a file that holds several grids, it opens the one called `layer`, or else the heights. Of a
/// VRT, only `part` can then be read.
Result<OpenedDataset> openDataset(const InputFile& file, Drivers drivers,
                                  std::string_view layer = {},
                                  const std::optional<VrtPart>& part = {});

/// Reads the corners, one of which is stored last, so that a truncated file fails at once.
Result<> checkComplete(const OpenedDataset& opened, Window window, const InputFile& file);

/// With GDAL's last message.
tl::unexpected<Error> damagedRaster();

}  // namespace talus
