#include "model/session.hpp"

#include "talus/io/project_file.hpp"
#include "talus/project/framing.hpp"
#include "talus/project/presets.hpp"

namespace talus {

void Session::open(const ProjectRequest& request) {
    Result<OpenedProject> opened = readProject(request);
    if (!notices.check(opened)) return;
    Candidate candidate{.opened = std::move(*opened), .assignments = request.assignments};
    if (std::error_code gone; exists(request.file, gone)) preferences.remember(request.file);
    if (candidate.opened.fromProjectFile) candidate.path = std::filesystem::absolute(request.file);
    candidate.name = !request.file.empty()     ? request.file.filename().string()
                     : !request.preset.empty() ? request.preset
                                               : std::string(kDefaultPreset);
    open(std::move(candidate));
}

void Session::open(Candidate candidate) {
    problem.reset();
    replacing_ = candidate.replaces;
    loading_.start(
        [candidate = std::move(candidate), loader = loader_](const Progress& progress) mutable {
            Result<ProjectFiles> files =
                loader.fit(candidate.opened, candidate.assignments, progress).and_then([&] {
                    return loader.load(candidate.opened.project, progress);
                });
            return Loaded{std::move(candidate), std::move(files), std::move(loader)};
        });
}

bool Session::save(const std::filesystem::path& path) {
    if (!notices.check(saveProject(project, path))) return false;
    saved_ = project;
    path_ = std::filesystem::absolute(path);
    name_ = path.filename().string();
    preferences.remember(path);
    notices.say("Saved " + path_.string());
    return true;
}

bool Session::modified() const {
    return !name_.empty() && (!saved_ || !sameWork(project, *saved_));
}

void Session::finishStep() {
    history_.budget = static_cast<std::size_t>(preferences.undoMebibytes) << 20;
    if (!loading() && !name_.empty() && importsOf(project) == filesWanted_)
        history_.record(project, files_);
}

void Session::travel(int steps) {
    finishStep();
    if (loading() || history_.steps().empty()) return;
    const History::Step& step = history_.goTo(history_.current() + steps);
    const Camera camera = project.camera;
    project = step.project;
    if (files_.terrain != step.files.terrain) requested_.reset();
    if (files_.source == step.files.source) project.camera = camera;
    files_ = step.files;
    filesWanted_ = filesLoaded_ = importsOf(project);
}

std::string_view Session::sculptingObstacle() const {
    if (project.terrain.world.endless)
        return "Switch Endless off to sculpt. Hand edits show in the endless world too.";
    if (!upToDate()) return "The land is still being built.";
    if (terrain()->reduced())
        return "A map that is shown reduced cannot be sculpted. Lower world.resolution while you "
               "work.";
    return {};
}

void Session::keepStroke(HandEdits edits, DrawablePtr drawable) {
    // If something else changed during the stroke, the drawable is stale and the builder takes
    // over.
    const bool current = upToDate();
    project.terrain.edits = std::move(edits);
    history_.record(project, files_, std::string(kBrushNames[static_cast<int>(brush.kind)]));
    if (!current) return;
    requested_ = project.terrain;
    terrain_ = std::move(drawable);
}

void Session::set(std::string_view key, std::string_view text) {
    const Settings ofBrush = settingsOf(brush, stampPath);
    const Result<const Setting*> found = findSetting(ofBrush, key);
    notices.check(found ? assign(**found, text) : setValue(project, key, text));
}

void Session::accept(Loaded loaded) {
    Candidate& candidate = loaded.candidate;
    if (!loaded.files) {
        const Error& error = loaded.files.error();
        const bool moved = candidate.opened.fromProjectFile && error.code == ErrorCode::NotFound;
        const bool curable = moved || error.code == ErrorCode::NeedsImportSetting;
        if (candidate.replaces && curable) {
            problem = ImportProblem{std::move(candidate), error.message};
        } else {
            notices.check(loaded.files);
        }
        return;
    }

    const bool inputsChanged = files_.terrain != loaded.files->terrain;
    files_ = std::move(*loaded.files);
    loader_ = std::move(loaded.loader);
    filesWanted_ = filesLoaded_ = importsOf(candidate.opened.project);
    const bool newSource = candidate.opened.newSource;
    if (candidate.replaces) {
        saved_ = original_ = project = std::move(candidate.opened.project);
        if (candidate.unsaved) saved_.reset();
        // A preset or a heightmap can be undone. Another project brings its own past.
        if (candidate.opened.fromProjectFile) history_.clear();
        history_.record(project, files_, "Open " + candidate.name);
        path_ = std::move(candidate.path);
        name_ = std::move(candidate.name);
    } else if (newSource) {
        adopt(project, *files_.source);
        adopt(original_, *files_.source);
    }
    if (inputsChanged || candidate.replaces) requested_.reset();
    if (!candidate.replaces && !newSource) return;
    placement_ = newSource ? Placement::Frame : Placement::Lift;
    cameraAssignments_ = std::move(candidate.assignments);
    firstRequest_ = 0;
    terrain_.reset();
}

void Session::followEdits() {
    if (!filesWanted_ || loading()) return;
    if (const std::vector<ImportOptions> wanted = importsOf(project); wanted != filesLoaded_) {
        if (wanted == filesWanted_) return;  // these failed to load; the last good terrain stays
        filesWanted_ = wanted;
        // Reading the source another way changes its scale. A new path for it does not.
        ImportOptions before = files_.source ? files_.source->source.file : ImportOptions{};
        before.path = project.terrain.source.file.path;
        const bool rescale =
            !before.path.empty() && (!files_.source || before != project.terrain.source.file);
        return open({.opened = {project, false, rescale}, .replaces = false});
    }
    filesWanted_ = filesLoaded_;
    const glm::dvec2 focus(project.camera.position.x, project.camera.position.z);
    const bool leftBehind = terrain_ && terrain_->terrain.endless() && !builder_.busy() &&
                            !Clipmap::isCentred(terrain_->terrain, focus);
    if (requested_ == project.terrain &&
        (!leftBehind || !project.terrain.world.endless || buildFailed_))
        return;
    requested_ = project.terrain;
    const int number = builder_.request(project.terrain, files_.terrain, focus);
    if (firstRequest_ == 0) firstRequest_ = number;
}

DrawablePtr Session::update(double viewAspect) {
    if (auto loaded = loading_.poll(); loaded && notices.check(*loaded))
        accept(std::move(**loaded));
    followEdits();

    const std::optional<Builder::Output> output = builder_.take();
    if (!output || output->request < firstRequest_) return nullptr;
    buildFailed_ = !notices.check(output->drawable);
    if (buildFailed_) return nullptr;
    const DrawableTerrain& drawable = **output->drawable;
    if (drawable.reduced()) notices.say(drawable.reductionNotice());
    if (placement_ == Placement::Frame) {
        Project placed = project;
        placed.camera = overview(project.camera, drawable.terrain, viewAspect);
        notices.check(setValues(placed, cameraAssignments_));
        original_.camera = project.camera = placed.camera;
    }
    if (placement_ != Placement::None)
        project.camera = aboveGround(project.camera, drawable.terrain);
    placement_ = Placement::None;
    return terrain_ = *output->drawable;
}

}  // namespace talus
