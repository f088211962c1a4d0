// The commands that write files.

#include <map>

#include "cli/commands.hpp"
#include "cli/terminal_job.hpp"
#include "talus/core/text.hpp"
#include "talus/gpu/context.hpp"
#include "talus/graph/chain.hpp"
#include "talus/graph/libnoise_source.hpp"
#include "talus/graph/showing.hpp"
#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/export/scene/scene_export.hpp"
#include "talus/io/project_file.hpp"
#include "talus/jobs/sheets/contact_sheet.hpp"
#include "talus/jobs/sheets/lettering.hpp"
#include "talus/jobs/sheets/map_sheet.hpp"
#include "talus/lod/clipmap.hpp"
#include "talus/look/relief.hpp"
#include "talus/platform/machine.hpp"
#include "talus/project/framing.hpp"
#include "talus/project/viewpoint.hpp"
#include "talus/render/features.hpp"
#include "talus/render/renderer.hpp"

namespace talus::cli {
namespace {

struct Scene {
    Project project;
    Terrain terrain;
    ProjectFiles files;
};

void printNotes(const std::vector<std::string>& notes) {
    for (const std::string& note : notes) fmt::print(stderr, "note: {}\n", note);
}

void printProblems(const Plan& plan) {
    for (const NodeProblem& problem : plan.problems()) printNotes({problem.error().message});
    for (const NodeProblem& warning : plan.warnings()) printNotes({warning.error().message});
}

void printNotes(const ProjectFiles& files, const OpenedProject& opened) {
    // A problem on the way to the result is an error, which the build gives.
    if (const Plan plan(opened.project.terrain, files.terrain); plan.check(plan.results()))
        printProblems(plan);
    const Nodes& graph = opened.project.terrain.graph;
    if (const Node* base = firstNode<BaseNode>(graph);
        base != nullptr && base->enabled && files.source && !leadsToResult(graph, *base))
        fmt::print(stderr,
                   "note: the heightmap is not shown, as nodes.{} does not lead to graph.output.\n",
                   base->id);
    if (opened.newSource) printNotes(notesOn(*files.source));
    printNotes(files.notes());
}

/// Finds a view for a new heightmap or a new seed. What the command line sets still wins.
Result<> frameIfNew(Project& project, const Terrain& terrain, double aspect,
                    const OpenedProject& opened) {
    if (!opened.newSource && !opened.newSeed) return {};
    return frameNewLand(project, terrain, aspect, opened.assignments);
}

/// Builds the terrain and settles the camera: framed for a new heightmap, and out of the ground.
Result<Scene> buildScene(const ProjectRequest& request, double aspect, Needs needs,
                         std::string_view node = {}) {
    const TerminalJob job("Building");
    ProjectLoader loader;
    TALUS_ASSIGN(OpenedProject opened, loader.open(request, job.progress().part(0, 0.3)));
    Project& project = opened.project;
    TALUS_ASSIGN(const ProjectFiles files,
                 loader.load(project, job.progress().part(0, 0.3), needs));
    printNotes(files, opened);
    if (!node.empty())
        TALUS_TRY(
            withContext("--node", showOutput(project.terrain, files.terrain, lowerCase(node))));
    if (project.terrain.world.endless)
        return Scene{std::move(project), {}, files};  // it is built around the camera
    if (isStreamed(project.terrain, files.terrain)) {
        TALUS_ASSIGN(const DrawablePtr rough, roughWhole(project.terrain, files.terrain));
        TALUS_TRY(frameIfNew(project, rough->terrain, aspect, opened));
        return Scene{std::move(project), {}, files};
    }
    TALUS_ASSIGN(Terrain terrain,
                 buildTerrain(project.terrain, files.terrain, job.progress().part(0.3, 1)));
    TALUS_TRY(frameIfNew(project, terrain, aspect, opened));
    project.camera = aboveGround(project.camera, terrain);
    return Scene{std::move(project), std::move(terrain), files};
}

/// The same error in the words of the command line.
Error withFlags(Error error) {
    static const std::map<std::string_view, std::string_view> kFlags{
        {export_option::kMaxError, "--max-error"},
        {export_option::kSolidBase, "--base"},
        {export_option::kTiles, "--tiles"},
        {export_option::kOnlyTile, "--tile"},
        {export_option::kRange, "--range"},
        {export_option::kNode, "--node"},
        {export_option::kPrintSize, "--print-size"},
        {export_option::kExaggeration, "--exaggeration"},
        {export_option::kBed, "--bed"},
        {export_option::kBaseLevel, "--base-level"},
        {export_option::kBits, "--bits"}};
    if (error.code == ErrorCode::BadOption) {
        const std::string_view flag = kFlags.at(error.subject);
        error.message.replace(0, error.subject.size(), flag);
        error.subject = flag;
    }
    if (error.code == ErrorCode::TooLarge && error.subject == "world.resolution")
        error.message += " (see --tiles)";
    return error;
}

Result<Grid<Color>> drawPicture(Renderer& renderer, const Frame& frame) {
    if (const gpu::Capabilities driver = gpu::capabilities(); driver.software && hasGraphicsCard())
        fmt::print(stderr,
                   "note: drawing with {}, since no driver for the graphics card was found. See "
                   "talus doctor.\n",
                   driver.renderer);
    std::optional<TerminalJob> job;
    if (std::pow(samplesPerSide(frame), 2) * frame.size.x * frame.size.y > Renderer::kTileSamples)
        job.emplace("Drawing");
    Result<Grid<Color>> pixels = renderer.picture(frame, job ? job->progress() : Progress());
    if (const std::string notice = renderer.budget().notice(); pixels && !notice.empty())
        fmt::print(stderr, "note: {}\n", notice);
    return pixels;
}

/// An endless world gives the region that it exports.
Result<Grid<Color>> renderMap(Scene scene, const RenderArguments& arguments) {
    if (!scene.terrain.heights) {
        TALUS_ASSIGN(scene.terrain,
                     buildTerrain(unstreamed(scene.project.terrain, scene.files.terrain),
                                  scene.files.terrain));
    }
    return drawMapSheet(scene.terrain, scene.project, scene.files, *arguments.map, arguments.size);
}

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

Result<> requireExtension(const std::filesystem::path& path, std::string_view extension) {
    if (lowerCase(path.extension().string()) == extension) return {};
    return fail("{}: the name must end in {}", path.string(), extension);
}

Result<Grid<Color>> renderPicture(const ProjectRequest& request, const RenderArguments& arguments) {
    TALUS_ASSIGN(Scene scene,
                 buildScene(request, 1.0 * arguments.size.x / arguments.size.y,
                            arguments.map ? Needs::Land : Needs::Everything, arguments.node));
    if (const TerrainOptions& land = scene.project.terrain;
        hasColor(land.graph) && isStreamed(land, scene.files.terrain))
        fmt::print(stderr, "note: {} does not draw graph.color.\n",
                   land.world.endless ? "an endless world" : "a streamed map");
    if (arguments.map) return renderMap(std::move(scene), arguments);
    Camera& camera = scene.project.camera;
    if (const std::vector<double>& pose = arguments.camera; !pose.empty()) {
        camera = {
            {pose[0], pose[1], pose[2]}, std::fmod(pose[3], 360), pose[4], camera.fieldOfView};
        TALUS_TRY(validate(settingsOf(scene.project)));
    }

    TALUS_ASSIGN(const auto context, gpu::headlessContext());
    const TerrainOptions& options = scene.project.terrain;
    TALUS_ASSIGN(const DrawablePtr drawable,
                 isStreamed(options, scene.files.terrain)
                     ? Clipmap(options, scene.files.terrain).around(camera.position)
                     : makeDrawable(scene.terrain, {gpu::capabilities().maxTextureSize}));
    if (arguments.camera.empty()) camera = aboveGround(camera, drawable->terrain);
    if (aboveGround(camera, drawable->terrain) != camera)
        fmt::print(stderr, "note: --camera is under the ground.\n");
    camera = Relief(drawable->terrain, scene.project.look).lifted(camera);
    printNotes(scene.files.holes());
    if (drawable->reduced()) fmt::print(stderr, "note: {}\n", drawable->reductionNotice());
    Renderer renderer;
    renderer.setTerrain(drawable);
    const Frame frame{camera,         scene.project.look, arguments.size,
                      arguments.view, arguments.time,     scene.files.look};
    TALUS_ASSIGN(Grid<Color> pixels, drawPicture(renderer, frame));
    drawLegend(pixels, legendOf(arguments.view));
    return pixels;
}

/// An export, and for a contact sheet a map of its land.
struct Exported {
    ExportReport report;
    Grid<Color> map{};
};

Result<Exported> exportOne(const ProjectRequest& request, const ExportArguments& arguments,
                           bool withMap) {
    constexpr int kMapSide = 320;
    const ExportOptions& options = arguments.options;
    const TerminalJob job("Exporting");
    const Progress loading = job.progress().part(0, 0.2);
    ProjectLoader loader;
    TALUS_ASSIGN(OpenedProject opened, loader.open(request, loading));
    Project& project = opened.project;
    TALUS_ASSIGN(
        const ProjectFiles files,
        loader.load(project, loading, arguments.scene ? Needs::Everything : needsOf(options)));
    printNotes(files, opened);
    if (!arguments.scene) printNotes(exportForecast(project, files, options));
    const Progress writing = job.progress().part(files.all.empty() ? 0 : 0.2, 1);
    const auto placeCamera = [&](Project& built, const Terrain& terrain) {
        return frameIfNew(built, terrain, 16.0 / 9, opened);
    };
    Exported exported;
    TALUS_ASSIGN(exported.report,
                 arguments.scene           ? exportScene(project, files,
                                                         {options.path, options.rules, placeCamera}, writing)
                 : isCppFile(options.path) ? exportCpp(project, files, options)
                                           : exportTerrain(project, files, options, writing));
    printNotes(files.holes());
    if (!withMap) return exported;
    Terrain& land = exported.report.land;
    if (!land.heights) {
        project.terrain.world.resolution = kMapSide;
        TALUS_ASSIGN(land, buildTerrain(project.terrain, files.terrain));
    }
    exported.map =
        drawMap(land, project.look.water, MapStyle::Topographic, glm::ivec2(kMapSide)).pixels;
    return exported;
}

/// Runs a command once, or for each item of a batch.
Result<> run(const ProjectRequest& request, const BatchOptions& batch, BatchCommand command) {
    if (!batch.wanted()) {
        TALUS_ASSIGN(const Made made, command.make(request, command.output, rulesFor(request)));
        printNotes(made.changes.notes());
        return {};
    }
    command.drawSheet = drawContactSheet;
    command.report = [](const std::string& line) {
        fmt::print("{}\n", line);
        std::fflush(stdout);
    };
    command.note = [](const std::string& note) { printNotes({note}); };
    return runBatch(request, batch, command);
}

}  // namespace

Result<> render(const ProjectRequest& request, const RenderArguments& arguments,
                const BatchOptions& batch) {
    const auto make = [&](const ProjectRequest& item, const std::filesystem::path& output,
                          const OutputRules& rules) -> Result<Made> {
        TALUS_TRY(requireExtension(output, ".png"));
        TALUS_ASSIGN(const OpenedProject named, readProject(item));
        OutputFiles outputs(named.project, rules);
        TALUS_TRY(outputs.check(output));
        TALUS_ASSIGN(const Grid<Color> pixels, renderPicture(item, arguments));
        TALUS_ASSIGN(StagedFile * file, outputs.add(output));
        TALUS_TRY(writePicture(pixels, *file));
        TALUS_ASSIGN(OutputChanges changes, outputs.commit({.named = output}));
        return Made{
            {output}, std::move(changes), batch.wanted() ? thumbnailOf(pixels) : Grid<Color>()};
    };
    return run(request, batch, {.output = arguments.output, .make = make});
}

Result<> exportFiles(const ProjectRequest& request, const ExportArguments& arguments,
                     const BatchOptions& batch) {
    const auto make = [&](const ProjectRequest& item, const std::filesystem::path& output,
                          const OutputRules& rules) -> Result<Made> {
        ExportArguments own = arguments;
        own.options.path = output;
        own.options.rules = rules;
        TALUS_ASSIGN(Exported exported, exportOne(item, own, batch.wanted()).map_error(withFlags));
        if (!batch.wanted()) fmt::print("{}", exported.report.summary);
        return Made{std::move(exported.report.files), std::move(exported.report.changes),
                    batch.wanted() ? thumbnailOf(exported.map) : Grid<Color>()};
    };
    return run(request, batch,
               {.output = arguments.options.path, .isFolder = arguments.scene, .make = make});
}

Result<> newProject(const ProjectRequest& request, const std::filesystem::path& output) {
    TALUS_TRY(requireExtension(output, ".talus"));
    ProjectLoader loader;
    TALUS_ASSIGN(OpenedProject opened, loader.open(request));
    // A project may be saved over itself, but not over anything else that it was made from.
    OutputRules rules = rulesFor(request);
    if (opened.fromProjectFile) rules.projectFile.clear();
    TALUS_TRY(OutputFiles(opened.project, rules).allows(output));
    if (opened.newSource || opened.newSeed) {
        TALUS_ASSIGN(Scene scene, buildScene(request, 16.0 / 9, Needs::Land));
        opened.project = std::move(scene.project);
    } else {
        printProblems(Plan(opened.project.terrain,
                           loader.loadAvailable(opened.project, {}, Needs::Land).terrain));
    }
    TALUS_ASSIGN(const OutputChanges changes, saveProjectWithBackup(opened.project, output));
    printNotes(changes.notes());
    return {};
}

}  // namespace talus::cli
