#include "talus/core/parallel.hpp"
#include "talus/io/geo/coordinates.hpp"
#include "talus/io/import/formats/readers.hpp"
#include "talus/io/import/infer/raw_layout.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {
namespace {

/// Bytes a sample that the extension suggests: 0 for raw of any size, nothing if it is not raw.
std::optional<int> bytesByExtension(const InputFile& file) {
    const std::string extension = file.extension();
    if (extension == ".r8") return 1;
    if (extension == ".r16" || extension == ".hgt") return 2;
    if (extension == ".r32" || extension == ".f32") return 4;
    if (extension == ".f16") return 2;
    if (extension == ".r64" || extension == ".f64") return 8;
    if (extension == ".raw" || extension == ".bin") return 0;
    return std::nullopt;
}

Result<RawLayout> chooseLayout(const ReadRequest& request) {
    ImportOptions options = request.options;
    if (request.file.extension() == ".f16" && options.rawType == RawType::Auto &&
        applies(ImportRule::RareRawLayouts, options))
        options.rawType = RawType::Float16;
    if (request.file.extension() == ".hgt" && options.rawType == RawType::Auto &&
        options.rawColumns == 0) {
        const auto side = static_cast<std::size_t>(
            std::lround(std::sqrt(static_cast<double>(request.file.bytes().size()) / 2)));
        if (2 * side * side != request.file.bytes().size() || side < 2) return truncated();
        return RawLayout{RawType::Int16, options.rawByteOrder != ByteOrder::Little,
                         static_cast<int>(side), static_cast<int>(side)};
    }
    const std::optional<int> named = bytesByExtension(request.file);
    const bool declared = named || options.rawColumns != 0 || options.rawType != RawType::Auto;
    const Result<RawInference> inferred =
        inferRawLayout(request.file.bytes(), options, named.value_or(0));

    constexpr double kSurelyLand = 0.2;
    constexpr double kSurelyNotLand = 0.6;
    constexpr std::size_t kTooSmallToTell = 1024;
    if (!declared &&
        (!inferred || inferred->rival || inferred->roughness > kSurelyLand ||
         inferred->roughness < 1e-6 || request.file.bytes().size() < kTooSmallToTell)) {
        return fail("not a picture, elevation model or project that Talus can read");
    }
    TALUS_TRY(inferred);
    const RawLayout& layout = inferred->layout;
    if (options.rawColumns != 0 || layout.columns == layout.rows) return layout;
    if (inferred->roughness > kSurelyNotLand) {
        return fail(
            ErrorCode::NeedsImportSetting,
            "no width makes it look like land: it is truncated, or needs source.raw_columns");
    }
    if (inferred->rival) {
        return fail(ErrorCode::NeedsImportSetting,
                    "it reads equally well as {} and as {}; source.raw_columns decides",
                    layout.description(), inferred->rival->description());
    }
    return layout;
}

/// Arc seconds between the samples of an SRTM tile, which GDAL knows only by its original name.
std::optional<int> srtmSpacing(const RawLayout& layout) {
    if (!layout.bigEndian || layout.sampleBytes() != 2 || layout.columns != layout.rows)
        return std::nullopt;
    if (layout.columns != 1201 && layout.columns != 3601) return std::nullopt;
    return 3600 / (layout.columns - 1);
}

}  // namespace

bool hasRawExtension(const InputFile& file) {
    return bytesByExtension(file).has_value();
}

Result<Raster> readRaw(const ReadRequest& request) {
    TALUS_ASSIGN(RawLayout layout, chooseLayout(request));
    const ImportOptions& options = request.options;
    const std::optional<int> arcSeconds =
        options.rawType == RawType::Auto ? srtmSpacing(layout) : std::nullopt;
    if (arcSeconds) layout.type = RawType::Int16;

    TALUS_ASSIGN(Raster raster,
                 Raster::create("RAW, " + layout.description(), layout.columns, layout.rows));
    raster.headerless = true;
    const std::string_view bytes = request.file.bytes();
    parallelFor(layout.rows, [&](int row) {
        std::size_t index = std::size_t{1} * row * layout.columns;
        for (float& value : raster.values.row(row)) value = layout.sample(bytes, index++);
    });
    const RawType type = layout.type;
    raster.step = type == RawType::Uint8 || type == RawType::Uint16 || type == RawType::Int16 ||
                          type == RawType::Int32
                      ? 1
                      : 0;
    raster.fullScale = type == RawType::Uint8                               ? 255
                       : type == RawType::Uint16 || type == RawType::Uint32 ? 65535
                                                                            : 0;

    const bool srtm = arcSeconds || request.file.extension() == ".hgt";
    if (const auto corner = srtm && applies(ImportRule::PlacesFromNames, options)
                                ? srtmCorner(request.file.path())
                                : std::nullopt) {
        const glm::dvec2 cell = 1.0 / glm::dvec2(raster.samples() - 1);
        raster.georeference = Georeference{
            {corner->x - cell.x / 2, cell.x, 0, corner->y + 1 + cell.y / 2, 0, -cell.y},
            wktOfEpsg(kWgs84)};
        raster.format = "SRTM tile";
        raster.metresPerUnit = 1;
    } else if (arcSeconds) {
        constexpr double kMetresPerArcSecond = 30.87;
        raster.cellMetres = glm::dvec2(*arcSeconds * kMetresPerArcSecond);
        raster.notes.emplace_back(
            "Taken as an SRTM tile at the equator. For its true width, give it "
            "back its name, such as N44W072.hgt.");
    } else if (options.rawColumns == 0 || options.rawType == RawType::Auto) {
        raster.notes.emplace_back(
            "It has no header, so the smoothest reading was taken; "
            "source.raw_columns, source.raw_type, source.raw_byte_order and source.raw_channels "
            "override it.");
    }
    return raster;
}

}  // namespace talus
