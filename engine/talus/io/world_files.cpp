#include "talus/io/world_files.hpp"

#include <set>

#include "talus/core/out_of_memory.hpp"
#include "talus/core/text.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/look/shading/sky_sun.hpp"
#include "talus/scene/world_state.hpp"

namespace talus {
namespace {

/// For WorldState::loadFiles.
struct FileReader {
    ProjectLoader loader;
    ImportOptions source;  ///< The heightmap that the project's scale was taken from.

    Result<> operator()(WorldState& state) {
        const ImportOptions wanted = state.project.terrain.source.file;
        OpenedProject opened{.project = state.project,
                             .newSource = !wanted.path.empty() && wanted != source,
                             .sourceBefore = source};
        TALUS_TRY(loader.fit(opened));
        ProjectFiles files = loader.loadAvailable(opened.project);
        TALUS_TRY(files.require(Needs::Land));
        // A picture or model that was missing from the start fails only the drawing.
        for (const LoadedFile& file : files.all) {
            if (!file.problem || file.usable()) continue;
            const std::string path = file.reference.blamedFor(*file.problem).file.path;
            if (opening) missing.insert(path);
            if (!missing.contains(path))
                return withContext(file.reference.blamedFor(*file.problem).key,
                                   Result<>(tl::unexpected(*file.problem)));
        }
        opening = false;
        source = wanted;
        state.project = std::move(opened.project);
        followSkySun(state.project.look, files.look);
        state.drawable = files.require(Needs::Everything);
        state.inputs = std::move(files.terrain);
        state.images = std::move(files.look);
        return {};
    }

    bool opening = true;
    std::set<std::string> missing{};
};

}  // namespace

Result<World> openWorld(const std::filesystem::path& file) {
    if (file.empty()) return fail("openWorld needs the name of a file");
    ProjectLoader loader;
    TALUS_ASSIGN(OpenedProject opened, readProject({file}));
    // Programs rely on a heightmap having the default sun, and no sea or trees.
    if (!opened.fromProjectFile) opened.project.look = {};
    opened.look.clear();
    TALUS_TRY(loader.fit(opened));
    const auto state = std::make_shared<WorldState>(WorldState{std::move(opened.project)});
    state->loadFiles = FileReader{std::move(loader), state->project.terrain.source.file};
    TALUS_TRY(state->loadFiles(*state));
    return World(state);
}

Result<> saveWorld(const World& world, const std::filesystem::path& file) {
    return saveProject(world.state().project, file);
}

Result<std::string> exportWorld(const World& world, const std::filesystem::path& file,
                                std::string_view target) {
    TALUS_ASSIGN(const int index, parseChoice(target, kExportTargetNames));
    const WorldState& state = world.state();
    const auto* reader = state.loadFiles.target<FileReader>();
    ProjectLoader loader = reader != nullptr ? reader->loader : ProjectLoader();
    const ExportOptions options{.path = file, .target = static_cast<ExportTarget>(index)};
    TALUS_ASSIGN(const ProjectFiles files, loader.load(state.project, {}, needsOf(options)));
    TALUS_ASSIGN(const ExportReport report,
                 catchBadAlloc([&] { return exportTerrain(state.project, files, options); }));
    std::string text = report.summary;
    for (const std::string& note : report.changes.notes()) text += note + '\n';
    return text;
}

}  // namespace talus
