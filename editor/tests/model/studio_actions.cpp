#include "model/document/edits.hpp"
#include "studio.hpp"
#include "talus/lod/live_terrain.hpp"

namespace talus::test {

void Studio::edit() {
    const int layers = static_cast<int>(layerNodes(session_->project().terrain.graph).size());
    const std::string layer = fmt::format("layers.{}.", std::min(below(layers + 1), 2));
    const std::string number = std::to_string(1 + below(900));
    const std::array<std::pair<std::string, std::string>, 10> edits{
        {{"noise.seed", number},
         {"world.height", number},
         {"world.resolution", oneOf({"9", "17", "24"})},
         {"source.high", oneOf({"0", "1", "2", "400"})},  // at 0 the land cannot be built
         {"sun.time", std::to_string(below(24))},
         {"trees.enabled", oneOf({"true", "false"})},
         {"bookmarks.0.name", "View " + number},
         {layer + "kind", oneOf({"image", "image", "volcano", "terraces"})},
         {layer + "enabled", oneOf({"true", "true", "false"})},
         {layer + "height", number}}};
    const auto& [key, value] = edits[below(edits.size())];
    note(fmt::format("edit: {}={}", key, value));
    Project expected = session_->project();
    must(setValue(expected, key, value));
    session_->set(key, value);
    require(sameWork(session_->project(), expected),
            "an edit changes its own setting and no other");
    endGesture();
}

void Studio::nameFile() {
    const int layer = std::min(below(layerNodes(session_->project().terrain.graph).size() + 1), 2);
    const std::array<std::pair<std::string, std::string>, 7> choices{
        {{"source.path", oneOf({"hills.pgm", "survey.asc"})},
         {"source.row_order", oneOf({"north-first", "south-first"})},
         {fmt::format("layers.{}.path", layer), "stamp.png"},
         {fmt::format("layers.{}.path", layer), "hills.pgm"},
         {"materials.grass.texture", "albedo.png"},
         {"sky.image", "sky.png"},
         {"trees.model", "tree.obj"}}};
    auto [key, value] = choices[below(choices.size())];
    const bool ofRows = key == "source.row_order";
    if (!ofRows) value = chance(0.25F) ? "" : pathOf(chance(0.2F) ? "mistyped.png" : value);
    note(fmt::format("name: {}={}", key, value));
    if (ofRows) settle();
    const WorldOptions world = session_->project().terrain.world;
    if (key.starts_with("layers.")) session_->set(fmt::format("layers.{}.kind", layer), "image");
    session_->set(key, value);
    endGesture();
    if (!ofRows) return;
    settle();
    require(session_->project().terrain.world == world, "the row order leaves the scale alone");
}

void Studio::mendWarning() {
    for (const Warning& warning : session_->warnings()) {
        if (!warning.file || warning.file->use == FileUse::Source) continue;
        note("warning mended: " + warning.file->key);
        chance(0.7F) ? removeFile(session_->project(), *warning.file) : session_->retryLoading();
        return endGesture();
    }
}

void Studio::sculpt() {
    if (!session_->sculptingObstacle().empty()) return;
    const double size = session_->project().terrain.world.size;
    const auto anywhere = [&] {
        return size * glm::dvec2{between(-0.3F, 0.3F), between(-0.3F, 0.3F)};
    };
    LiveTerrain live(*session_->terrain(), editsOf(session_->project().terrain));
    live.canvas().begin(
        {.kind = chance(0.8F) ? BrushKind::Raise : BrushKind::Material, .radius = size / 4},
        anywhere());
    live.canvas().advance(anywhere(), 0.05);
    const HandEdits edits = live.canvas().end();
    live.refresh(true);
    session_->keepStroke(edits, live.drawable());
    require(editsOf(session_->project().terrain) == edits, "a stroke is kept");
    note("sculpted");
    endGesture();
}

void Studio::travel() {
    if (session_->beingReplaced()) return;
    const int steps = chance(0.65F) ? -1 - below(4) : 1 + below(3);
    note(fmt::format("travel: {}", steps));
    session_->travel(steps);
    const Work* before = moments_[now_].work.get();
    now_ = std::clamp(now_ + steps, 0, static_cast<int>(moments_.size()) - 1);
    require(sameWork(session_->project(), moments_[now_].project),
            "undo and redo give back what was there");
    if (moments_[now_].work.get() != before) note("undone into other work");
    identity_ = session_->document().identity;
}

void Studio::expectOpening(Work work, bool recovering) {
    const std::string& source = work.opened.terrain.source.file.path;
    mustOpen_ = (recovering || !work.file.empty()) && (source.empty() || intact(source));
    opening_ = std::move(work);
    recovering_ = recovering;
    givenUp_ = session_->project();
    editedSinceOpening_ = false;
}

void Studio::open() {
    const std::string name = oneOf({"dunes", "classic", "hills.pgm", "survey.asc", "a.talus",
                                    "a.talus", "b.talus", "mistyped.png"});
    note("open: " + name);
    const bool preset = name.find('.') == std::string::npos;
    const bool project = name.ends_with(".talus");
    if (project && !files_.contains(name)) return;
    session_->open(preset ? ProjectRequest{.preset = name, .assignments = {"world.resolution=17"}}
                          : ProjectRequest{.file = pathOf(name)});
    expectOpening({.name = name,
                   .opened = project ? parsed(files_[name], work_) : Project(),
                   .file = project ? name : ""},
                  false);
}

void Studio::save() {
    const std::string name = oneOf({"a.talus", "b.talus"});
    // The file would no longer be the one that is on its way in.
    if (session_->beingReplaced()) return;
    const bool others = files_.contains(name) && moments_[now_].work->file != name;
    require(!others || session_->document().wouldReplace(pathOf(name)),
            "saving over other work asks first");
    if (!session_->save(pathOf(name))) {
        require(diskFull_, "a save works: " + session_->notices.shown.back().text);
        return note("save failed");
    }
    note("saved: " + name);
    require(!others ||
                std::ranges::any_of(disk_.image().filesIn(work_),
                                    [&](const auto& file) { return file.second == files_[name]; }),
            "other work that is saved over is kept beside it");
    files_[name] = contentsOf(pathOf(name));
    require(parsed(files_[name], work_) == session_->project(), "what is saved is what is shown");
    require(!disk_.atRisk().contains(pathOf(name)), "a save is on disk");
    require(!session_->modified(), "saved work is not called unsaved");
    moments_[now_].work->name = moments_[now_].work->file = name;
    autosaved_.clear();
}

void Studio::startExport() {
    if (job_->running()) return;
    const std::vector<FileReference> named = filesNamedBy(session_->project());
    std::string name = oneOf({"out.png", "out.png", "out.r32", "out.obj"});
    const std::string input = named.empty() ? "" : named[below(named.size())].file.path;
    const bool ontoInput = chance(0.2F) && input.ends_with(".png") && fs::exists(input);
    if (ontoInput) name = fs::path(input).filename();
    ExportOptions options{.path = pathOf(name)};
    if (name.ends_with(".png"))
        options.map = std::array{MapKind::Height, MapKind::Normals, MapKind::Color}[below(3)];
    if (!ontoInput && chance(0.3F)) options.tiles = {2, 1};
    note(fmt::format("export: {} as {}", contentWord(options), name));

    Result<Snapshot> snapshot = session_->snapshot(needsOf(options));
    if (!snapshot) {
        const bool lacking = std::ranges::any_of(session_->warnings(), [&](const Warning& warning) {
            return warning.file &&
                   (warning.file->use == FileUse::NodeImage ||
                    (warning.file->use == FileUse::Texture && options.map == MapKind::Color));
        });
        require(session_->loading() || lacking, "an export needs only the files that it uses");
        return note("export refused");
    }
    const auto existing = filesToReplace(*snapshot, options);
    require(existing.has_value() != ontoInput,
            "an export is refused if, and only if, the project reads its file");
    if (ontoInput) note("input guarded");

    const Folder fresh;
    ExportOptions freshOptions = options;
    freshOptions.path = fresh / name;
    const Project project = pristine(session_->project());
    const bool possible = ProjectLoader()
                              .load(project, {}, needsOf(options))
                              .and_then([&](const ProjectFiles& files) {
                                  return exportTerrain(project, files, freshOptions);
                              })
                              .has_value();
    Files expected;
    for (const std::string& each : fresh.names()) expected[each] = contentsOf(fresh / each);

    // Whatever an interface has agreed to, an input stays. Otherwise only what was agreed goes.
    const bool agrees = ontoInput || chance(0.9F);
    const bool blocked = ontoInput || (!agrees && !existing->empty());
    exporting_ = possible && !blocked ? std::optional(expected) : std::nullopt;
    exportMayFail_ = diskFull_;
    job_->start(std::move(*snapshot), options,
                agrees ? existing.value_or(std::vector{options.path}) : std::vector<fs::path>());
    if (ontoInput) settle();
}

void Studio::cancel() {
    // There is usually nothing left to cancel, so something is begun first.
    std::array<void (Studio::*)(), 3> slow{&Studio::startExport, &Studio::open, &Studio::nameFile};
    (this->*slow[below(slow.size())])();
    note("cancel");
    mustOpen_ = false;
    session_->cancelLoading();
    session_->problem.reset();
    job_->cancel();
    exportMayFail_ = true;
}

void Studio::tamper() {
    const std::string name = oneOf(
        {"hills.pgm", "survey.asc", "stamp.png", "albedo.png", "sky.png", "tree.obj", "a.talus"});
    const bool input = inputs_.contains(name);
    mustOpen_ = false;
    if (input && !intact(name)) {
        note("restored: " + name);
        files_[name] = inputs_[name];
    } else if (chance(0.55F)) {
        return;
    } else if (input && chance(0.4F)) {
        note("damaged: " + name);
        files_[name] = "\x89PNG and no more";
    } else {
        note("vanished: " + name);
        files_.erase(name);
        fs::remove(pathOf(name));
        return;
    }
    // In one step, or a reader could take the first half for a smaller map.
    std::ofstream(untouched_ / "next") << files_[name];
    fs::rename(untouched_ / "next", pathOf(name));
}

void Studio::fillDisk() {
    diskFull_ = !diskFull_ && chance(0.3F);
    disk_.setFull(diskFull_);
    exportMayFail_ |= diskFull_;
    note(diskFull_ ? "disk full" : "disk has room");
}

void Studio::answerRecovery() {
    // A copy that is on its way in, or waits for an answer about its source, is not offered twice.
    session_->cancelLoading();
    session_->problem.reset();
    mustOpen_ = false;
    session_->findRecoverable();
    const CrashCopy* copy = session_->recoverable();
    require(copy != nullptr || owed_.empty(), "a crash copy is offered");
    if (copy == nullptr) return;
    const Project project = parsed(contentsOf(copy->file()), state_);
    note("offered: " + copy->name());
    if (chance(0.6F)) {
        expectOpening({.name = copy->name(), .opened = project, .file = copy->origin().filename()},
                      true);
        return session_->recover();
    }
    const auto given =
        std::ranges::find_if(owed_, [&](const Project& each) { return sameWork(each, project); });
    if (given != owed_.end()) owed_.erase(given);
    session_->discardRecoverable();
    session_->recoverLater();
}

void Studio::quit() {
    settle();
    note("quit");
    session_->close();
    session_.reset();
    require(crashCopies(disk_.image()).size() == owed_.size(),
            "a clean exit leaves no copy of its own");
    start();
}

void Studio::kill() {
    const Files before = files_;
    const int savesBefore = counts["saved"];
    std::vector<Project> safe = autosaved_;
    std::vector<Project> owed = owed_;
    // In the middle of whatever is being written now, or of the next thing.
    disk_.killAfter(below(chance(0.5F) ? 10 : 30));
    const bool exportWasRunning = job_->running();
    if (!exportWasRunning && !session_->loading()) {
        std::array<void (Studio::*)(), 4> writing{&Studio::save, &Studio::startExport,
                                                  &Studio::startExport, &Studio::edit};
        (this->*writing[below(writing.size())])();
    }
    const Project last = session_->project();
    const auto* work = moments_[now_].work.get();
    settle();
    const bool givenUp = moments_[now_].work.get() != work ||
                         (!session_->modified() && counts["saved"] == savesBefore);
    std::optional<DiskImage> image = disk_.takeKilled();
    note(image ? "killed while writing" : "killed at rest");
    if (!image) image = disk_.image();
    if (!safe.empty()) safe.insert(safe.end(), {last, session_->project()});
    job_.reset();
    session_.reset();
    disk_.restore(*image);

    StagingFolder::sweep(work_);  // as the next write there does
    const Files found = workIn(disk_.image());
    require(found == before || found == files_,
            "a kill leaves a save or an export whole, or not begun");
    for (const fs::directory_entry& entry : fs::directory_iterator(work_))
        require(!entry.path().filename().string().starts_with('.') ||
                    entry.path().filename() == OutputRecord::kFileName,
                "a kill leaves no litter");
    files_ = found;

    std::vector<const Project*> kept = crashCopies(disk_.image());
    owed_.clear();
    for (const Project* copy : kept) owed_.push_back(*copy);
    for (const auto& [name, bytes] : files_) {
        if (name.ends_with(".talus")) kept.push_back(&parsed(bytes, work_));
    }
    const auto survives = [&](const Project& project) {
        return std::ranges::any_of(kept,
                                   [&](const Project* each) { return sameWork(*each, project); });
    };
    require(givenUp || safe.empty() || std::ranges::any_of(safe, survives),
            "autosaved work survives a kill");
    require(givenUp || std::ranges::all_of(owed, survives), "earlier crash copies survive a kill");
    start();
}

}  // namespace talus::test
