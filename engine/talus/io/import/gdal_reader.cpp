#include "talus/core/text.hpp"
#include "talus/io/gdal_support.hpp"
#include "talus/io/import/ground_scale.hpp"
#include "talus/io/import/readers.hpp"

namespace talus {
namespace {

tl::unexpected<Error> damaged() {
    return fail("the file is damaged or truncated: {}", GdalScope::lastMessage());
}

std::optional<double> metresPerUnit(GDALRasterBandH band) {
    const std::string unit = lowerCase(GDALGetRasterUnitType(band));
    if (unit == "m" || unit.starts_with("met")) return 1.0;
    if (unit == "cm" || unit.starts_with("centim")) return 0.01;
    if (unit == "mm" || unit.starts_with("millim")) return 0.001;
    if (unit == "km" || unit.starts_with("kilom")) return 1000.0;
    const auto has = [&](const char* part) { return unit.find(part) != std::string::npos; };
    if (has("ft") || has("foot") || has("feet")) return has("us") ? 1200.0 / 3937 : 0.3048;
    return std::nullopt;
}

bool hasStructure(GDALMajorObjectH object, const char* key, std::string_view value) {
    const char* found = GDALGetMetadataItem(object, key, "IMAGE_STRUCTURE");
    return found != nullptr && found == value;
}

/// Reads rows of interleaved bands, keeping GDAL's block cache small.
template <class T>
class RowReader {
public:
    RowReader(GDALDatasetH dataset, int bands)
        : dataset_(dataset),
          bands_(bands),
          pixels_(std::size_t{1} * bands * GDALGetRasterXSize(dataset)) {
        int blockColumns = 0;
        GDALGetBlockSize(GDALGetRasterBand(dataset, 1), &blockColumns, &blockRows_);
    }

