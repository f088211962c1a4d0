#include "talus/jobs/film_job.hpp"

#include "talus/jobs/film_camera.hpp"
#include "talus/jobs/film_reel.hpp"
#include "talus/jobs/open_job.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

void noteUnusedKeys(const Film& film, const JobMonitor& monitor) {
    const auto isLate = [&](const auto& key) { return key.time > film.seconds; };
    if (std::ranges::any_of(film.cameras, isLate) || std::ranges::any_of(film.weather, isLate))
        monitor.note(fmt::format(
            "The film ends after {:g} s, before its last key. film.seconds sets its length.",
            film.seconds));
}

/// Says what it has done, even if it fails.
Result<> writeFrames(FilmCamera& camera, const Project& project, const Reel& reel,
                     std::span<const int> frames, const OutputRules& rules,
                     const JobMonitor& monitor) {
    OutputSet set{.pattern = reel.names.stem.filename().string() + "-*.png"};
    for (int frame = 0; frame < reel.count(); ++frame) set.whole.push_back(reel.names[frame]);
    OutputChanges changes;
    const auto write = [&](int frame, const Progress& progress) -> Result<> {
        TALUS_ASSIGN(const Grid<Color> pixels, camera.shoot(project.film.timeOf(frame), progress));
        OutputFiles outputs(project, rules);
        TALUS_ASSIGN(StagedFile * file, outputs.add(reel.names[frame]));
        TALUS_TRY(writeFrame(pixels, reel.stamps[frame], *file));
        set.unfinished = frame + 1 < reel.count();
        return outputs.commit(set).map([&](const OutputChanges& more) { changes.append(more); });
    };
    auto stage = monitor.begin("Drawing");
    const double share = 1.0 / static_cast<double>(frames.size());
    Result<> outcome;
    int written = 0;
    for (; written < std::ssize(frames); ++written) {
        outcome =
            write(frames[written], stage->progress().part(written * share, (written + 1) * share));
        if (!outcome) break;
    }
    stage.reset();
    if (written > 0)
        monitor.report(fmt::format("Wrote {} of {} frames to {}\n", written, reel.count(),
                                   absolutePath(reel.names.stem).parent_path().string()));
    monitor.noteAll(changes.notes());
    camera.tell(monitor);
    return outcome;
}

Result<> writeVideo(const Project& project, const Reel& reel, const FilmOptions& options,
                    const JobMonitor& monitor) {
    OutputFiles outputs(project, options.rules);
    TALUS_ASSIGN(StagedFile * file, outputs.add(options.output));
    TALUS_TRY(writeMp4(reel.names, reel.count(), project.film.fps, *file,
                       monitor.begin("Encoding")->progress()));
    TALUS_ASSIGN(const OutputChanges changes, outputs.commit({.named = options.output}));
    monitor.report(
        fmt::format("Wrote {}. Its frames stay for the next change, and can be deleted.\n",
                    options.output.string()));
    monitor.noteAll(changes.notes());
    return {};
}

/// Finds what would stop the job, before its slow part.
Result<> checkOutputs(const Project& project, const Reel& reel, std::span<const int> frames,
                      const FilmOptions& options) {
    OutputFiles outputs(project, options.rules);
    if (isVideo(options)) {
        TALUS_TRY(checkMp4(options.output, options.size));
        TALUS_TRY(outputs.check(options.output));
        const fs::path folder = reel.names.stem.parent_path();
        std::error_code error;
        if (fs::create_directory(folder, error); error) return cannotWrite(folder, error);
    }
    for (const int frame : frames) TALUS_TRY(outputs.allows(reel.names[frame]));
    return frames.empty() ? Result<>() : outputs.check(reel.names[frames[0]]);
}

}  // namespace

Result<std::vector<fs::path>> filesOfFilm(const Project& project, const FilmOptions& options) {
    TALUS_ASSIGN(const Reel reel, reelOf(project, options));
    std::vector<fs::path> paths;
    if (isVideo(options)) paths.push_back(options.output);
    for (const int frame : reel.missing(options.job)) paths.push_back(reel.names[frame]);
    return paths;
}

Result<> renderFilm(const gpu::ContextSource& contexts, const Project& project,
                    const ProjectFiles& files, const FilmOptions& options,
                    const JobMonitor& monitor, const Terrain& built) {
    TALUS_ASSIGN(const Reel reel, reelOf(project, options));
    const std::vector<int> frames = reel.missing(options.job);
    TALUS_TRY(checkOutputs(project, reel, frames, options));
    noteUnusedKeys(project.film, monitor);
    if (const auto kept = reel.count() - std::ssize(reel.missing()); kept > 0)
        monitor.report(
            fmt::format("Kept {} of {} frames, which are up to date\n", kept, reel.count()));
    if (!frames.empty()) {
        TALUS_ASSIGN(const auto context, contexts());
        FilmCamera camera(project, files, options, built);
        TALUS_TRY(writeFrames(camera, project, reel, frames, options.rules, monitor));
    }
    if (!isVideo(options)) return {};
    if (reel.missing().empty()) return writeVideo(project, reel, options, monitor);
    monitor.report("The job that finishes the frames writes the video.\n");
    return {};
}

Result<> filmJob(const ProjectRequest& request, FilmOptions options, const JobMonitor& monitor) {
    TALUS_ASSIGN(OpenedProject opened, readProject(request));
    options.rules = rulesFor(request, opened);
    TALUS_ASSIGN(const BuiltProject built,
                 buildProject(std::move(opened), Needs::Everything,
                              1.0 * options.size.x / options.size.y, monitor));
    monitor.noteAll(built.files.holes());
    if (built.project.film.cameras.empty() && built.project.bookmarks.size() < 2)
        monitor.note("The camera stands still. Camera keys or two bookmarks would move it.");
    return renderFilm(gpu::headlessContext, built.project, built.files, options, monitor,
                      built.terrain);
}

}  // namespace talus
