// Decides what a file's values mean, and at what scale to show them.

#include "talus/io/import/heightmap_import.hpp"

#include <glm/common.hpp>

#include "talus/core/parallel.hpp"
#include "talus/io/import/ground_scale.hpp"
#include "talus/io/import/height_unit.hpp"
#include "talus/io/import/readers.hpp"
#include "talus/io/import/rgb_encoding.hpp"
#include "talus/io/sidecar.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/field/void_fill.hpp"

namespace talus {
namespace {

constexpr float kGreatestHeight = 5e5F;

/// Voids infinities, and the usual no-data values in files that forget to declare them.
void markVoids(Raster& raster) {
    if (raster.fullScale > 0) return;
    changeValues(raster.values, [](float v) { return std::abs(v) < kGreatestHeight ? v : kVoid; });
    const float lowest = rangeOf(raster.values).min;
    if (lowest != -9999 && lowest != -99999 && lowest != -32767 && lowest != -32768) return;
    // An ocean trench can be 9999 m deep, but then other samples are nearly as deep.
    constexpr float kGap = 500;
    if (std::ranges::any_of(raster.values,
                            [&](float v) { return v > lowest && v < lowest + kGap; }))
        return;
    changeValues(raster.values, [&](float v) { return v == lowest ? kVoid : v; });
    raster.notes.push_back(fmt::format("The value {} was taken as no data.", lowest));
}

Result<> decodeColours(Raster& raster, const ImportOptions& options) {
    const bool detect = options.encoding == Encoding::Auto;
    return unpackRgb(raster,
                     detect ? detectRgbEncoding(raster, options.path, options) : options.encoding,
                     detect);
}

Conversion chooseConversion(Raster& raster, Encoding encoding,
                            const std::optional<Sidecar>& sidecar) {
    const double toFraction = raster.fullScale > 0 ? 1 / raster.fullScale : 1;
    if (encoding == Encoding::Metres) return {true};
    if (encoding == Encoding::Feet) return {true, kMetresPerFoot};
    if (encoding == Encoding::Auto && sidecar) {
        if (!sidecar->normalized) return {true};
        return {true, toFraction * (sidecar->maxMetres - sidecar->minMetres), sidecar->minMetres};
    }
    if (raster.fullScale > 0) return {false, toFraction};

    // Resampling and compression let normalised data overshoot a little.
    constexpr float kOvershoot = 0.05F;
    const HeightRange range = rangeOf(raster.values);
    const bool fractions = range.min >= -kOvershoot && range.max <= 1 + kOvershoot;
    if (encoding == Encoding::Normalized) {
        if (fractions || !(range.span() > 0)) return {};
        return {false, 1.0 / range.span(), -1.0 * range.min / range.span()};
    }
    if (raster.metresPerUnit) return {true, *raster.metresPerUnit};
    if (!fractions || raster.step == 1) return {true};
    raster.notes.emplace_back(
        "Its values lie in 0..1, so they were taken as normalised; "
        "source.encoding overrides that.");
    return {};
}

void measure(const Grid<float>& values, HeightmapInfo& info) {
    std::vector<std::pair<double, std::size_t>> rows(values.rows());
    parallelFor(values.rows(), [&](int row) {
        double sum = 0;
        std::size_t voids = 0;
        for (const float value : values.row(row)) {
            sum += std::isnan(value) ? 0 : value;
            voids += std::isnan(value) ? 1 : 0;
        }
        rows[row] = {sum, voids};
    });
    for (const auto& [sum, voids] : rows) {
        info.mean += sum;
        info.voids += voids;
    }
    const HeightRange range = rangeOf(values);
    info.samples = {values.columns(), values.rows()};
    info.min = range.min;
    info.max = range.max;
    info.mean /= static_cast<double>(values.size() - info.voids);
}

double twoDigits(double value) {
    const double unit = std::pow(10.0, std::floor(std::log10(value)) - 1);
    return std::round(value / unit) * unit;
}

/// Fills in the scale. What the file doesn't say is chosen so that its steep slopes are believable.
void suggestScale(const Raster& raster, const Grid<float>& values, ImportedMap& imported,
                  SourceMap& map) {
    constexpr double kSteepSlope = 0.8;
    constexpr double kPictureSize = 4000;
    constexpr double kTallestPicture = 9000;
    HeightmapInfo& info = imported.info;
    const glm::dvec2 cells(values.columns() - 1, values.rows() - 1);
    const double steep = raster.cellMetres && info.metres ? 0 : steepStep(values);

    glm::dvec2 size = cells * kPictureSize / std::max(cells.x, cells.y);
    if (raster.cellMetres) {
        size = cells * *raster.cellMetres;
    } else if (info.metres && steep > 0) {
        size = cells * twoDigits(cells.x * steep / kSteepSlope) / cells.x;
    }
    map.depthOverWidth = size.y / size.x;
    imported.world = {std::clamp(size.x, kMinWorldSize, kMaxWorldSize), 1, values.columns()};

    if (info.metres) {
        imported.source.low = imported.source.base = info.min;
        imported.source.high = info.max - info.min > 1e-6 ? info.max : info.min + 1;
        imported.world.height = imported.source.high - imported.source.low;
        if (!raster.cellMetres) {
            info.notes.push_back(
                fmt::format("It does not say how wide it is; {:.0f} m was guessed from "
                            "its slopes. world.size sets it.",
                            size.x));
        }
        return;
    }
    const double longest = std::max(size.x, size.y);
    const double believable = 1.5 * kSteepSlope * size.x / cells.x / std::max(steep, 1e-9);
    imported.world.height = std::min(
        twoDigits(std::clamp(believable, 0.03 * longest, 0.25 * longest)), kTallestPicture);
    info.notes.push_back(
        fmt::format("It has no {}scale, so it is shown {:.0f} m wide and {:.0f} m from black "
                    "to white. world.size and world.height set that.",
                    raster.cellMetres ? "height " : "", size.x, imported.world.height));
}

/// Reads the samples, north up, with what a sidecar or a web tile's name adds.
Result<Raster> readPlaced(const ImportOptions& options, std::optional<Sidecar>& sidecar,
                          const Progress& progress) {
    TALUS_ASSIGN(const InputFile file, openRaster(options.path));
    TALUS_ASSIGN(sidecar, readSidecar(options.path));
    ImportOptions hinted = options;
    if (sidecar && options.rawColumns == 0 && options.rawType == RawType::Auto &&
        file.size() ==
            std::size_t{1} * sidecar->samples.x * sidecar->samples.y * sampleBytes(sidecar->type)) {
        hinted.rawColumns = sidecar->samples.x;
        hinted.rawType = sidecar->type;
        if (options.rawByteOrder == ByteOrder::Auto) hinted.rawByteOrder = ByteOrder::Little;
    }
    TALUS_ASSIGN(Raster raster, readRaster({file, hinted, progress}));
    const glm::ivec2 samples(raster.values.columns(), raster.values.rows());
    if (raster.georeference)
        sidecar.reset();  // the file speaks for itself, and may have been replaced
    if (sidecar && sidecar->samples != samples) {
        if (hasRawExtension(file) && options.rawColumns == 0 && samples.x == sidecar->samples.x)
            return truncated();
        raster.notes.emplace_back(
            "The sidecar beside it is for a map of another size, and was ignored.");
        sidecar.reset();
    }
    if (options.rowOrder == RowOrder::Auto ? sidecar && sidecar->southFirst
                                           : options.rowOrder == RowOrder::SouthFirst) {
        raster.values.flipRows();
    }

    TALUS_TRY(decodeColours(raster, options));
    if (sidecar) {
        raster.cellMetres = sidecar->size / glm::dvec2(samples - 1);
        raster.notes = {
            fmt::format("Its scale comes from {}.", sidecarPath(options.path).filename().string())};
    } else if (!raster.cellMetres && raster.metresPerUnit) {
        if (const std::optional<double> cell = webTileCell(options.path, samples.x)) {
            raster.cellMetres = glm::dvec2(*cell);
            raster.notes.emplace_back("Its width comes from the zoom, x and y in its path.");
        }
    }
    return raster;
}

Result<ImportedMap> interpret(const ImportOptions& options, const Progress& progress) {
    std::optional<Sidecar> sidecar;
    TALUS_ASSIGN(Raster raster, readPlaced(options, sidecar, progress.part(0, 0.9)));
    markVoids(raster);
    const Conversion to = chooseConversion(raster, options.encoding, sidecar);
    if (to.gain != 1 || to.offset != 0) {
        changeValues(raster.values,
                     [&](float v) { return static_cast<float>(v * to.gain + to.offset); });
    }

    ImportedMap imported{{.format = raster.format,
                          .headerless = raster.headerless,
                          .metres = to.metres,
                          .notes = raster.notes}};
    HeightmapInfo& info = imported.info;
    measure(raster.values, info);
    if (info.voids == raster.values.size()) return fail("every sample in it is a void");
    if (std::max(-info.min, info.max) > kGreatestHeight) {
        return fail(ErrorCode::NeedsImportSetting,
                    "its heights reach {:g} m; source.encoding says what its values mean",
                    std::max(-info.min, info.max));
    }
    if (info.voids > 0) {
        fillVoids(raster.values);
        info.notes.push_back(
            fmt::format("{} samples without data were filled smoothly.", info.voids));
    }
    if (std::min(info.samples.x, info.samples.y) < 2) {
        raster.values = resample(raster.values, glm::max(info.samples, 2));
    }

    auto map = std::make_shared<SourceMap>(SourceMap{std::move(raster.values)});
    map->step = raster.step * to.gain;
    suggestScale(raster, map->values, imported, *map);
    constexpr double kMostElongated = 1e8;
    if (std::max(map->depthOverWidth, 1 / map->depthOverWidth) > kMostElongated)
        return fail("it claims to be {:g} times as deep as it is wide", map->depthOverWidth);
    imported.source.file = options;
    if (raster.fullScale > 0 && raster.fullScale < 256 &&
        std::min(info.samples.x, info.samples.y) >= 16) {
        imported.source.smoothing = raster.lossy ? 1 : 0.5;
        info.notes.emplace_back(
            "8-bit heights form terraces, so they are smoothed; source.smoothing=0 keeps them "
            "exact.");
    }
    if (raster.fullScale == 65535) imported.codeRange = {to.offset, to.offset + 65535 * to.gain};
    imported.georeference = std::move(raster.georeference);
    imported.map = std::move(map);
    TALUS_TRY(progress.reach(1));
    return imported;
}

}  // namespace

Result<ImportedMap> importHeightmap(const ImportOptions& options, const Progress& progress) {
    try {
        return concerning(options.path, interpret(options, progress));
    } catch (const std::bad_alloc&) {
        return failAbout(options.path, ErrorCode::TooLarge,
                         "there is not enough memory to read it");
    }
}

}  // namespace talus
