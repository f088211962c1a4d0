#include "workshop.hpp"

#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

Result<ExportReport> exportOpened(OpenedProject opened, const ExportOptions& options) {
    ProjectLoader loader;
    TALUS_TRY(loader.fit(opened));
    TALUS_ASSIGN(const ProjectFiles files, loader.load(opened.project, {}, needsOf(options)));
    return exportTerrain(opened.project, files, options);
}

Result<ExportReport> exportRequest(const ProjectRequest& request, const ExportOptions& options) {
    TALUS_ASSIGN(OpenedProject opened, readProject(request));
    return exportOpened(std::move(opened), options);
}

Files exportedAfresh(const ProjectRequest& request, ExportOptions options) {
    const Folder fresh;
    options.path = fresh.path() / options.path.filename();
    must(exportRequest(request, options));
    Files files;
    for (const std::string& name : fresh.names()) files[name] = contentsOf(fresh / name);
    return files;
}

bool holdsAll(const Files& found, const Files& wanted) {
    return std::ranges::includes(found, wanted);
}

}  // namespace

Workshop::Workshop(int seed) : RandomActor(seed) {
    fs::create_directories(work_ / "parts");
    for (const char* name : {"in_000.png", "in_001.png", "parts/p_x0_y0.pgm", "parts/p_x1_y0.pgm"})
        std::ofstream(work_ / name) << anyHeightmap();
}

void Workshop::step() {
    using Action = void (Workshop::*)();
    static constexpr std::array<std::pair<Action, int>, 8> kShares{
        {{&Workshop::exportOnce, 25},
         {&Workshop::exportTwiceAtOnce, 8},
         {&Workshop::killExport, 8},
         {&Workshop::runAnyBatch, 20},
         {&Workshop::replaceProject, 4},
         {&Workshop::writeOwnFile, 22},
         {&Workshop::changeInput, 6},
         {&Workshop::tidy, 7}}};
    int pick = below(100);
    const auto* chosen =
        std::ranges::find_if(kShares, [&](const auto& each) { return (pick -= each.second) < 0; });
    (this->*chosen->first)();
}

std::string Workshop::anyHeightmap() {
    std::string bytes = "P5 8 8 255\n";
    for (int i = 0; i < 8 * 8; ++i) bytes += static_cast<char>(below(256));
    return bytes;
}

Files Workshop::visible() const {
    Files files = disk_.image().filesIn(work_);
    files.erase(std::string(OutputRecord::kFileName));
    return files;
}

Workshop::Job Workshop::anyJob(const std::string& name, bool tiled) {
    Job job{
        .request = {.preset = "classic",
                    .assignments = {"world.resolution=9", fmt::format("noise.seed={}", ++serial_)}},
        .options = {.path = work_ / name},
        .set = name + (tiled ? " in tiles" : "")};
    if (tiled) job.options.tiles = {1 + below(3), 1 + below(2)};
    if (name.ends_with(".png") && chance(0.3F)) job.options.map = MapKind::Slope;
    if (name.ends_with(".obj") && chance(0.6F))
        job.request.assignments.push_back("imagery.path=" + (work_ / "in_000.png").string());
    job.expected = exportedAfresh(job.request, job.options);
    note(fmt::format("job: {} of {} files", job.set, job.expected.size()));
    return job;
}

void Workshop::checkNothingLost(const Files& before, const std::string& named,
                                const std::optional<std::vector<std::string>>& notes) {
    const Files after = visible();
    for (const auto& [name, bytes] : before) {
        if (name == named || holdsAll(after, {{name, bytes}})) continue;
        require(!name.starts_with("in_"), "an input stays as it is: " + name);
        const bool ours = written_.contains(name) && written_[name].bytes == bytes;
        const auto isBackup = [&name = name, &bytes = bytes](const auto& file) {
            return file.first.starts_with(name + ".") && file.second == bytes;
        };
        const auto backup = std::ranges::find_if(after, isBackup);
        if (ours) {
            require(backup == after.end() || before.contains(backup->first),
                    "what Talus wrote is replaced without a backup: " + name);
            continue;
        }
        require(backup != after.end(), "a file that Talus did not write is kept: " + name);
        require(!notes || !notes->empty(), "the user is told of a backup");
        note("backed up: " + name);
    }
}

