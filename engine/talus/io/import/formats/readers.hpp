#pragma once

#include "talus/io/import/raster/raster.hpp"

/// One reader for each family of formats. Each refuses an impossible or truncated file before it
/// allocates for the samples.
namespace talus {

/// Reads as much of a file as `readRaster` needs in memory.
Result<InputFile> openRaster(const std::filesystem::path& path, const ImportOptions& options = {});

/// Picks the reader from the file's content. A raster with a place is not yet north up.
Result<Raster> readRaster(const ReadRequest& request);

/// Whether GDAL reads the file, which can then be outlined and read in part. Only its start need be
/// in memory.
bool isForGdal(const InputFile& file, const ImportOptions& options);

/// Whether the bytes begin as lines of words or numbers do.
bool isProse(std::string_view bytes);

/// Fails, saying what the file is and what to do, if it is recognisably not a map.
Result<> refuseKnownKinds(const InputFile& file);

Result<Raster> readPng(const ReadRequest& request);
Result<Raster> readJpeg(const ReadRequest& request);
Result<Raster> readBmp(const ReadRequest& request);
Result<Raster> readPnm(const ReadRequest& request);
Result<Raster> readPsd(const ReadRequest& request);
Result<Raster> readWebp(const ReadRequest& request);
Result<Raster> readExr(const ReadRequest& request);

/// Anything else that stb_image decodes: GIF, TGA, HDR and PIC.
Result<Raster> readWithStb(const ReadRequest& request, std::string format);
bool looksLikeTga(const InputFile& file);

Result<Raster> readNpy(const ReadRequest& request);

/// TIFF, and every binary format of elevation models.
Result<Raster> readWithGdal(const ReadRequest& request);
Result<Outline> outlineWithGdal(const ReadRequest& request);
bool gdalRecognises(const InputFile& file, const ImportOptions& options);

/// `start` is the beginning of the file, decoded as text.
bool looksLikeEsriGrid(std::string_view start);
bool looksLikeXyz(std::string_view start, const ImportOptions& options);
/// ESRI's text grids, and GRASS's.
Result<Raster> readEsriGrid(const ReadRequest& request);
Result<Raster> readXyz(const ReadRequest& request);

/// Lines of numbers with no header, each a row of the map. `text` is the whole file.
bool looksLikeMatrix(std::string_view text);
Result<Raster> readMatrix(const ReadRequest& request);

bool hasRawExtension(const InputFile& file);
Result<Raster> readRaw(const ReadRequest& request);

}  // namespace talus
