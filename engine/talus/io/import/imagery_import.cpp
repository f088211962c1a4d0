#include "talus/io/import/imagery_import.hpp"

#include <glm/geometric.hpp>
#include <glm/gtc/color_space.hpp>
#include <glm/vector_relational.hpp>

#include "talus/core/problem_log.hpp"
#include "talus/io/coordinates.hpp"
#include "talus/io/import/companions.hpp"
#include "talus/io/import/gdal_dataset.hpp"
#include "talus/io/import/ground_scale.hpp"
#include "talus/io/import/map_set.hpp"
#include "talus/io/import/picture.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// Pixels of a picture, with their place among those of the whole.
struct Swatch {
    Grid<glm::u8vec4> pixels;
    Georeference place;
    std::vector<LeftOut> leftOut{};
};

/// Some of a map, to be covered by a picture of a given size.
struct Region {
    glm::dvec2 first;  ///< Shares of the way across the map.
    glm::dvec2 last;
    glm::ivec2 texels;

    Outline of(const Outline& map) const {
        const glm::dvec2 cells = map.samples - 1;
        return {texels, map.place->resampled(first * cells,
                                             (last - first) * cells / glm::dvec2(texels - 1))};
    }
};

/// A place that stretches a grid over the unit square.
Georeference unitSquare(glm::ivec2 samples) {
    return {{0, 1.0 / samples.x, 0, 0, 0, -1.0 / samples.y}};
}

Swatch swatchOf(const Picture& picture) {
    Swatch swatch{{picture.pixels.columns(), picture.pixels.rows()},
                  unitSquare({picture.pixels.columns(), picture.pixels.rows()})};
    forEachIndex(picture.pixels, [&](std::size_t i) {
        const glm::vec4 pixel = glm::min(picture.pixels[i], 1.0F);
        swatch.pixels[i] =
            (picture.highRange ? glm::convertLinearToSRGB(pixel) : pixel) * 255.0F + 0.5F;
    });
    return swatch;
}

template <class T>
Result<> readReduced(GDALRasterBandH band, Window window, Grid<T>& out, bool average) {
    GDALRasterIOExtraArg how;
    INIT_RASTERIO_EXTRA_ARG(how);
    how.eResampleAlg = average ? GRIORA_Average : GRIORA_NearestNeighbour;
    if (GDALRasterIOEx(band, GF_Read, window.first.x, window.first.y, window.samples.x,
                       window.samples.y, out.begin(), out.columns(), out.rows(),
                       sizeof(T) == 1 ? GDT_Byte : GDT_Float32, 0, 0, &how) != CE_None)
        return damagedRaster();
    return {};
}

/// Red, green and blue: as the bands are labelled, or else in their order.
std::array<GDALRasterBandH, 3> colourBands(GDALDatasetH dataset) {
    const int count = GDALGetRasterCount(dataset);
    std::array<GDALRasterBandH, 3> bands{};
    for (int i = 0; i < 3; ++i) {
        bands[i] = GDALGetRasterBand(dataset, count >= 3 ? i + 1 : 1);
        for (int number = 1; number <= count; ++number) {
            if (GDALGetRasterColorInterpretation(GDALGetRasterBand(dataset, number)) ==
                GCI_RedBand + i)
                bands[i] = GDALGetRasterBand(dataset, number);
        }
    }
    return bands;
}

/// The value that is shown as white. A satellite's counts fill little of their 16 bits, and are
/// linear.
Result<float> whiteOf(const std::array<GDALRasterBandH, 3>& bands, Window window) {
    constexpr int kProbesAcross = 128;
    constexpr float kHeadroom = 2;  // few things on the ground are near white
    std::vector<float> values;
    Grid<float> probes(std::min(window.samples.x, kProbesAcross),
                       std::min(window.samples.y, kProbesAcross));
    for (GDALRasterBandH band : bands) {
        TALUS_TRY(readReduced(band, window, probes, false));
        const auto noData = static_cast<float>(GDALGetRasterNoDataValue(band, nullptr));
        std::ranges::copy_if(probes, std::back_inserter(values),
                             [&](float value) { return value > 0 && value != noData; });
    }
    if (values.empty()) return 1;
    const auto rank = values.begin() + std::ssize(values) * 98 / 100;
    std::nth_element(values.begin(), rank, values.end());
    return kHeadroom * *rank;
}

