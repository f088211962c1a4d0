#include "studio.hpp"

#include "talus/project/format/project_json.hpp"

namespace talus::test {
namespace {

bool holds(const std::vector<const Project*>& copies, const Project& wanted) {
    return std::ranges::any_of(copies,
                               [&](const Project* copy) { return sameWork(*copy, wanted); });
}

}  // namespace

Studio::Studio(int seed) : RandomActor(seed) {
    inputs_ = {
        {"hills.pgm", hillsPgm(20, 14)},
        {"survey.asc", "ncols 4\nnrows 3\ncellsize 900\n0 90 20 7\n40 300 250 3\n9 80 70 60\n"},
        {"stamp.png", hillsPgm(9, 11)},
        {"albedo.png", "P3 2 1 9  9 0 0  8 1 0"},
        {"sky.png", "P3 4 2 1  0 0 1 0 0 1 0 0 1 0 0 1  0 1 0 0 1 0 0 1 0 0 1 0"},
        {"tree.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"}};
    files_ = inputs_;
    fs::create_directory(work_);
    for (const auto& [name, bytes] : inputs_) {
        untouched_.write(name, bytes);
        std::ofstream(pathOf(name)) << bytes;
    }
    start();
}

void Studio::step() {
    using Action = void (Studio::*)();
    static constexpr std::array<std::pair<Action, int>, 14> kShares{{{&Studio::edit, 18},
                                                                     {&Studio::nameFile, 11},
                                                                     {&Studio::mendWarning, 4},
                                                                     {&Studio::sculpt, 8},
                                                                     {&Studio::travel, 11},
                                                                     {&Studio::open, 6},
                                                                     {&Studio::save, 8},
                                                                     {&Studio::startExport, 12},
                                                                     {&Studio::cancel, 3},
                                                                     {&Studio::tamper, 7},
                                                                     {&Studio::fillDisk, 3},
                                                                     {&Studio::answerRecovery, 5},
                                                                     {&Studio::quit, 1},
                                                                     {&Studio::kill, 3}}};
    int pick = below(100);
    const auto* chosen =
        std::ranges::find_if(kShares, [&](const auto& each) { return (pick -= each.second) < 0; });
    (this->*chosen->first)();
    // Half the time, the next step comes while this one's work is still going on.
    chance(0.5F) ? settle() : check();
}

void Studio::start() {
    job_.emplace();
    session_.emplace(SessionOptions{.stateFolder = state_, .millisecondsBetweenPolls = 0});
    exporting_.reset();
    autosaved_.clear();
    moments_.clear();
    identity_ = session_->document().identity;
    session_->open({.preset = "classic", .assignments = {"world.resolution=17"}});
    opening_ = {.name = "classic", .opened = {}};
    recovering_ = mustOpen_ = false;
    while (moments_.empty()) frame();
}

void Studio::noteOpening() {
    require(opening_.has_value(), "nothing opens unless it was asked for");
    Work work = *std::exchange(opening_, std::nullopt);
    const Project& project = session_->project();
    autosaved_.clear();
    if (recovering_ || !work.file.empty()) {
        require(sameWork(project, work.opened), "a project opens whole");
        moments_.clear();
    }
    if (recovering_) {
        const auto paid = std::ranges::find_if(
            owed_, [&](const Project& each) { return sameWork(each, project); });
        if (paid != owed_.end()) owed_.erase(paid);
        autosaved_ = {project};
        require(session_->modified(), "recovered work is unsaved");
    }
    note(recovering_ ? "recovered" : "opened");
    work.opened = project;
    if (!moments_.empty()) moments_.resize(now_ + 1);
    moments_.push_back({std::make_shared<Work>(std::move(work)), project});
    now_ = static_cast<int>(moments_.size()) - 1;
}

/// As the editor's: an update, then the end of a gesture, then the chores.
void Studio::frame() {
    const Project before = session_->project();
    const bool unsavedBefore = session_->modified();
    session_->update(1);
    if (std::exchange(identity_, session_->document().identity) != session_->document().identity) {
        require(!unsavedBefore || !editedSinceOpening_,
                "an edit made while a project opens is kept");
        noteOpening();
    } else if (before.terrain.source.file == session_->project().terrain.source.file) {
        require(sameWork(before, session_->project()), "a project changes only when it is edited");
    }
    if (moments_.empty()) return;
    endGesture();
    autosaveAndPollFiles();
    if (const auto report = job_->poll()) finishExport(*report);
}

void Studio::endGesture() {
    session_->finishStep();
    const Project& project = session_->project();
    if (!sameWork(project, moments_[now_].project)) {
        moments_.resize(now_ + 1);
        moments_.push_back({moments_[now_].work, project});
        ++now_;
    }
    editedSinceOpening_ = !sameWork(project, givenUp_);
    mustOpen_ &= !editedSinceOpening_;
}

void Studio::autosaveAndPollFiles() {
    if (!autosaved_.empty() && !sameWork(autosaved_.back(), session_->project()))
        autosaved_.push_back(session_->project());
    session_->autosaveAndPollFiles();
    if (!session_->modified()) autosaved_.clear();
}

void Studio::settle() {
    const auto idle = [&] {
        frame();
        const Autosave& autosave = session_->autosave();
        return !session_->busy() && !job_->running() &&
               (!autosave.behind(session_->document()) || (diskFull_ && autosave.problem()));
    };
    // Twice, because a frame's chores may find more to do.
    int idleFrames = 0;
    require(eventually([&] { return (idleFrames = idle() ? idleFrames + 1 : 0) == 2; }),
            "the editor comes to rest");
    require(!opening_ || !mustOpen_, "a project opens if its source does");
    check();
    checkWarnings();
    checkShown();
    if (!session_->modified()) return;
    if (holds(crashCopies(disk_.image()), session_->project()) &&
        !session_->autosave().behind(session_->document())) {
        autosaved_ = {session_->project()};
    } else {
        require(diskFull_ && !session_->warnings().empty(),
                "unsaved work is autosaved, or the editor says so");
        note("autosave warned");
    }
}

void Studio::finishExport(const Result<ExportReport>& report) {
    const std::optional<Files> expected = std::exchange(exporting_, std::nullopt);
    if (!report) {
        require(!expected || exportMayFail_, "an export works: " + report.error().message);
        return note(report.error().cancelled ? "export cancelled" : "export failed");
    }
    require(expected.has_value(), "an export fails if a fresh one would");
    for (const auto& [name, bytes] : *expected) {
        require(contentsOf(pathOf(name)) == bytes,
                "an export equals a fresh build of the shown project");
        require(!disk_.atRisk().contains(pathOf(name)), "an export is on disk");
        files_[name] = bytes;
    }
    for (const auto& [name, bytes] : *expected) {
        if (!expected->contains(name + ".json")) files_.erase(name + ".json");
    }
    note("exported");
}

Files Studio::workIn(const DiskImage& image) const {
    Files files = image.filesIn(work_);
    std::erase_if(files, [](const auto& file) {
        return file.first.starts_with('.') || file.first.ends_with(".bak");
    });
    return files;
}

void Studio::check() {
    const DiskImage image = disk_.image();
    Files found = workIn(image);
    Files expected = files_;
    for (const auto& [name, bytes] : exporting_.value_or(Files())) {
        if (found.contains(name) && found[name] == bytes) expected[name] = bytes;
        // A map of something else takes the sidecar of the heights away.
        if (!found.contains(name + ".json") && !exporting_->contains(name + ".json"))
            expected.erase(name + ".json");
    }
    require(found == expected, "no file changes unless the user agreed to it");
    checkCopies(image);

    const Work& work = *moments_[now_].work;
    require(session_->name() == work.name && session_->path().filename() == work.file,
            "work keeps its name and file");
    if (session_->modified()) return;
    // A file that has just been tampered with is noticed at the next chores.
    if (work.file.empty()) {
        require(sameWork(session_->project(), work.opened), "changed work is called unsaved");
    } else if (files_.contains(work.file)) {
        require(sameWork(session_->project(), parsed(files_[work.file], work_)),
                "work that is called saved is in its file");
    }
}

void Studio::checkCopies(const DiskImage& image) {
    const std::vector<const Project*> copies = crashCopies(image);
    for (const Project& project : owed_)
        require(holds(copies, project), "a crash copy stays until it is recovered or discarded");
    require(autosaved_.empty() ||
                std::ranges::any_of(autosaved_,
                                    [&](const Project& each) { return holds(copies, each); }),
            "autosaved work stays on disk");
}

void Studio::checkWarnings() {
    const std::vector<Warning> warnings = session_->warnings();
    for (const FileReference& file : filesNamedBy(session_->project())) {
        const bool warned = std::ranges::count(warnings, file, &Warning::file) > 0;
        const bool cancelled =
            std::ranges::any_of(session_->files().all, [&](const LoadedFile& each) {
                return each.reference == file && each.problem && each.problem->cancelled;
            });
        require(warned == (file.active && (cancelled || !intact(file.file.path))),
                "exactly the missing and damaged files have warnings");
        if (warned) ++counts["warning shown"];
        if (file.use == FileUse::Sky && file.active && !warned)
            require(session_->files().look.sky != nullptr, "a sound sky is shown");
    }
}

void Studio::checkShown() {
    Project project = session_->project();
    for (const LoadedFile& file : session_->files().all) {
        if (file.reference.use == FileUse::NodeImage && file.reference.active && !file.usable())
            findNode(project.terrain.graph, file.reference.node)->enabled = false;
    }
    project = pristine(project);
    const Result<Terrain> fresh =
        buildTerrain(project.terrain, must(pristineLoader_.load(project, {}, Needs::Land)).terrain);
    if (!fresh)
        return require(session_->terrain() == nullptr && !session_->warnings().empty(),
                       "land that cannot be built is not shown");
    // A stroke adds to the shown heights dab by dab, and a build adds their sum.
    constexpr double kRounding = 0.02;
    require(session_->terrain() != nullptr &&
                largestDifference(session_->terrain()->terrain.heights->metres,
                                  fresh->heights->metres) < kRounding,
            "what is shown is the project's land");
}

Project Studio::pristine(Project project) const {
    for (const Setting& setting : settingsOf(project)) {
        const auto* file = std::get_if<FilePath>(&setting.field);
        if (file != nullptr && !file->path->empty())
            *file->path = untouched_ / fs::path(*file->path).filename().string();
    }
    return project;
}

const Project& Studio::parsed(const std::string& text, const fs::path& folder) {
    const std::string key = folder.string() + text;
    if (!parsed_.contains(key)) parsed_[key] = must(parseProject(text, folder));
    return parsed_[key];
}

std::vector<const Project*> Studio::crashCopies(const DiskImage& image) {
    std::vector<const Project*> copies;
    for (const auto& [name, bytes] : image.filesIn(state_)) {
        if (name.ends_with(".talus")) copies.push_back(&parsed(bytes, state_));
    }
    return copies;
}

bool Studio::intact(const std::string& path) const {
    const std::string name = fs::path(path).filename();
    return inputs_.contains(name) && files_.contains(name) && files_.at(name) == inputs_.at(name);
}

}  // namespace talus::test
