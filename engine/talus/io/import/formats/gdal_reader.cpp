#include "talus/core/text.hpp"
#include "talus/io/import/formats/readers.hpp"
#include "talus/io/import/infer/companions.hpp"
#include "talus/io/import/infer/ground_scale.hpp"
#include "talus/io/import/infer/height_unit.hpp"
#include "talus/io/import/raster/gdal_dataset.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {
namespace {

Drivers driversFor(const ImportOptions& options) {
    return !applies(ImportRule::MoreFormats, options) ? Drivers::First : Drivers::Heights;
}

bool hasStructure(GDALMajorObjectH object, const char* key, std::string_view value) {
    const char* found = GDALGetMetadataItem(object, key, "IMAGE_STRUCTURE");
    return found != nullptr && found == value;
}

/// The stored samples under a window of the grid that `request` asks for.
Window storedWindow(Window window, const ReadRequest& request) {
    if (!request.partOf) return window;
    const glm::dvec2 step =
        glm::dvec2(request.partOf->stored) / glm::dvec2(request.partOf->reduced);
    const glm::ivec2 first = glm::round(step * glm::dvec2(window.first));
    return {first,
            glm::ivec2(glm::round(step * glm::dvec2(window.first + window.samples))) - first};
}

/// Reads one window of a dataset into a raster.
struct GdalReading {
    GDALDatasetH dataset;
    std::string_view format;
    GDALRasterBandH band;
    Window window;  ///< As the file stores it.
    const ReadRequest& request;
    Raster& raster;

    /// Calls `read` on a few rows at a time, keeping GDAL's block cache small. Its window is within
    /// the raster.
    template <class Read>
    Result<> forEachStrip(Read read) const {
        constexpr int kLeastRows = 64;
        glm::ivec2 block(1);
        GDALGetBlockSize(band, &block.x, &block.y);
        // BT and USGS DEM files are stored by column, and so stay cached as one tall block row.
        const int cached = block.y * ((kLeastRows + block.y - 1) / block.y);
        for (int row = 0; row < window.samples.y;) {
            const int left = cached - (window.first.y + row) % cached;
            const int rows = std::min({left, window.samples.y - row, 8 * kLeastRows});
            TALUS_TRY(read(Window{{0, row}, {window.samples.x, rows}}));
            if (rows == left) GDALFlushCache(dataset);
            row += rows;
            TALUS_TRY(request.progress.reach(1.0 * row / window.samples.y));
        }
        return {};
    }

    /// `stride` is in values, from one sample to the next.
    template <class T>
    Result<> read(GDALRasterBandH from, Window strip, T* out, int stride = 1) const {
        constexpr GDALDataType kType = sizeof(T) == 1   ? GDT_Byte
                                       : sizeof(T) == 4 ? GDT_Float32
                                                        : GDT_Float64;
        const auto [first, samples] =
            storedWindow({window.first + strip.first, strip.samples}, request);
        if (GDALRasterIO(from, GF_Read, first.x, first.y, samples.x, samples.y, out,
                         strip.samples.x, strip.samples.y, kType,
                         stride * static_cast<int>(sizeof(T)), 0) != CE_None)
            return damagedRaster();
        return {};
    }

    static std::size_t countOf(Window strip) {
        return std::size_t{1} * strip.samples.x * strip.samples.y;
    }

    template <class T>
    Result<> readColour() const {
        const int bands = std::min(GDALGetRasterCount(dataset), 4);
        TALUS_TRY(checkChannel(request.options.channel, bands % 2 == 0));
        std::vector<T> pixels;
        return forEachStrip([&](Window strip) -> Result<> {
            pixels.resize(countOf(strip) * bands);
            for (int i = 0; i < bands; ++i)
                TALUS_TRY(read(GDALGetRasterBand(dataset, i + 1), strip, &pixels[i], bands));
            for (int row = 0; row < strip.samples.y; ++row)
                raster.storeRow(strip.first.y + row,
                                &pixels[std::size_t{1} * row * strip.samples.x * bands], bands,
                                request.options.channel);
            return {};
        });
    }