void Workshop::checkWritten(const Files& expected, const std::string& set,
                            const std::string& named) {
    const Files after = visible();
    require(holdsAll(after, expected), "a job writes what it would in an empty folder");
    for (const auto& [name, file] : written_) {
        if (file.set != set || expected.contains(name)) continue;
        require(!holdsAll(after, {{name, file.bytes}}), "what is stale goes: " + name);
        if (!after.contains(name)) note("stale removed");
    }
    std::erase_if(written_, [&](const auto& file) { return file.second.set == set; });
    for (const auto& [name, bytes] : expected) written_[name] = {bytes, set};
    written_.erase(named);
}

void Workshop::exportOnce() {
    const std::string name = oneOf({"land.png", "land.png", "land.tif", "hut.obj"});
    const Job job = anyJob(name, chance(0.5F));
    const Files before = visible();
    const ExportReport report = must(exportRequest(job.request, job.options));
    checkNothingLost(before, job.options.tiles ? "" : name, report.changes.notes());
    checkWritten(job.expected, job.set, name);
    const Files after = visible();
    for (const auto& [file, bytes] : job.expected) {
        if (!before.contains(file + ".ovr") || holdsAll(before, {{file, bytes}})) continue;
        require(!after.contains(file + ".ovr"), "old overviews do not outlive their file");
        note("overviews set aside");
    }
    if (job.options.tiles && name == "land.png" && after.contains("land_x2_y1.png") &&
        !job.expected.contains("land_x2_y1.png")) {
        require(!report.changes.left.empty(), "the user is warned of a tile that is left");
        note("warned of a tile");
    }
}

void Workshop::exportTwiceAtOnce() {
    const Job first = anyJob("land.png", true);
    const Job second = anyJob("land.png", true);
    const Files before = visible();
    Result<ExportReport> other = ExportReport();
    disk_.interruptAfter(below(50), [&] { other = exportRequest(second.request, second.options); });
    const Result<ExportReport> own = exportRequest(first.request, first.options);
    const bool met = disk_.finishInterruption();
    require(own && other, "two writers both succeed");
    const Files after = visible();
    const bool secondWon = met && holdsAll(after, second.expected);
    require(secondWon || holdsAll(after, first.expected), "two writers leave one whole set");
    note(!met ? "one writer" : secondWon ? "second writer waited" : "second writer overtook");
    checkNothingLost(before, "", std::nullopt);
    if (met) {
        for (const auto& [name, bytes] : (secondWon ? first : second).expected)
            written_[name] = {bytes, first.set};
    }
    checkWritten((secondWon ? second : first).expected, first.set, "");
}

void Workshop::killExport() {
    const Job job = anyJob("land.png", true);
    const Files before = visible();
    disk_.killAfter(below(50));
    must(exportRequest(job.request, job.options));
    const Files finished = visible();
    if (const std::optional<DiskImage> image = disk_.takeKilled()) {
        disk_.restore(*image);
        StagingFolder::sweep(work_);
        note("killed while writing");
    }
    if (visible() == before) return;
    require(visible() == finished,
            "a kill leaves backups, removals and new files all done, or none");
    checkNothingLost(before, "", std::nullopt);
    checkWritten(job.expected, job.set, "");
}