    Result<T*> read(int row) {
        constexpr GDALDataType kType = sizeof(T) == 1 ? GDT_Byte : GDT_Float64;
        // BT and USGS DEM files are stored by column, and so stay cached as one tall block row.
        if (row % (blockRows_ * ((255 + blockRows_) / blockRows_)) == 0) GDALFlushCache(dataset_);
        const int columns = GDALGetRasterXSize(dataset_);
        if (GDALDatasetRasterIO(dataset_, GF_Read, 0, row, columns, 1, pixels_.data(), columns, 1,
                                kType, bands_, nullptr, bands_ * sizeof(T), 0,
                                sizeof(T)) != CE_None) {
            return damaged();
        }
        return pixels_.data();
    }

private:
    GDALDatasetH dataset_;
    int bands_;
    int blockRows_ = 1;
    std::vector<T> pixels_;
};

template <class T>
Result<> readColour(GDALDatasetH dataset, const ReadRequest& request, Raster& raster) {
    const int bands = std::min(GDALGetRasterCount(dataset), 4);
    TALUS_TRY(checkChannel(request.options.channel, bands % 2 == 0));
    RowReader<T> reader(dataset, bands);
    for (int row = 0; row < raster.values.rows(); ++row) {
        TALUS_ASSIGN(const T* pixels, reader.read(row));
        raster.storeRow(row, pixels, bands, request.options.channel);
        TALUS_TRY(request.progress.reach(1.0 * row / raster.values.rows()));
    }
    return {};
}

Result<> readPalette(GDALDatasetH dataset, GDALColorTableH palette, const ReadRequest& request,
                     Raster& raster) {
    TALUS_TRY(checkChannel(request.options.channel, false));
    RowReader<double> reader(dataset, 1);
    std::vector<Color> colours(raster.values.columns());
    for (int row = 0; row < raster.values.rows(); ++row) {
        TALUS_ASSIGN(const double* index, reader.read(row));
        for (Color& colour : colours) {
            GDALColorEntry entry{};
            GDALGetColorEntryAsRGB(palette, static_cast<int>(*index++), &entry);
            colour = Color::hex(entry.c1 << 16 | entry.c2 << 8 | entry.c3);
        }
        raster.storeRow(row, reinterpret_cast<const std::uint8_t*>(colours.data()), 3,
                        request.options.channel);
    }
    raster.fullScale = 255;
    return {};
}

Result<> readMeasurements(GDALDatasetH dataset, const ReadRequest& request, Raster& raster) {
    TALUS_TRY(checkChannel(request.options.channel, false));
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    int hasNoData = 0;
    const auto noData = static_cast<float>(GDALGetRasterNoDataValue(band, &hasNoData));
    const double scale = GDALGetRasterScale(band, nullptr);
    const double offset = GDALGetRasterOffset(band, nullptr);
    raster.step *= std::abs(scale);

    RowReader<double> reader(dataset, 1);
    // An elevation model's alpha band, as gdalwarp adds, marks voids whatever its type.
    GDALRasterBandH last = GDALGetRasterBand(dataset, GDALGetRasterCount(dataset));
    const bool alpha = last != band && GDALGetRasterColorInterpretation(last) == GCI_AlphaBand;
    const bool masked =
        (alpha || (GDALGetMaskFlags(band) & GMF_PER_DATASET) != 0) && raster.fullScale == 0;
    const bool signedBytes = hasStructure(band, "PIXELTYPE", "SIGNEDBYTE");
    const int columns = raster.values.columns();
    std::vector<std::uint8_t> valid(columns, 1);
    for (int row = 0; row < raster.values.rows(); ++row) {
        TALUS_ASSIGN(const double* stored, reader.read(row));
        if (masked && GDALRasterIO(alpha ? last : GDALGetMaskBand(band), GF_Read, 0, row, columns,
                                   1, valid.data(), columns, 1, GDT_Byte, 0, 0) != CE_None) {
            return damaged();
        }
        for (int x = 0; x < columns; ++x) {
            const double value = signedBytes && stored[x] > 127 ? stored[x] - 256 : stored[x];
            const bool missing =
                valid[x] == 0 || (hasNoData != 0 && static_cast<float>(value) == noData);
            raster.values(x, row) = missing ? kVoid : static_cast<float>(value * scale + offset);
        }
        TALUS_TRY(request.progress.reach(1.0 * row / raster.values.rows()));
    }
    return {};
}

Result<> readSamples(GDALDatasetH dataset, bool placed, const ReadRequest& request,
                     Raster& raster) {
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    const GDALDataType type = GDALGetRasterDataType(band);
    const bool whole = GDALDataTypeIsInteger(type) != 0;
    const bool colour = GDALGetRasterCount(dataset) >= 3 &&
                        (GDALGetRasterColorInterpretation(band) == GCI_RedBand || !placed);
    const bool scaled =
        GDALGetRasterScale(band, nullptr) != 1 || GDALGetRasterOffset(band, nullptr) != 0;
    if (GDALGetRasterColorInterpretation(band) == GCI_CyanBand)
        return fail("a CMYK TIFF of more than 8 bits cannot be read; save it as grey");
    raster.step = whole ? 1 : 0;
    raster.metresPerUnit = metresPerUnit(band);
    // Unsigned integers that nothing ties to the ground are a picture, not measurements.
    if (whole && GDALDataTypeIsSigned(type) == 0 &&
        !hasStructure(band, "PIXELTYPE", "SIGNEDBYTE") &&
        (colour || !(placed || scaled || raster.metresPerUnit))) {
        const char* bits = GDALGetMetadataItem(band, "NBITS", "IMAGE_STRUCTURE");
        raster.fullScale =
            std::exp2(bits != nullptr ? std::atoi(bits) : GDALGetDataTypeSizeBits(type)) - 1;
    }

    GDALColorTableH palette = GDALGetRasterColorTable(band);
    if (palette != nullptr && raster.fullScale > 0)
        return readPalette(dataset, palette, request, raster);

    if (colour && type == GDT_Byte) return readColour<std::uint8_t>(dataset, request, raster);
    if (colour || request.options.channel == Channel::Alpha)
        return readColour<double>(dataset, request, raster);
    return readMeasurements(dataset, request, raster);
}

/// Reads the corners, one of which is stored last, so that a truncated file fails at once.
Result<> checkCorners(GDALDatasetH dataset) {
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    for (const int row : {GDALGetRasterYSize(dataset) - 1, 0}) {
        double value = 0;
        if (GDALRasterIO(band, GF_Read, GDALGetRasterXSize(dataset) - 1, row, 1, 1, &value, 1, 1,
                         GDT_Float64, 0, 0) != CE_None) {
            return damaged();
        }
    }
    return {};
}

}  // namespace

bool gdalRecognises(const InputFile& file) {
    const GdalScope gdal;
    return GDALIdentifyDriverEx(GdalScope::localName(file.path()).c_str(), GDAL_OF_RASTER,
                                GdalScope::drivers(Drivers::First), nullptr) != nullptr ||
           file.bytes().starts_with("TERRAGEN") || file.bytes().starts_with("binterr");
}

Result<Raster> readWithGdal(const ReadRequest& request) {
    const GdalScope gdal;
    if (request.file.bytes().starts_with("binterr") && GDALGetDriverByName("BT") == nullptr)
        return fail("GDAL {} cannot read .bt files; 3.11.4 and later can", GDAL_RELEASE_NAME);
    const Dataset owner(GDALOpenEx(GdalScope::localName(request.file.path()).c_str(),
                                   GDAL_OF_RASTER, GdalScope::drivers(Drivers::First), nullptr,
                                   nullptr));
    GDALDatasetH dataset = owner.get();
    if (dataset == nullptr || GDALGetRasterCount(dataset) == 0) return damaged();
    const int columns = GDALGetRasterXSize(dataset);
    const int rows = GDALGetRasterYSize(dataset);
    TALUS_TRY(checkSize(columns, rows));
    TALUS_TRY(checkCorners(dataset));

    GDALDriverH driver = GDALGetDatasetDriver(dataset);
    const std::string_view name = GDALGetDriverShortName(driver);
    Georeference where{.wkt = GDALGetProjectionRef(dataset)};
    const bool placed = GDALGetGeoTransform(dataset, where.transform.data()) == CE_None;
    // GDAL hands Terragen's rows over north first, but reports them as south first.
    if (name == "Terragen") where.transform[5] = -std::abs(where.transform[5]);

    TALUS_ASSIGN(Raster raster,
                 Raster::create(name == "GTiff" && !placed ? "TIFF" : GDALGetDriverLongName(driver),
                                columns, rows));
    TALUS_TRY(readSamples(dataset, placed, request, raster));
    if (placed) TALUS_TRY(placeOnGround(raster, std::move(where)));
    return raster;
}

}  // namespace talus