Result<Grid<glm::u8vec4>> readPixels(GDALDatasetH dataset, Window window, bool photograph,
                                     const std::optional<Region>& region,
                                     const Progress& progress) {
    const glm::ivec2 size = glm::min(
        region ? region->texels : fitWithin(window.samples, kLongestImagery), window.samples);
    const std::array<GDALRasterBandH, 3> bands = colourBands(dataset);
    GDALColorTableH palette = GDALGetRasterColorTable(bands[0]);
    const bool bytes = GDALGetRasterDataType(bands[0]) == GDT_Byte;
    // The regions of one picture must agree on white, and cannot wait for a mean of all its pixels.
    const Window all{{0, 0}, {GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset)}};
    TALUS_ASSIGN(const float white, bytes        ? 255
                                    : photograph ? 65535
                                                 : whiteOf(bands, region ? all : window));
    const bool average = palette == nullptr && !region;
    const bool linear = !bytes && !photograph;
    Grid<glm::u8vec4> pixels(size.x, size.y, glm::u8vec4(0));
    Grid<float> values(size.x, size.y);
    Grid<std::uint8_t> valid(size.x, size.y);
    for (int part = 0; part < 3; ++part) {
        TALUS_TRY(progress.reach(part / 3.0));
        TALUS_TRY(readReduced(bands[part], window, values, average));
        TALUS_TRY(readReduced(GDALGetMaskBand(bands[part]), window, valid, false));
        forEachIndex(pixels, [&](std::size_t i) {
            // A pixel is missing only if all its bands are.
            pixels[i].a = std::max(pixels[i].a, valid[i]);
            if (const GDALColorEntry* entry =
                    palette != nullptr ? GDALGetColorEntry(palette, static_cast<int>(values[i]))
                                       : nullptr) {
                pixels[i] = {entry->c1, entry->c2, entry->c3, entry->c4};
                return;
            }
            const float share = values[i] > 0 ? std::min(values[i] / white, 1.0F) : 0;
            pixels[i][part] = static_cast<std::uint8_t>(
                std::lround(255 * (linear ? std::pow(share, 1 / 2.2F) : share)));
        });
    }
    return pixels;
}