    Result<> readPalette(GDALColorTableH palette) const {
        TALUS_TRY(checkChannel(request.options.channel, false));
        raster.fullScale = 255;
        std::vector<Color> colours(window.samples.x);
        return forEachStrip([&](Window strip) -> Result<> {
            TALUS_TRY(read(band, strip, &raster.values(0, strip.first.y)));
            for (int row = strip.first.y; row <= strip.last().y; ++row) {
                std::ranges::transform(raster.values.row(row), colours.begin(), [&](float index) {
                    GDALColorEntry entry{};
                    GDALGetColorEntryAsRGB(palette, static_cast<int>(index), &entry);
                    return Color::hex(entry.c1 << 16 | entry.c2 << 8 | entry.c3);
                });
                raster.storeRow(row, reinterpret_cast<const std::uint8_t*>(colours.data()), 3,
                                request.options.channel);
            }
            return {};
        });
    }

    /// Null if nothing but a value marks its voids. An elevation model's alpha band, as gdalwarp
    /// adds, marks them whatever its type.
    GDALRasterBandH maskBand() const {
        if (raster.fullScale > 0 && !applies(ImportRule::TransparentIsVoid, request.options))
            return nullptr;
        GDALRasterBandH last = GDALGetRasterBand(dataset, GDALGetRasterCount(dataset));
        if (last != band && GDALGetRasterColorInterpretation(last) == GCI_AlphaBand) return last;
        return (GDALGetMaskFlags(band) & GMF_PER_DATASET) != 0 ? GDALGetMaskBand(band) : nullptr;
    }

    /// 256 or 65536 if the samples are signed though GDAL hands them over as unsigned; otherwise 0.
    double signWrap() const {
        if (hasStructure(band, "PIXELTYPE", "SIGNEDBYTE")) return 256;
        if (format != "EHdr" || GDALGetRasterDataType(band) != GDT_UInt16) return 0;
        // A header that names no type is older than unsigned elevation models.
        const std::string header =
            readText(headerBeside(request.file.path()), kEnoughToTell).value_or("pixeltype");
        return lowerCase(header).find("pixeltype") == std::string::npos ? 65536 : 0;
    }

    Result<> readMeasurements() const {
        TALUS_TRY(checkChannel(request.options.channel, false));
        int hasNoData = 0;
        const auto declared = static_cast<float>(GDALGetRasterNoDataValue(band, &hasNoData));
        const float noData = hasNoData != 0 ? declared : kVoid;
        const Conversion to = raster.unpacked;
        const double wrap = signWrap();
        GDALRasterBandH mask = maskBand();
        std::vector<double> stored;
        std::vector<std::uint8_t> valid;
        return forEachStrip([&](Window strip) -> Result<> {
            const std::span out(&raster.values(0, strip.first.y), countOf(strip));
            if (to == Conversion{} && wrap == 0) {
                TALUS_TRY(read(band, strip, out.data()));
                for (float& value : out) value = value == noData ? kVoid : value;
            } else {
                stored.resize(out.size());
                TALUS_TRY(read(band, strip, stored.data()));
                std::ranges::transform(stored, out.begin(), [&](double value) {
                    if (wrap > 0 && value >= wrap / 2 && static_cast<float>(value) != noData)
                        value -= wrap;
                    return static_cast<float>(value) == noData
                               ? kVoid
                               : static_cast<float>(value * to.gain + to.offset);
                });
            }
            if (mask == nullptr) return {};
            valid.resize(out.size());
            TALUS_TRY(read(mask, strip, valid.data()));
            for (std::size_t i = 0; i < out.size(); ++i) out[i] = valid[i] == 0 ? kVoid : out[i];
            return {};
        });
    }

