#include <ogr_spatialref.h>

#include "talus/core/parallel.hpp"
#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/geo/gdal_support.hpp"

namespace talus {

Result<> writeGeoTiff(const Image& image, const GeoTiffTags& tags, StagedFile& file,
                      const Progress& progress) {
    const GdalScope gdal;
    const auto failure = [&] {
        return failAbout(file.target().string(), ErrorCode::CannotWrite, "cannot be written: {}",
                         GdalScope::lastMessage());
    };
    const std::string threads = fmt::format("NUM_THREADS={}", threadCount());
    const bool colour = tags.codeRange && image.channels == 3;
    const std::array<const char*, 8> options{"COMPRESS=DEFLATE",
                                             "ZLEVEL=1",
                                             tags.codeRange ? "PREDICTOR=2" : "PREDICTOR=3",
                                             "BLOCKYSIZE=16",
                                             "BIGTIFF=IF_SAFER",
                                             threads.c_str(),
                                             colour ? "PHOTOMETRIC=RGB" : nullptr,
                                             nullptr};
    const std::string name = GdalScope::localName(file.temporaryPath());
    Dataset dataset(GDALCreate(GDALGetDriverByName("GTiff"), name.c_str(), image.size.x,
                               image.size.y, image.channels,
                               tags.codeRange ? GDT_UInt16 : GDT_Float32, options.data()));
    if (!dataset) return failure();
    std::array<double, 6> transform = tags.where.transform;
    GDALSetGeoTransform(dataset.get(), transform.data());
    if (!tags.where.wkt.empty()) {
        // Heights are written in metres, whatever vertical system the source had.
        OGRSpatialReference system(tags.where.wkt.c_str());
        system.StripVertical();
        GDALSetSpatialRef(dataset.get(), OGRSpatialReference::ToHandle(&system));
    }
    if (!tags.metres) GDALSetMetadataItem(dataset.get(), kDerivedMapTag, "yes", nullptr);
    if (tags.metres) GDALSetRasterUnitType(GDALGetRasterBand(dataset.get(), 1), "m");
    constexpr float kHighestCode = 65535;
    if (const auto range = tags.codeRange; range && (tags.metres || *range != glm::dvec2(0, 1))) {
        GDALSetRasterScale(GDALGetRasterBand(dataset.get(), 1),
                           (range->y - range->x) / kHighestCode);
        GDALSetRasterOffset(GDALGetRasterBand(dataset.get(), 1), range->x);
    }

    std::vector<float> codes;
    Result<> written =
        forEachRow(image, progress, [&](int row, std::span<const float> values) -> Result<> {
            constexpr int kRowsBetweenFlushes = 256;
            if (row > 0 && row % kRowsBetweenFlushes == 0) GDALFlushCache(dataset.get());
            if (tags.codeRange) {
                codes.resize(values.size());
                // GDAL rounds and clamps them.
                std::ranges::transform(values, codes.begin(),
                                       [](float share) { return share * kHighestCode; });
                values = codes;
            }
            const CPLErr status = GDALDatasetRasterIO(
                dataset.get(), GF_Write, 0, row, image.size.x, 1, const_cast<float*>(values.data()),
                image.size.x, 1, GDT_Float32, image.channels, nullptr,
                image.channels * static_cast<int>(sizeof(float)), 0, sizeof(float));
            if (status != CE_None || GdalScope::failed()) return failure();
            return {};
        });
    dataset.reset();
    // GDAL puts a coordinate system that GeoTIFF cannot express beside the file, under its
    // temporary name.
    std::error_code ignored;
    std::filesystem::remove(name + ".aux.xml", ignored);
    if (written && GdalScope::failed()) return failure();
    return written;
}

}  // namespace talus
