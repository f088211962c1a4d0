#pragma once

#include "talus/io/import/raster.hpp"

/// One reader for each family of formats. Each refuses an impossible or truncated file before it
/// allocates for the samples.
namespace talus {

/// Reads as much of a file as `readRaster` needs in memory.
Result<InputFile> openRaster(const std::filesystem::path& path);

/// Picks the reader from the file's content.
Result<Raster> readRaster(const ReadRequest& request);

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

/// TIFF, SRTM, Terragen, BT, DTED and USGS DEM.
Result<Raster> readWithGdal(const ReadRequest& request);
bool gdalRecognises(const InputFile& file);

/// `start` is the beginning of the file, decoded as text.
bool looksLikeEsriGrid(std::string_view start);
bool looksLikeXyz(std::string_view start);
Result<Raster> readEsriGrid(const ReadRequest& request);
Result<Raster> readXyz(const ReadRequest& request);

bool isProse(std::string_view bytes);
Result<> refuseKnownKinds(const InputFile& file);
bool looksLikeMatrix(std::string_view text);
Result<Raster> readMatrix(const ReadRequest& request);
Result<Raster> readNpy(const ReadRequest& request);

bool hasRawExtension(const InputFile& file);
Result<Raster> readRaw(const ReadRequest& request);

}  // namespace talus