    /// Takes up the band's unit, scale and offset.
    void describeValues() const {
        raster.metresPerUnit = metresIn(GDALGetRasterUnitType(band));
        Conversion& to = raster.unpacked;
        to = {.gain = GDALGetRasterScale(band, nullptr),
              .offset = GDALGetRasterOffset(band, nullptr)};
        if (!applies(ImportRule::DepthsAndUnits, request.options)) {
            if (raster.metresPerUnit == 0.1) raster.metresPerUnit.reset();  // unknown to them
            return;
        }
        if (const char* positive = GDALGetMetadataItem(band, "positive", nullptr);
            positive != nullptr && lowerCase(positive) == "down")
            to = {.gain = -to.gain, .offset = -to.offset};
        // Taken off here, since a float that holds a radius has no digits left for the heights.
        const double unit = raster.metresPerUnit.value_or(1);
        if (to.offset * unit > kSmallestPlanetRadius && request.options.encoding == Encoding::Auto)
            to.offset -= removeRadius(raster, to.offset * unit, true) / unit;
    }

    Result<> readSamples() const {
        const bool placed = raster.georeference.has_value();
        const GDALDataType type = GDALGetRasterDataType(band);
        const bool whole = GDALDataTypeIsInteger(type) != 0;
        const GDALColorInterp meaning = GDALGetRasterColorInterpretation(band);
        const bool named =
            applies(ImportRule::ChoosesLayers, request.options) &&
            (!request.options.layer.empty() || heightLikelihood(GDALGetDescription(band)) > 1);
        const bool colour =
            GDALGetRasterCount(dataset) >= 3 && !named &&
            (meaning == GCI_RedBand || !placed ||
             (type == GDT_Byte && applies(ImportRule::ChoosesLayers, request.options)));
        if (meaning == GCI_CyanBand)
            return fail("a CMYK TIFF of more than 8 bits cannot be read; save it as grey");
        describeValues();
        raster.step = whole ? 1 : 0;
        raster.eightBit = type == GDT_Byte;
        // Unsigned integers that nothing ties to the ground are a picture, not measurements.
        if (whole && GDALDataTypeIsSigned(type) == 0 &&
            !hasStructure(band, "PIXELTYPE", "SIGNEDBYTE") &&
            (colour || !(placed || raster.unpacked != Conversion{} || raster.metresPerUnit))) {
            const char* bits = GDALGetMetadataItem(band, "NBITS", "IMAGE_STRUCTURE");
            raster.fullScale =
                std::exp2(bits != nullptr ? std::atoi(bits) : GDALGetDataTypeSizeBits(type)) - 1;
        }

        GDALColorTableH palette = GDALGetRasterColorTable(band);
        if (palette != nullptr && raster.fullScale > 0) return readPalette(palette);
        if (colour && type == GDT_Byte) return readColour<std::uint8_t>();
        if (colour || request.options.channel == Channel::Alpha) return readColour<double>();
        raster.step *= std::abs(raster.unpacked.gain);
        return readMeasurements();
    }
};

/// The rows and columns as the file stores them.
Outline storedOutline(const OpenedDataset& opened, const ReadRequest& request) {
    GDALDatasetH dataset = opened.dataset.get();
    Outline outline{{GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset)}};
    Georeference where{.wkt = GDALGetProjectionRef(dataset)};
    if (GDALGetGeoTransform(dataset, where.transform.data()) != CE_None) return outline;
    // GDAL hands Terragen's rows over north first, but reports them as south first.
    if (opened.format == "Terragen") where.transform[5] = -std::abs(where.transform[5]);
    if (applies(ImportRule::PlacesFromCompanions, request.options)) {
        // Some drivers give their default for a file that has no place.
        if (where.transform == Georeference::identity().transform && where.wkt.empty())
            return outline;
        // GDAL reads only the horizontal half of a .prj.
        const bool readsPrj = opened.format == "EHdr" || opened.format == "SAGA";
        if (where.wkt.empty() || readsPrj) {
            if (std::string beside = projectionBeside(request.file.path()); !beside.empty())
                where.wkt = std::move(beside);
        }
    }
    outline.place = std::move(where);
    return outline;
}

Result<GDALRasterBandH> heightBand(const OpenedDataset& opened, const ImportOptions& options) {
    GDALDatasetH dataset = opened.dataset.get();
    const int count = GDALGetRasterCount(dataset);
    if (count == 1 || (!applies(ImportRule::ChoosesLayers, options) && options.layer.empty()))
        return GDALGetRasterBand(dataset, 1);
    std::vector<std::string> names;
    for (int i = 1; i <= count; ++i) {
        const std::string name = GDALGetDescription(GDALGetRasterBand(dataset, i));
        names.push_back(name.empty() ? std::to_string(i) : name);
    }
    TALUS_ASSIGN(const int index, chooseLayer(names, options.layer));
    return GDALGetRasterBand(dataset, std::max(index, 0) + 1);
}

