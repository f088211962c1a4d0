#include "talus/jobs/export_job.hpp"

#include "talus/core/text.hpp"
#include "talus/graph/evaluation/libnoise_source.hpp"
#include "talus/io/export/scene/scene_export.hpp"
#include "talus/jobs/contact_sheet.hpp"
#include "talus/jobs/open_job.hpp"
#include "talus/look/cartography.hpp"

namespace talus {
namespace {

bool isCppFile(const std::filesystem::path& path) {
    return parseChoice(path.extension().string(), choices(".hpp", ".h", ".cpp")).has_value();
}

Result<ExportReport> exportCpp(const Project& project, const ProjectFiles& files,
                               const ExportOptions& options) {
    if (options.tiles || options.target != ExportTarget::Any || options.map != MapKind::Height)
        return fail("{}: C++ takes no --tiles, --for or --map", options.path.string());
    const std::string link =
        options.node.empty() ? landLink(project.terrain.graph) : lowerCase(options.node);
    TALUS_ASSIGN(const std::string source,
                 libnoiseSource(Plan(project.terrain, files.terrain), link));
    OutputFiles outputs(project, options.rules);
    TALUS_ASSIGN(StagedFile * file, outputs.add(options.path));
    TALUS_TRY(file->write(source));
    ExportReport report{{options.path}, fmt::format("Wrote {}\n", options.path.string())};
    TALUS_ASSIGN(report.changes, outputs.commit({.named = options.path}));
    return report;
}

/// An export, and for a contact sheet a map of its land.
struct Exported {
    ExportReport report;
    Grid<Color> map{};
};

Result<Exported> exportOne(OpenedProject opened, const ExportArguments& arguments, bool withMap,
                           const JobMonitor& monitor) {
    constexpr int kMapSide = 320;
    const ExportOptions& options = arguments.options;
    const auto stage = monitor.begin("Exporting");
    TALUS_ASSIGN(const ProjectFiles files,
                 openFiles(opened, arguments.scene ? Needs::Everything : needsOf(options), monitor,
                           stage->progress().part(0, 0.2)));
    Project& project = opened.project;
    if (!arguments.scene) monitor.noteAll(exportForecast(project, files, options));
    const Progress writing = stage->progress().part(files.all.empty() ? 0 : 0.2, 1);
    const auto placeCamera = [&](Project& built, const Terrain& terrain) {
        return frameIfNew(opened, built, terrain, kFramingAspect);
    };
    Exported exported;
    TALUS_ASSIGN(exported.report,
                 arguments.scene           ? exportScene(project, files,
                                                         {options.path, options.rules, placeCamera}, writing)
                 : isCppFile(options.path) ? exportCpp(project, files, options)
                                           : exportTerrain(project, files, options, writing));
    monitor.noteAll(files.holes());
    noteConflicts(exported.report.land, monitor);
    if (!withMap) return exported;
    Terrain& land = exported.report.land;
    if (!land.heights) {
        project.terrain.world.resolution = kMapSide;
        TALUS_ASSIGN(land, buildTerrain(project.terrain, files.terrain));
    }
    exported.map =
        drawMap(land, project.terrain.sea, MapStyle::Topographic, glm::ivec2(kMapSide)).pixels;
    return exported;
}

}  // namespace

Result<> exportJob(const ProjectRequest& request, const ExportArguments& arguments,
                   const BatchOptions& batch, const JobMonitor& monitor) {
    const auto make = [&](const OpenedProject& opened, const std::filesystem::path& output,
                          const OutputRules& rules) -> Result<Made> {
        ExportArguments own = arguments;
        own.options.path = output;
        own.options.rules = rules;
        TALUS_ASSIGN(Exported exported, exportOne(opened, own, batch.wanted(), monitor));
        if (!batch.wanted()) monitor.report(exported.report.summary);
        return Made{std::move(exported.report.files), std::move(exported.report.changes),
                    batch.wanted() ? thumbnailOf(exported.map) : Grid<Color>()};
    };
    return runItems(request, batch,
                    {arguments.options.path, arguments.scene, make, drawContactSheet}, monitor);
}

}  // namespace talus
