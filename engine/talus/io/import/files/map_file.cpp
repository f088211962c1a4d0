#include "talus/io/import/files/map_file.hpp"

#include "talus/core/text.hpp"
#include "talus/io/import/formats/readers.hpp"
#include "talus/io/import/infer/companions.hpp"
#include "talus/io/import/infer/ground_scale.hpp"
#include "talus/io/import/infer/height_unit.hpp"
#include "talus/io/import/infer/rgb_encoding.hpp"
#include "talus/io/import/infer/voids.hpp"
#include "talus/io/records/sidecar.hpp"

namespace talus {
namespace {

/// `options` with the layout of a headerless file, if a companion gives it.
Result<ImportOptions> withStatedLayout(const InputFile& file, const std::optional<Sidecar>& sidecar,
                                       ImportOptions options) {
    if (options.rawColumns != 0 || options.rawType != RawType::Auto) return options;
    if (sidecar && file.size() == std::size_t{1} * sidecar->samples.x * sidecar->samples.y *
                                      sampleBytes(sidecar->type)) {
        options.rawColumns = sidecar->samples.x;
        options.rawType = sidecar->type;
        options.rawChannels = 1;
        if (options.rawByteOrder == ByteOrder::Auto) options.rawByteOrder = ByteOrder::Little;
    } else if (applies(ImportRule::RareRawLayouts, options) && hasRawExtension(file)) {
        TALUS_TRY(takeUnrealLayout(file, options));
    }
    return options;
}

/// Reads a colour picture again if its heights turn out to be in one channel.
Result<Raster> readHeights(const ReadRequest& request) {
    TALUS_ASSIGN(Raster raster, readRaster(request));
    const ImportOptions& options = request.options;
    const std::optional<Channel> channel = onlyVaryingChannel(raster);
    if (!channel || !applies(ImportRule::ChoosesLayers, options) ||
        options.channel != Channel::Luminance ||
        (raster.packedRgb && options.encoding != Encoding::Auto) ||
        detectRgbEncoding(raster, request.file.path(), options) != Encoding::Normalized)
        return raster;
    ImportOptions narrowed = options;
    narrowed.channel = *channel;
    raster = {};
    TALUS_ASSIGN(raster, readRaster({request.file, narrowed, request.progress, request.part,
                                     request.partOf}));
    constexpr auto kNames = choices("", "red", "green", "blue", "alpha");
    raster.notes.push_back(
        fmt::format("Its heights were taken from {} alone, as the other channels hardly vary; "
                    "source.channel overrides that.",
                    kNames[static_cast<int>(*channel)]));
    return raster;
}

void takeSidecar(Raster& raster, const Sidecar& sidecar, const std::filesystem::path& from) {
    const double toFraction = raster.fullScale > 0 ? 1 / raster.fullScale : 1;
    raster.stated = sidecar.normalized
                        ? Conversion{true, toFraction * (sidecar.maxMetres - sidecar.minMetres),
                                     sidecar.minMetres}
                        : Conversion{true};
    raster.cellMetres = sidecar.size / glm::dvec2(sidecar.samples - 1);
    raster.cornerMetres = sidecar.centre - sidecar.size / 2.0;
    raster.notes = {fmt::format("Its scale comes from {}.", from.filename().string())};
}

void takeWorldFile(Raster& raster, const std::filesystem::path& path) {
    raster.georeference = placeBeside(path);
    // Like a GeoTIFF, 16 bits that are tied to the ground are measurements.
    if (!raster.georeference || raster.fullScale != 65535) return;
    raster.fullScale = 0;
    raster.notes.emplace_back(
        "It has a place on a map, so its values were taken as measurements; source.encoding "
        "overrides that.");
}

}  // namespace

Result<std::optional<Outline>> outlineOf(const std::filesystem::path& path,
                                         const ImportOptions& options) {
    TALUS_ASSIGN(const InputFile start, InputFile::open(path, kEnoughToTell));
    if (!isForGdal(start, options)) return std::nullopt;
    TALUS_ASSIGN(Outline outline, outlineWithGdal({start, options, {}}));
    // The others may be pictures, or get their place from a companion.
    if (!outline.place || options.rowOrder == RowOrder::SouthFirst) return std::nullopt;
    TALUS_TRY(checkPlace(*outline.place));
    return outline;
}

Result<Raster> readMapFile(const MapFile& mapFile, const ImportOptions& options,
                           std::optional<Window> part, const Progress& progress,
                           std::optional<PartOf> partOf) {
    const std::filesystem::path& path = mapFile.path;
    TALUS_ASSIGN(const InputFile file, openRaster(path, options));
    if (partOf && !isForGdal(file, options)) return fail("it is no longer an elevation model");
    TALUS_ASSIGN(std::optional<Sidecar> sidecar, readSidecar(path));
    const std::filesystem::path scaleFile = sidecar ? sidecarPath(path) : kManifestName;
    if (!sidecar) sidecar = mapFile.fromScene;
    TALUS_ASSIGN(const ImportOptions stated, withStatedLayout(file, sidecar, options));
    TALUS_ASSIGN(Raster raster, readHeights({file, stated, progress, part, partOf}));
    raster.ownExport = sidecar && (part || sidecar->samples == raster.samples());
    if (raster.ownExport && raster.georeference && !sidecar->normalized && !raster.metresPerUnit &&
        applies(ImportRule::DepthsAndUnits, options))
        raster.metresPerUnit = 1;
    if (raster.georeference)
        sidecar.reset();  // the file speaks for itself, and may have been replaced
    if (sidecar && sidecar->samples != raster.samples()) {
        if (hasRawExtension(file) && options.rawColumns == 0 &&
            raster.samples().x == sidecar->samples.x)
            return truncated();
        raster.notes.emplace_back(
            "The sidecar beside it is for a map of another size, and was ignored.");
        sidecar.reset();
    }
    if (sidecar) takeSidecar(raster, *sidecar, scaleFile);
    if (applies(ImportRule::PlacesFromCompanions, options)) {
        if (lowerCase(trimmed(options.nodata)) != "none") voidTransparent(raster);
        if (!sidecar && !raster.georeference) takeWorldFile(raster, path);
        if (raster.georeference && !raster.metresPerUnit)
            raster.metresPerUnit = heightUnitBeside(path);
    }
    if (raster.georeference) {
        TALUS_TRY(checkPlace(*raster.georeference));
        turnNorthUp(raster);
        takeUnitFromSystem(raster, options);
    }
    if (options.rowOrder == RowOrder::Auto ? sidecar && sidecar->southFirst
                                           : options.rowOrder == RowOrder::SouthFirst) {
        raster.values.flipRows();
    }
    return raster;
}

}  // namespace talus
