#include "talus/io/export/print_export.hpp"

#include <glm/glm.hpp>

#include <set>

#include "talus/core/text.hpp"
#include "talus/io/export/meshes/mesh_writer.hpp"
#include "talus/io/export/tiling.hpp"

namespace talus {
namespace {

struct PrintPiece {
    Window window;
    std::filesystem::path path;
};

Result<> checkPrint(const ExportOptions& options) {
    using namespace export_option;
    const PrintOptions& print = *options.print;
    if (!parseChoice(options.path.extension().string(), choices(".stl", ".3mf")))
        return failAbout(options.path.string(), ErrorCode::Failed,
                         "a print must end in .stl or .3mf");
    if (options.tiles || options.range || options.bits || options.map != MapKind::Height ||
        isEngine(options.target))
        return failAbout(kPrintSize, ErrorCode::BadOption,
                         "is for the land alone, and takes no tiles, range, bits, map or engine");
    const auto within = [](std::string_view name, double value, double least,
                           double most) -> Result<> {
        if (value >= least && value <= most) return {};
        return failAbout(name, ErrorCode::BadOption, "must be from {} to {}", least, most);
    };
    TALUS_TRY(within(kPrintSize, print.size, 1, 10000));
    TALUS_TRY(within(kExaggeration, print.exaggeration, 0.01, 1000));
    TALUS_TRY(within(kSolidBase, print.base, 0.1, 1000));
    TALUS_TRY(within(kTrails, print.trails, 0, 100));
    TALUS_TRY(within(kMaxError, options.maxError.value_or(0), 0, 1e6));
    TALUS_TRY(within(kBaseLevel, print.baseLevel.value_or(0), -1e6, 1e6));
    return print.bed ? within(kBed, std::min(print.bed->x, print.bed->y), 1, 10000) : Result<>();
}

double millimetresPerMetre(const PrintOptions& print, glm::dvec2 size) {
    return print.size / std::max(size.x, size.y);
}

/// Raises a bead along each trail of a model, which has `scale` millimetres to the metre.
void raiseTrails(Heightfield& model, const Terrain& terrain, double millimetres, double scale) {
    constexpr double kBeadMillimetres = 1;  // two lines of a usual nozzle
    const Heightfield& land = *terrain.heights;
    const double reach = std::max<double>(kBeadMillimetres / 2 / scale, land.meanCell());
    std::set<std::size_t> raised;
    for (const Road& road : terrain.features.roads->all) {
        if (road.kind == RoadKind::Trail)
            forEachBeside(
                road.course, land, [reach](int) { return reach; },
                [&](const Beside& beside) { raised.insert(beside.sample); });
    }
    for (const std::size_t sample : raised) model.metres[sample] += static_cast<float>(millimetres);
}

/// The fewest pieces of about one size that fit the bed. They are cut along samples.
Result<std::vector<PrintPiece>> piecesOf(const ExportOptions& options, glm::ivec2 samples,
                                         glm::dvec2 size) {
    constexpr int kMostPieces = 400;
    TALUS_TRY(checkPrint(options));
    const glm::ivec2 cells = samples - 1;
    glm::ivec2 count(1);
    if (const std::optional<glm::dvec2> bed = options.print->bed) {
        const glm::dvec2 cell =
            size / glm::dvec2(cells) * millimetresPerMetre(*options.print, size);
        const glm::ivec2 fitting = glm::min(*bed / cell * (1 + 1e-9), glm::dvec2(cells));
        count = dividedUp(cells, glm::max(fitting, 1));
        if (std::min(fitting.x, fitting.y) < 1 || count.x * count.y > kMostPieces)
            return failAbout(export_option::kBed, ErrorCode::BadOption,
                             "is too small: a print has at most {} pieces, each of whole cells",
                             kMostPieces);
    }
    std::vector<PrintPiece> pieces;
    for (const ExportTile& tile : tilesSharingEdges(samples, count))
        pieces.push_back({tile.window, withSuffix(options.path, tile.suffix)});
    return pieces;
}

}  // namespace

Result<std::vector<std::filesystem::path>> printFiles(const ExportOptions& options,
                                                      glm::ivec2 samples, glm::dvec2 size) {
    TALUS_ASSIGN(const std::vector<PrintPiece> pieces, piecesOf(options, samples, size));
    std::vector<std::filesystem::path> paths(pieces.size());
    std::ranges::transform(pieces, paths.begin(), &PrintPiece::path);
    return paths;
}

Result<ExportReport> exportPrint(const Project& project, const ProjectFiles& files,
                                 const ExportOptions& options, const Progress& progress) {
    constexpr double kUsualError = 0.02;  // millimetres: well under a layer
    constexpr double kBuilding = 0.4;
    const glm::dvec2 size = sizeFor(project.terrain, files.terrain);
    TALUS_ASSIGN(const std::vector<PrintPiece> pieces,
                 piecesOf(options, samplesFor(project.terrain, files.terrain), size));
    OutputFiles outputs(project, options.rules);
    for (const PrintPiece& piece : pieces) TALUS_TRY(outputs.allows(piece.path));
    TALUS_TRY(outputs.check(pieces[0].path));
    TALUS_ASSIGN(const Terrain terrain,
                 buildTerrain(project.terrain, files.terrain, progress.part(0, kBuilding)));

    const PrintOptions& print = *options.print;
    const double scale = millimetresPerMetre(print, size);
    const double rise = scale * print.exaggeration;
    const double level = print.baseLevel.value_or(terrain.range.min);
    if (level > terrain.range.min)
        return failAbout(export_option::kBaseLevel, ErrorCode::BadOption,
                         "must not be above the lowest point, which is at {:g} m",
                         std::floor(terrain.range.min * 100.0) / 100);
    Heightfield model{terrain.heights->metres.copy(), size * scale};
    for (float& height : model.metres)
        height = static_cast<float>((double{height} - level) * rise + print.base);
    if (print.trails > 0) {
        if (!terrain.features.roads ||
            std::ranges::count(terrain.features.roads->all, RoadKind::Trail, &Road::kind) == 0)
            return failAbout(export_option::kTrails, ErrorCode::BadOption,
                             "this land has no trail");
        raiseTrails(model, terrain, print.trails, scale);
    }

    std::size_t triangles = 0;
    const double share = (1 - kBuilding) / static_cast<double>(pieces.size());
    double done = kBuilding;
    for (const auto& [window, path] : pieces) {
        // Each has its south-west corner at the origin.
        model.centre -= model.worldAt({window.first.x, window.last().y});
        SurfaceMesh mesh{model, window};
        TALUS_ASSIGN(mesh.adaptive,
                     triangulate(model.metres, window,
                                 options.maxError ? *options.maxError * rise : kUsualError,
                                 progress.part(done, done + share / 2)));
        triangles += mesh.triangleCount();
        TALUS_ASSIGN(StagedFile * file, outputs.add(path));
        const Progress writing = progress.part(done + share / 2, done + share);
        TALUS_TRY(lowerCase(path.extension().string()) == ".3mf"
                      ? write3mf(mesh, *file, writing)
                      : writeStl(mesh, 0.0F, *file, writing, "millimetres"));
        done += share;
    }
    TALUS_TRY(progress.reach(1));
    TALUS_TRY(refuseOverwriteIfIncomplete(outputs.targets(), files.holes()));
    OutputSet set{.named = options.path};
    if (pieces.size() > 1)
        set.pattern = withSuffix(options.path, kAnyTileSuffix).filename().string();
    TALUS_ASSIGN(OutputChanges changes, outputs.commit(set));
    return ExportReport{
        outputs.targets(),
        fmt::format("Wrote {}{}\n{} triangles; {:.1f} x {:.1f} x {:.1f} mm in all, at 1:{:.0f}\n",
                    pieces[0].path.string(),
                    pieces.size() > 1 ? fmt::format(", one of {} pieces", pieces.size()) : "",
                    triangles, model.size.x, model.size.y, rangeOf(model.metres).max, 1000 / scale),
        terrain, std::move(changes)};
}

}  // namespace talus