std::string formatName(const OpenedDataset& opened, bool placed) {
    if (opened.format == "GTiff" && !placed) return "TIFF";
    if (opened.format == "JP2OpenJPEG") return "JPEG 2000";
    return opened.format == "VRT"
               ? "VRT"
               : GDALGetDriverLongName(GDALGetDatasetDriver(opened.dataset.get()));
}

}  // namespace

bool gdalRecognises(const InputFile& file, const ImportOptions& options) {
    const GdalScope gdal;
    const std::string format = gdalFormatOf(file, driversFor(options));
    // A header beside a file may be that of another with the same stem.
    if (format == "EHdr" || format == "ENVI")
        return options.rawColumns == 0 && !isProse(file.bytes());
    return !format.empty();
}

Result<Outline> outlineWithGdal(const ReadRequest& request) {
    const GdalScope gdal;
    TALUS_ASSIGN(const OpenedDataset opened, openDataset(request.file, driversFor(request.options),
                                                         request.options.layer, VrtPart{}));
    Outline outline = storedOutline(opened, request);
    GDALDatasetH dataset = opened.dataset.get();
    outline.picture =
        GDALGetMetadataItem(dataset, kDerivedMapTag, nullptr) != nullptr ||
        (GDALGetRasterCount(dataset) >= 3 &&
         (GDALGetRasterDataType(GDALGetRasterBand(dataset, 1)) == GDT_Byte ||
          GDALGetRasterColorInterpretation(GDALGetRasterBand(dataset, 1)) == GCI_RedBand));
    outline.eightBit = GDALGetRasterDataType(GDALGetRasterBand(dataset, 1)) == GDT_Byte;
    if (outline.place) outline.place = northUp(*outline.place, outline.samples);
    return outline;
}

Result<Raster> readWithGdal(const ReadRequest& request) {
    const GdalScope gdal;
    const auto open = [&](const std::optional<VrtPart>& part) {
        return openDataset(request.file, driversFor(request.options), request.options.layer, part);
    };
    TALUS_ASSIGN(OpenedDataset opened,
                 open(request.part ? std::optional(VrtPart{}) : std::nullopt));
    const Outline stored = storedOutline(opened, request);
    if (request.partOf && request.partOf->stored != stored.samples)
        return fail("its size has changed");
    Window window = request.part.value_or(Window{{0, 0}, stored.samples});
    const glm::ivec2 mirrored =
        (request.partOf ? request.partOf->reduced : stored.samples) - 1 - window.last();
    if (stored.place && stored.place->transform[1] < 0) window.first.x = mirrored.x;
    if (stored.place && stored.place->transform[5] > 0) window.first.y = mirrored.y;
    if (const Result<> fits = checkSize(window.samples.x, window.samples.y); !fits)
        return fail(ErrorCode::NeedsImportSetting, "{}; source.crop reads a part",
                    fits.error().message);
    const Window needed = storedWindow(window, request);
    if (request.part && opened.format == "VRT") {
        TALUS_ASSIGN(opened,
                     open(VrtPart{.window = needed,
                                  .withHoles = request.partOf && request.partOf->withHoles}));
    }
    TALUS_TRY(checkComplete(opened, needed, request.file));

    TALUS_ASSIGN(Raster raster, Raster::create(formatName(opened, stored.place.has_value()),
                                               window.samples.x, window.samples.y));
    if (stored.place)
        raster.georeference = request.part ? stored.place->from(window.first) : *stored.place;
    if (!opened.note.empty()) raster.notes.push_back(opened.note);
    raster.leftOut = opened.leftOut;
    TALUS_ASSIGN(GDALRasterBandH band, heightBand(opened, request.options));
    TALUS_TRY(GdalReading{opened.dataset.get(), opened.format, band, window, request, raster}
                  .readSamples());
    return raster;
}

}  // namespace talus
