// The part of Session that opens, saves and recovers.

#include "model/session.hpp"
#include "talus/io/import/files/map_set.hpp"
#include "talus/project/format/presets.hpp"

namespace talus {

namespace {

/// Whether a source is the one before under another name: moved, or a later version. The project
/// then keeps its scale, so that layers and hand edits stay in place.
bool isRevision(const Project& project, const ImportedMap& before, const ImportedMap& now) {
    ImportOptions renamed = before.source.file;
    renamed.path = now.source.file.path;
    return renamed == now.source.file && before.info.metres == now.info.metres &&
           (before.info.samples == now.info.samples || !sheetsIn(project.terrain.graph).empty());
}

}  // namespace

void Session::open(const ProjectRequest& request) {
    Result<OpenedProject> opened = readProject(request);
    if (!notices.check(opened)) return preferences.forget(request.file);
    const std::string name =
        !request.file.empty()
            ? (request.file.has_filename() ? request.file : request.file.parent_path())
                  .filename()
                  .string()
        : !request.preset.empty() ? request.preset
                                  : std::string(kDefaultPreset);
    const std::filesystem::path path = opened->fromProjectFile ? request.file : "";
    open({.opened = std::move(*opened),
          .identity = {.name = name,
                       .path = path,
                       .unsaved = !path.empty() &&
                                  (!request.assignments.empty() || !request.pathFiles.empty())},
          .askedFor = request.more.empty() ? request.file : ""});
}

void Session::open(Candidate candidate) {
    finishStep();
    problem.reset();
    candidate_ = std::move(candidate);
    givenUp_ = project();
    opening_.start([opened = candidate_.opened, loader = ProjectLoader(files())](
                       const Progress& progress) mutable -> Result<Loaded> {
        TALUS_TRY(loader.fit(opened, progress));
        ProjectFiles files = loader.loadAvailable(opened.project, progress);
        TALUS_TRY(progress.check());
        TALUS_TRY(files.require(Needs::Source));
        std::vector<std::string> others;
        if (!opened.fromProjectFile && files.source)
            others = otherTilesOf(files.source->source.file);
        return Loaded{std::move(opened), std::move(files), std::move(others)};
    });
}

void Session::retryProblem() {
    assert(problem);
    ImportProblem retried = *std::exchange(problem, std::nullopt);
    if (!retried.ofOpenProject) return open(std::move(retried.candidate));
    project().terrain.source.file = retried.candidate.opened.project.terrain.source.file;
}

void Session::finishOpening(Result<Loaded> loaded) {
    Candidate candidate = std::exchange(candidate_, {});
    if (!loaded) {
        const Error& error = loaded.error();
        const bool moved = candidate.opened.fromProjectFile && error.code == ErrorCode::NotFound;
        if (moved || error.code == ErrorCode::NeedsImportSetting) {
            problem = {std::move(candidate), error};
        } else if (!notices.check(loaded) && !error.cancelled) {
            preferences.forget(candidate.askedFor);
        }
        return;
    }
    if (modified() && !sameWork(project(), givenUp_)) {
        return notices.say(fmt::format("{} was not opened, because {} was changed meanwhile.",
                                       candidate.identity.name, name()),
                           true);
    }

    // A preset or a heightmap can be undone. Another project brings its own past.
    if (candidate.opened.fromProjectFile) history_.clear();
    candidate.identity.original = std::move(loaded->opened.project);
    document_.open(std::move(candidate.identity));
    assets_.reset(std::move(loaded->files));
    history_.record(document_, files(), "Open " + name());
    if (candidate.recovering) {
        if (stampOf(path()).modified > stampOf(candidate.recovering->file()).modified)
            document_.disownFile();
        autosave_.inherit(std::move(*candidate.recovering));
    }
    preferences.remember(candidate.askedFor);
    openedTile_ = project().terrain.source.file.path;
    otherTiles_ = std::move(loaded->otherTiles);
    if (!otherTiles_.empty())
        notices.say(fmt::format("{} is one of {} tiles. The inspector can join them.", name(),
                                otherTiles_.size() + 1));

    land_.forget();
    placement_ =
        loaded->opened.newSource || loaded->opened.newSeed ? Placement::Frame : Placement::Lift;
    cameraAssignments_ = std::move(loaded->opened.assignments);
}

void Session::finishSourceChange(const Assets::SourceChange& change) {
    if (!change.outcome && change.outcome.error().code == ErrorCode::NeedsImportSetting) {
        problem = {.candidate = {.opened = {project()}, .identity = {name()}},
                   .error = change.outcome.error(),
                   .ofOpenProject = true};
        problem->candidate.opened.project.terrain.source.file = change.wanted;
        return;
    }
    if (!notices.check(change.outcome)) return;
    const ImportedMap& imported = *files().source;
    const double sizeBefore = project().terrain.world.size;
    if (change.before && isRevision(project(), *change.before, imported)) {
        project().terrain.source.file = imported.source.file;
    } else {
        change.before ? readopt(project(), *change.before, imported) : adopt(project(), imported);
    }
    land_.forget();
    placement_ = project().terrain.world.size == sizeBefore ? Placement::Lift : Placement::Frame;
    cameraAssignments_.clear();
}

bool Session::save(const std::filesystem::path& path) {
    assets_.follow(project());
    // A copy must not export over the scene of the project that it came from.
    const bool copy = !this->path().empty() && realPath(path) != this->path();
    const std::string exportFolder = project().exporting.folder;
    if (copy) project().exporting.folder.clear();
    const Result<OutputChanges> saved = document_.save(path);
    if (!notices.check(saved)) {
        project().exporting.folder = exportFolder;
        return false;
    }
    autosave_.catchUp(document_);
    preferences.remember(path);
    notices.say("Saved " + this->path().string());
    notices.sayAll(saved->notes());
    return true;
}

void Session::findRecoverable() {
    abandoned_.clear();
    abandoned_ = CrashCopy::abandonedIn(autosave_.folder());
}

void Session::recover() {
    assert(recoverable() != nullptr);
    const auto copy = std::make_shared<CrashCopy>(std::move(abandoned_.front()));
    abandoned_.clear();
    Result<OpenedProject> opened = readProject({copy->file()});
    if (!notices.check(opened)) return;
    open({.opened = std::move(*opened),
          .identity = {.name = copy->name(), .path = copy->origin(), .unsaved = true},
          .recovering = copy});
}

void Session::discardRecoverable() {
    assert(recoverable() != nullptr);
    abandoned_.front().remove();
    abandoned_.erase(abandoned_.begin());
}

}  // namespace talus
