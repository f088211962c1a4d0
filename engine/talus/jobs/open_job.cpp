#include "talus/jobs/open_job.hpp"

#include "talus/core/text.hpp"
#include "talus/graph/evaluation/showing.hpp"
#include "talus/io/import/files/map_set.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/jobs/batch.hpp"
#include "talus/lod/clipmap.hpp"
#include "talus/look/shading/sky_sun.hpp"
#include "talus/project/views/framing.hpp"
#include "talus/project/views/viewpoint.hpp"

namespace talus {
namespace {

void noteProblems(const Plan& plan, const JobMonitor& monitor) {
    for (const NodeProblem& problem : plan.problems()) monitor.note(problem.error().message);
    for (const NodeProblem& warning : plan.warnings()) monitor.note(warning.error().message);
}

}  // namespace

std::vector<std::string> notesOn(const ImportedMap& imported) {
    std::vector<std::string> notes = imported.info.notes;
    if (const std::vector<std::string> others = otherTilesOf(imported.source.file);
        !others.empty()) {
        notes.push_back(fmt::format(
            "It is one of {} tiles, with {}{}. Name them all, or their folder, to join them.",
            others.size() + 1, std::filesystem::path(others[0]).filename().string(),
            others.size() > 1 ? " and others" : ""));
    }
    return notes;
}

Result<ProjectFiles> openFiles(OpenedProject& opened, Needs needs, const JobMonitor& monitor,
                               const Progress& progress) {
    ProjectLoader loader;
    TALUS_TRY(loader.fit(opened, progress));
    TALUS_ASSIGN(ProjectFiles files, loader.load(opened.project, progress, needs));
    // A problem on the way to the result is an error, which the build gives.
    if (const Plan plan(opened.project.terrain, files.terrain); plan.check(plan.results()))
        noteProblems(plan, monitor);
    const Nodes& graph = opened.project.terrain.graph;
    if (const Node* base = firstNode<BaseNode>(graph);
        base != nullptr && base->enabled && files.source && !leadsToResult(graph, *base))
        monitor.note(fmt::format(
            "the heightmap is not shown, as nodes.{} does not lead to graph.output.", base->id));
    if (opened.newSource) monitor.noteAll(notesOn(*files.source));
    monitor.noteAll(std::exchange(opened.notes, {}));
    monitor.noteAll(files.notes());
    if (followSkySun(opened.project.look, files.look))
        monitor.note(
            "The sun stands where the skybox has its own. Set sun.time to place it yourself.");
    return files;
}

void noteConflicts(const Terrain& terrain, const JobMonitor& monitor) {
    for (const Conflict& conflict : terrain.conflicts) monitor.note(conflict.sentence());
}

Result<> frameIfNew(const OpenedProject& opened, Project& project, const Terrain& terrain,
                    double aspect) {
    if (!opened.newSource && !opened.newSeed) return {};
    return frameNewLand(project, terrain, aspect, opened.assignments);
}

Result<BuiltProject> buildProject(OpenedProject opened, Needs needs, double aspect,
                                  const JobMonitor& monitor, std::string_view node) {
    const auto stage = monitor.begin("Building");
    TALUS_ASSIGN(const ProjectFiles files,
                 openFiles(opened, needs, monitor, stage->progress().part(0, 0.3)));
    Project& project = opened.project;
    if (!node.empty())
        TALUS_TRY(
            withContext("--node", showOutput(project.terrain, files.terrain, lowerCase(node))));
    if (project.terrain.world.endless) return BuiltProject{std::move(project), files};
    if (isStreamed(project.terrain, files.terrain)) {
        TALUS_ASSIGN(const DrawablePtr rough, roughWhole(project.terrain, files.terrain));
        TALUS_TRY(frameIfNew(opened, project, rough->terrain, aspect));
        return BuiltProject{std::move(project), files};
    }
    TALUS_ASSIGN(Terrain terrain,
                 buildTerrain(project.terrain, files.terrain, stage->progress().part(0.3, 1)));
    noteConflicts(terrain, monitor);
    TALUS_TRY(frameIfNew(opened, project, terrain, aspect));
    project.camera = aboveGround(project.camera, terrain);
    return BuiltProject{std::move(project), files, std::move(terrain)};
}

Result<> saveJob(const ProjectRequest& request, const std::filesystem::path& output,
                 const JobMonitor& monitor) {
    TALUS_TRY(requireExtension(output, ".talus"));
    TALUS_ASSIGN(OpenedProject opened, readProject(request));
    // A project may be saved over itself, but not over anything else that it was made from.
    OutputRules rules = rulesFor(request, opened);
    if (opened.fromProjectFile) rules.projectFile.clear();
    TALUS_TRY(OutputFiles(opened.project, rules).allows(output));
    if (opened.newSource || opened.newSeed) {
        TALUS_ASSIGN(BuiltProject built,
                     buildProject(opened, Needs::Land, kFramingAspect, monitor));
        opened.project = std::move(built.project);
    } else {
        ProjectLoader loader;
        TALUS_TRY(loader.fit(opened));
        monitor.noteAll(opened.notes);
        const ProjectFiles files = loader.loadAvailable(opened.project, {}, Needs::Land);
        noteProblems(Plan(opened.project.terrain, files.terrain), monitor);
    }
    TALUS_ASSIGN(const OutputChanges changes, saveProjectWithBackup(opened.project, output));
    monitor.noteAll(changes.notes());
    return {};
}

}  // namespace talus