/// Reads only what lies on `map`, whose place it replaces if the picture has none. A `region` then
/// becomes the map, and may get no pixels.
Result<Swatch> readSwatch(const InputFile& file, Outline& map, const Progress& progress,
                          const std::optional<Region>& region = {}) {
    TALUS_ASSIGN(OpenedDataset opened, openDataset(file, Drivers::Pictures, {}, VrtPart{}));
    GDALDatasetH dataset = opened.dataset.get();
    const glm::ivec2 samples(GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset));
    Georeference place{.wkt = GDALGetProjectionRef(dataset)};
    if (place.wkt.empty()) place.wkt = projectionBeside(file.path());
    if (!map.place || GDALGetGeoTransform(dataset, place.transform.data()) != CE_None) {
        place = unitSquare(samples);
        map.place = unitSquare(map.samples);
    }
    TALUS_TRY(checkPlace(place));
    if (place.inDegrees() && map.place->inDegrees())  // one may count longitude from 0 to 360
        place.transform[0] +=
            360 * std::round((map.place->mapPosition(glm::dvec2(map.samples) / 2.0).x -
                              place.mapPosition(glm::dvec2(samples) / 2.0).x) /
                             360);
    if (region) map = region->of(map);
    TALUS_ASSIGN(const PixelMapping toPicture, PixelMapping::between(*map.place, place));
    const auto [low, high] = toPicture.bounds({{0, 0}, map.samples});
    const glm::dvec2 first = glm::max(glm::floor(low) - 1.0, 0.0);
    const glm::dvec2 end = glm::min(glm::ceil(high) + 1.0, glm::dvec2(samples));
    if (!glm::all(glm::lessThan(first, end))) {
        if (region) return Swatch{};
        return fail("it shows another place than the map does");
    }
    const Window window{first, end - first};
    if (opened.format == "VRT") {
        // The white of a region is that of the whole picture.
        const bool needsAll = region && GDALGetRasterDataType(colourBands(dataset)[0]) != GDT_Byte;
        const VrtPart part{.window = needsAll ? Window{{0, 0}, samples} : window,
                           .withHoles = region.has_value()};
        TALUS_ASSIGN(opened, openDataset(file, Drivers::Pictures, {}, part));
    }
    TALUS_ASSIGN(Grid<glm::u8vec4> pixels, readPixels(opened.dataset.get(), window,
                                                      opened.format == "PNG", region, progress));
    const glm::dvec2 step = (end - first) / glm::dvec2(pixels.columns(), pixels.rows());
    return Swatch{std::move(pixels), place.resampled(first + step / 2.0 - 0.5, step),
                  opened.leftOut};
}

/// On the map's own axes, and as fine as the swatch if it `mayRefine`.
Result<Imagery> layOn(const Swatch& swatch, const Outline& map, bool mayRefine = true) {
    TALUS_ASSIGN(const PixelMapping toSwatch, PixelMapping::between(*map.place, swatch.place));
    const glm::dvec2 middle = glm::dvec2(map.samples) / 2.0;
    const glm::dvec2 density(glm::distance(toSwatch(middle + glm::dvec2(1, 0)), toSwatch(middle)),
                             glm::distance(toSwatch(middle + glm::dvec2(0, 1)), toSwatch(middle)));
    if (mayRefine && !std::isfinite(density.x + density.y))
        return fail("it shows another place than the map does");
    const glm::dvec2 cells = glm::max(map.samples - 1, 1);
    const glm::ivec2 size =
        glm::min(glm::round(cells * (mayRefine ? glm::max(density, 1.0) : glm::dvec2(1))) + 1.0,
                 double{kLongestImagery});
    TALUS_ASSIGN(const PixelMapping fromTexels,
                 PixelMapping::between(map.place->resampled({0, 0}, cells / glm::dvec2(size - 1)),
                                       swatch.place));
    const SampleMapping mapping(fromTexels, {{0, 0}, size});
    const glm::dvec2 half = glm::dvec2(swatch.pixels.columns(), swatch.pixels.rows()) / 2.0;
    Imagery imagery(size.x, size.y, glm::u8vec4(0));
    parallelFor(size.y, [&](int row) {
        for (int column = 0; column < size.x; ++column) {
            const glm::dvec2 at = mapping({column, row});
            if (!std::isfinite(at.x + at.y)) continue;
            imagery(column, row) = bilinear<glm::dvec4>(swatch.pixels, at) + 0.5;
            if (glm::any(glm::greaterThan(glm::abs(at + 0.5 - half), half)))
                imagery(column, row).a = 0;
        }
    });
    return imagery;
}

Result<MapSet> gatherPicture(const std::string& path, const Progress& progress) {
    TALUS_ASSIGN(MapSet set, gatherFiles({path}, progress));
    if (set.files.size() > 1)
        return fail("it holds {} pictures; name one, or a VRT of them all", set.files.size());
    return set;
}

class FileDrape : public Drape {
public:
    FileDrape(MapSet set, Outline map) : set_(std::move(set)), map_(std::move(map)) {}

