#include "talus/io/export/export_plan.hpp"

#include <glm/glm.hpp>

#include "talus/core/text.hpp"
#include "talus/io/export/target_profile.hpp"
#include "talus/io/records/sidecar.hpp"

namespace talus {
namespace {

constexpr auto kExtensions =
    choices(".png", ".bmp", ".r16", ".raw", ".r32", ".exr", ".tif", ".tiff", ".glb", ".obj", ".stl",
            ".csv", ".asc", ".xyz", ".geojson");
constexpr std::array kFormats{FileFormat::Png,      FileFormat::Bmp,     FileFormat::Raw16,
                              FileFormat::Raw16,    FileFormat::Raw32,   FileFormat::Exr,
                              FileFormat::GeoTiff,  FileFormat::GeoTiff, FileFormat::Glb,
                              FileFormat::Obj,      FileFormat::Stl,     FileFormat::Csv,
                              FileFormat::EsriGrid, FileFormat::Xyz,     FileFormat::GeoJson};

Result<> chooseFormat(const ExportOptions& options, ExportPlan& plan) {
    const std::vector<std::string_view> suitable = suitableExtensions(options);
    plan.path = options.path;
    if (!plan.path.has_extension() && options.target != ExportTarget::Any) plan.path += suitable[0];
    const std::string extension = plan.path.extension().string();
    if (lowerCase(extension) == ".3mf")
        return failAbout(export_option::kPrintSize, ErrorCode::BadOption, "is needed for a .3mf");
    if (!parseChoice(extension, suitable)) {
        const std::string what =
            options.map != MapKind::Height ? "a map"
            : options.target == ExportTarget::Any
                ? "an export"
                : fmt::format("a terrain for {}",
                              kExportTargetNames[static_cast<int>(options.target)]);
        return failAbout(plan.path.string(), ErrorCode::Failed, "{} must end in {}", what,
                         alternatives(suitable));
    }
    plan.format = kFormats[*parseChoice(extension, kExtensions)];

    if (options.bits && (plan.format != FileFormat::GeoTiff || options.map == MapKind::WaterDepth))
        return failAbout(export_option::kBits, ErrorCode::BadOption,
                         "is only for .tif files, other than of the water's depth");
    if (options.bits && options.bits != 16 && options.bits != 32)
        return failAbout(export_option::kBits, ErrorCode::BadOption, "must be 16 or 32");
    plan.integerTiff = options.bits == 16;
    if (options.maxError && !plan.isMesh())
        return failAbout(export_option::kMaxError, ErrorCode::BadOption,
                         "is only for meshes: .glb, .obj or .stl");
    if (options.solidBase && plan.format != FileFormat::Stl)
        return failAbout(export_option::kSolidBase, ErrorCode::BadOption,
                         "is only for .stl meshes");
    if (options.maxError && !(*options.maxError >= 0))
        return failAbout(export_option::kMaxError, ErrorCode::BadOption,
                         "must be 0 metres or more");
    if (options.solidBase && !(*options.solidBase > 0 && *options.solidBase <= 1e6)) {
        return failAbout(export_option::kSolidBase, ErrorCode::BadOption,
                         "must be more than 0 and at most 1000000 metres");
    }
    return {};
}

}  // namespace

std::vector<int> sidesFor(ExportTarget target) {
    return exporting::profileOf(target).file.sides;
}

std::vector<std::string_view> suitableExtensions(const ExportOptions& options) {
    if (options.print) return {".stl", ".3mf"};
    if (options.map == MapKind::Placements) return {".csv"};
    if (options.map == MapKind::Lines) return {".geojson"};
    if (options.map == MapKind::Water) return {".glb", ".obj"};
    if (options.map == MapKind::WaterDepth) return {".tif", ".tiff", ".exr"};
    if (options.map != MapKind::Height) return {".png", ".exr", ".tif", ".tiff"};
    const exporting::FileRules& rules = exporting::profileOf(options.target).file;
    if (!rules.extensions.empty()) return rules.extensions;
    std::vector<std::string_view> all(kExtensions.begin(), kExtensions.end());
    std::erase(all, ".csv");
    std::erase(all, ".geojson");
    return all;
}

std::filesystem::path withSuffix(const std::filesystem::path& path, std::string_view suffix) {
    return path.parent_path() /
           fmt::format("{}{}{}", path.stem().string(), suffix, path.extension().string());
}

std::array<std::filesystem::path, 2> ExportPlan::materialFiles(const ExportTile& tile) const {
    std::string stem = path.stem().string() + tile.suffix;
    std::ranges::replace_if(
        stem, [](unsigned char letter) { return letter <= ' '; }, '_');
    return {path.parent_path() / (stem + ".mtl"), path.parent_path() / (stem + "_color.png")};
}

std::vector<std::filesystem::path> ExportPlan::files() const {
    std::vector<std::string> layers;
    if (map == MapKind::Weights) layers = materials;
    if (map == MapKind::Biomes) layers.assign(kBiomeNames.begin(), kBiomeNames.end());
    std::vector<std::filesystem::path> paths;
    for (const ExportTile& tile : tiles) {
        for (const std::string& layer : layers)
            paths.push_back(pathWith(fmt::format("_{}{}", layer, tile.suffix)));
        if (layers.empty()) paths.push_back(pathWith(tile.suffix));
        if (map == MapKind::Height && !isMesh()) paths.push_back(sidecarPath(paths.back()));
        if (withMaterial) std::ranges::copy(materialFiles(tile), std::back_inserter(paths));
        if (withProjection) paths.push_back(pathWith(tile.suffix).replace_extension(".prj"));
    }
    return paths;
}

OutputSet ExportPlan::outputSet() const {
    OutputSet set{.named = path};
    if (tiles[0].suffix.empty()) return set;
    ExportPlan other = *this;
    other.tiles = {{.suffix = std::string(kAnyTileSuffix)}};
    set.pattern = other.files()[0].filename().string();
    other.tiles = otherTiles;
    other.tiles.insert(other.tiles.end(), tiles.begin(), tiles.end());
    set.whole = other.files();
    return set;
}

Result<ExportPlan> planExport(ExportOptions options, glm::ivec2 samples, glm::dvec2 size) {
    if (options.map == MapKind::Height && lowerCase(options.path.extension().string()) == ".csv")
        options.map = MapKind::Placements;
    if (options.map == MapKind::Height &&
        lowerCase(options.path.extension().string()) == ".geojson")
        options.map = MapKind::Lines;
    if (options.tiles && (options.map == MapKind::Lines || options.map == MapKind::Water))
        return failAbout(export_option::kTiles, ErrorCode::BadOption,
                         "lines and the water's mesh are written whole");
    if (options.maxError && options.map == MapKind::Water)
        return failAbout(export_option::kMaxError, ErrorCode::BadOption,
                         "is only for meshes of the land");
    if (options.range && !(options.range->x < options.range->y))
        return failAbout(export_option::kRange, ErrorCode::BadOption,
                         "its first height must be below its second");
    ExportPlan plan{.map = options.map, .samples = samples};
    TALUS_TRY(chooseFormat(options, plan));
    const exporting::FileRules& rules = exporting::profileOf(options.target).file;
    if (rules.directXNormals && plan.map == MapKind::Normals) plan.map = MapKind::NormalsDirectX;
    plan.southFirst = rules.southFirst && plan.format == FileFormat::Raw16;

    constexpr int kMostTiles = 256;
    const glm::ivec2 count = options.tiles.value_or(glm::ivec2(1));
    const glm::ivec2 most = glm::min(samples - 1, kMostTiles);
    if (count.x < 1 || count.y < 1 || count.x > most.x || count.y > most.y) {
        return failAbout(export_option::kTiles, ErrorCode::BadOption,
                         "this map splits into 1x1 to {}x{} tiles", most.x, most.y);
    }
    const glm::ivec2 only = options.onlyTile.value_or(glm::ivec2(0));
    if (only.x < 0 || only.y < 0 || only.x >= count.x || only.y >= count.y) {
        return failAbout(export_option::kOnlyTile, ErrorCode::BadOption,
                         "{},{} is outside 0,0 to {},{}", only.x, only.y, count.x - 1, count.y - 1);
    }

    glm::ivec2 cells = samples - 1;
    const int side = rules.validSide(std::max(cells.x / count.x, cells.y / count.y) + 1,
                                     std::max(size.x / count.x, size.y / count.y));
    if (side != 0) {
        cells = (side - 1) * count;
        plan.samples = cells + 1;
    }
    if (rules.squareCells) {
        const double spacing = std::max(size.x / cells.x, size.y / cells.y);
        plan.samples = glm::max(glm::ivec2(glm::round(size / spacing)), 1) + 1;
    }
    for (ExportTile& tile : tilesSharingEdges(cells + 1, count)) {
        if (options.tiles) tile.suffix = tileSuffix(tile.index);  // even if it is the only one
        const bool wanted = !options.onlyTile || only == tile.index;
        (wanted ? plan.tiles : plan.otherTiles).push_back(std::move(tile));
    }
    return plan;
}

std::string importInstructions(ExportTarget target, const ExportPlan& plan, glm::dvec2 size,
                               glm::dvec2 range) {
    const auto instructions = exporting::profileOf(target).file.instructions;
    if (!instructions) return {};
    if (plan.map == MapKind::Placements)
        return "These are in Talus's axes: metres from the centre, x east, y up, z south. A scene "
               "export has them in the tool's own.\n";
    if (plan.map != MapKind::Height) return {};
    std::string text =
        instructions({plan, plan.tiles[0].window.samples, size, size / glm::dvec2(plan.samples - 1),
                      range.x, range.y - range.x});
    const glm::ivec2 last = plan.tiles.back().window.last();
    if (last.x >= plan.samples.x || last.y >= plan.samples.y) {
        text += fmt::format(
            "To keep cells square, the land fills {} x {} samples and its edge is repeated "
            "beyond.\n",
            plan.samples.x, plan.samples.y);
    }
    if (isEngine(target) && !plan.tiles[0].suffix.empty())
        text +=
            "These tiles share their edges and count from the north-west. A scene export cuts and "
            "names them as the tool wants.\n";
    return text;
}

}  // namespace talus