void Workshop::runAnyBatch() {
    const bool ontoInput = chance(0.15F);
    std::vector<std::string> sources{"parts", "in_000.png", "in_001.png"};
    if (!ontoInput) sources.resize(1 + below(sources.size()));
    BatchOptions options{.seeds = "", .varied = {"source.path="}, .flags = ""};
    Files expected;
    const ProjectRequest request{.preset = "classic"};
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const std::string path = work_ / sources[i];
        options.varied[0] += path + ";";
        expected.merge(exportedAfresh({.preset = "classic", .assignments = {"source.path=" + path}},
                                      {.path = fmt::format("item_{:03}.png", i + 1)}));
    }
    note(fmt::format("batch: {} items", sources.size()));
    std::vector<std::string> notes;
    const BatchCommand command{
        .output = work_ / (ontoInput ? "in.png" : "item.png"),
        .make =
            [](const OpenedProject& item, const fs::path& output, const OutputRules& rules) {
                return exportOpened(item, {.path = output, .rules = rules})
                    .map([](const ExportReport& report) {
                        return Made{report.files, report.changes, {1, 1, Color()}};
                    });
            },
        .drawSheet =
            [](std::span<const SheetEntry> entries) {
                return Grid<Color>(static_cast<int>(entries.size()), 1, Color());
            }};
    const JobMonitor monitor{
        .note = [&](const std::string& sentence) { notes.push_back(sentence); },
        .report =
            [this](const std::string& line) {
                note(line.starts_with("Kept") ? "item kept" : "wrote");
            }};

    const Files before = visible();
    const Result<> outcome = runItems(request, options, command, monitor);
    if (ontoInput) {
        require(!outcome && visible() == before,
                "a batch that would replace an input makes nothing");
        return note("input guarded");
    }
    must(outcome);
    checkNothingLost(before, "", notes);
    for (const char* name : {"item_sheet.png", "item_batch.json"})
        expected[name] = contentsOf(work_ / name);
    // A further item goes whole or not at all.
    for (const std::string item : {"item_002.png", "item_003.png"}) {
        const auto isWhole = [&](const std::string& name) {
            return written_.contains(name) && holdsAll(before, {{name, written_[name].bytes}});
        };
        if (expected.contains(item) || (isWhole(item) && isWhole(item + ".json"))) continue;
        for (const std::string& name : {item, item + ".json"}) {
            if (written_.contains(name)) written_[name].set = "a changed item";
        }
    }
    checkWritten(expected, "batch", "");
}

void Workshop::replaceProject() {
    Project project;
    project.terrain.seed = ++serial_;
    const Files before = visible();
    const OutputChanges changes = must(saveProjectWithBackup(project, work_ / "mine.talus"));
    checkNothingLost(before, "", changes.notes());
    require(must(loadProject(work_ / "mine.talus")).terrain.seed == serial_,
            "a project is replaced");
}

void Workshop::writeOwnFile() {
    const std::string name =
        oneOf({"land.png", "land.png.json", "land_x0_y0.png", "land_x1_y0.png.json",
               "land_x2_y1.png", "land.tif.ovr", "land_x0_y0.tif.ovr", "hut.mtl", "hut_color.png",
               "item_001.png", "item_003.png", "item_sheet.png", "mine.talus"});
    // An edit in place may leave the size as it was.
    std::string bytes = contentsOf(work_ / name);
    const std::string mark = fmt::format("edit {}", ++serial_);
    std::ofstream(work_ / name) << bytes.replace(0, mark.size(), mark);
    note("user wrote: " + name);
}

void Workshop::changeInput() {
    const fs::path path = work_ / oneOf({"in_001.png", "parts/p_x1_y0.pgm", "parts/p_x0_y0.pgm"});
    const fs::file_time_type before = fs::last_write_time(path);
    std::ofstream(path) << anyHeightmap();
    fs::last_write_time(path, before + std::chrono::seconds(1));
    note("input changed: " + path.filename().string());
}

void Workshop::tidy() {
    for (const auto& [name, bytes] : visible()) {
        if (name.ends_with(".bak") || (!name.starts_with("in_") && chance(0.05F)))
            fs::remove(work_ / name);
    }
    note("tidied");
}

}  // namespace talus::test