    /// It has no texels if the picture lies elsewhere.
    Result<Imagery> read(const Region& region, const Progress& progress) const {
        TALUS_ASSIGN(const InputFile file, InputFile::open(set_.files[0].path, kEnoughToTell));
        const GdalScope gdal;
        if (gdalFormatOf(file, Drivers::Pictures).empty())
            return fail(
                "the imagery of a streamed map must be a TIFF, PNG, JPEG, JPEG 2000 or VRT");
        Outline map = map_;
        TALUS_ASSIGN(const Swatch swatch, readSwatch(file, map, progress, region));
        for (const auto& [path, cause] : swatch.leftOut) noteLeftOut(path, cause);
        return swatch.pixels.empty() ? Result<Imagery>() : layOn(swatch, map, false);
    }

    Result<ColorMap> over(glm::dvec2 first, glm::dvec2 last, glm::ivec2 texels,
                          const Progress& progress) const override {
        Result<Imagery> imagery = read({first, last, texels}, progress);
        TALUS_TRY(progress.check());
        if (imagery && !imagery->empty()) return imagery;
        if (!imagery) noteLeftOut(set_.files[0].path, imagery.error());
        return ColorMap(texels.x, texels.y, glm::u8vec4(0));
    }

    std::vector<std::string> problems() const override { return problems_.all(); }

private:
    void noteLeftOut(const std::filesystem::path& file, const Error& cause) const {
        problems_.add(file.string(), fmt::format("Some of the imagery in {} is left out: {}.",
                                                 file.filename().string(), cause.message));
    }

    MapSet set_;
    Outline map_;
    mutable ProblemLog problems_;
};

Result<StreamedImagery> openDrape(const std::string& path, const ImportedMap& onto,
                                  const Progress& progress) {
    TALUS_ASSIGN(MapSet set, gatherPicture(path, progress));
    const auto drape = std::make_shared<const FileDrape>(
        std::move(set), Outline{onto.info.samples, onto.georeference});
    TALUS_ASSIGN(
        Imagery overview,
        drape->read({{0, 0}, {1, 1}, fitWithin(onto.info.samples, WindowedMap::kLongestOverview)},
                    progress));
    if (overview.empty()) return fail("it shows another place than the map does");
    return StreamedImagery{drape, std::make_shared<const Imagery>(std::move(overview))};
}

Result<Imagery> decodeImagery(const std::string& path, const ImportedMap* onto,
                              const Progress& progress) {
    TALUS_ASSIGN(const MapSet set, gatherPicture(path, progress));
    TALUS_ASSIGN(const InputFile file, InputFile::open(set.files[0].path, kEnoughToTell));
    const GdalScope gdal;
    Outline map =
        onto != nullptr ? Outline{onto->info.samples, onto->georeference} : Outline{{2, 2}};
    Swatch swatch;
    if (!gdalFormatOf(file, Drivers::Pictures).empty()) {
        TALUS_ASSIGN(swatch, readSwatch(file, map, progress));
    } else {
        TALUS_ASSIGN(swatch, decodePicture(file.path().string()).map(swatchOf));
        const std::optional<Georeference> beside =
            map.place ? placeBeside(file.path()) : std::nullopt;
        if (beside && checkPlace(*beside) &&
            std::max(swatch.pixels.columns(), swatch.pixels.rows()) < kLongestPicture) {
            swatch.place = *beside;
        } else {
            map.place = unitSquare(map.samples);
        }
    }
    if (onto == nullptr) return std::move(swatch.pixels);
    return layOn(swatch, map);
}

}  // namespace

Result<Imagery> importImagery(const std::string& path, const ImportedMap* onto,
                              const Progress& progress) {
    return concerning(path, decodeImagery(path, onto, progress));
}

Result<StreamedImagery> streamImagery(const std::string& path, const ImportedMap& onto,
                                      const Progress& progress) {
    return concerning(path, openDrape(path, onto, progress));
}

}  // namespace talus
