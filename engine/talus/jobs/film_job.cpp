#include "talus/jobs/film_job.hpp"

#include <fmt/ranges.h>

#include "talus/core/text.hpp"
#include "talus/io/export/maps/film_writer.hpp"
#include "talus/jobs/open_job.hpp"
#include "talus/lod/terrain_source.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/project/format/project_json.hpp"
#include "talus/project/views/film_exposure.hpp"
#include "talus/render/renderer/renderer.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

bool isVideo(const FilmOptions& options) {
    return lowerCase(options.output.extension().string()) == ".mp4";
}

/// The frames of a film, and what each is made from.
struct Reel {
    FrameNames names;
    std::vector<std::string> stamps{};

    int count() const { return static_cast<int>(stamps.size()); }
    bool has(int frame) const { return hasStamp(names[frame], stamps[frame]); }

    /// Of the share of this job.
    std::vector<int> missing(glm::ivec2 job = {1, 1}) const {
        std::vector<int> frames;
        for (int frame = job.x - 1; frame < count(); frame += job.y) {
            if (!has(frame)) frames.push_back(frame);
        }
        return frames;
    }
};

/// Of all that the frames have in common. Cameras are left out, so that moving one key draws
/// again only the frames near it.
Result<std::string> stampOfScene(Project project, const FilmOptions& options) {
    project.camera = {};
    project.bookmarks.clear();
    project.film = {};
    project.exporting = {};
    TALUS_ASSIGN(std::string text,
                 formatProject(project, absolutePath(options.output).parent_path()));
    for (const FileReference& reference : filesNamedBy(project)) text += stampsOf(reference);
    return fmt::format("{} {} {} {} {}", TALUS_VERSION, options.size.x, options.size.y,
                       static_cast<int>(options.view), hashOf(text));
}

Result<Reel> reelOf(const Project& project, const FilmOptions& options) {
    if (!isVideo(options) && !requireExtension(options.output, ".png"))
        return fail("{}: the name of a film must end in .mp4 or .png", options.output.string());
    fs::path stem = fs::path(options.output).replace_extension();
    if (isVideo(options)) stem = (fs::path(stem) += "-frames") / stem.filename();
    Reel reel{{stem}};
    TALUS_ASSIGN(const std::string scene, stampOfScene(project, options));
    const Film& film = project.film;
    const std::vector<CameraKey> flight = flightOf(project);
    Look look = project.look;
    for (int frame = 0; frame < film.frames(); ++frame) {
        const double time = film.timeOf(frame);
        applyWeather(film.weather, time, look);
        const WeatherKey sky = WeatherKey::of(look, time);
        std::vector numbers{time, sky.coverage, sky.density, sky.haze, sky.mist, sky.season};
        const auto add = [&](const Camera& eye, double sunTime) {
            numbers.insert(numbers.end(), {eye.position.x, eye.position.y, eye.position.z, eye.yaw,
                                           eye.pitch, eye.fieldOfView, sunTime});
        };
        add(cameraAt(flight, time), sky.sunTime);
        for (const MeteredMoment& moment : momentsMeteredFor(project, time))
            add(moment.camera, moment.sun.time);
        // Writing the last frame removes those of an earlier, longer film.
        const bool isLast = frame + 1 == film.frames();
        const std::string text =
            fmt::format("{} {:.5f} {}", scene, fmt::join(numbers, " "), isLast);
        reel.stamps.push_back(fmt::format("{:016x}", fmt::join(hashOf(text), "")));
    }
    return reel;
}

void noteUnusedKeys(const Film& film, const JobMonitor& monitor) {
    const auto isLate = [&](const auto& key) { return key.time > film.seconds; };
    if (std::ranges::any_of(film.cameras, isLate) || std::ranges::any_of(film.weather, isLate))
        monitor.note(fmt::format(
            "The film ends after {:g} s, before its last key. film.seconds sets its length.",
            film.seconds));
}

/// Draws frames, with the land that each needs.
class FilmCamera {
public:
    FilmCamera(const Project& project, const ProjectFiles& files, const FilmOptions& options,
               const Terrain& built)
        : project_(project), files_(files), options_(options), built_(built) {
        source_.setWorld(project.terrain, files.terrain);
    }

    Result<Grid<Color>> shoot(double time, const Progress& progress) {
        constexpr double kEyeHeight = 1.7;
        Frame frame{cameraAt(flightOf(project_), time),
                    project_.sceneLook(),
                    options_.size,
                    options_.view,
                    time,
                    files_.look};
        applyWeather(project_.film.weather, time, frame.look);
        glm::dvec3& eye = frame.camera.position;
        TALUS_TRY(bringLandTo(eye, progress.aside()));
        const Terrain& terrain = renderer_.terrain()->terrain;
        const double keyed = eye.y;
        eye.y = std::max(eye.y, terrain.heightAt({eye.x, eye.z}) + kEyeHeight);
        lifted_ |= eye.y > keyed + kEyeHeight;
        frame.camera = Relief(terrain, frame.look).lifted(frame.camera, kEyeHeight);
        exposure_.apply(momentsMeteredFor(project_, time), terrain,
                        1.0 * frame.size.x / frame.size.y, frame.look.render);
        return renderer_.picture(frame, progress);
    }

    void tell(const JobMonitor& monitor) const {
        if (lifted_) monitor.note("The camera's path goes under the ground, and is lifted there.");
        if (renderer_.terrain() && renderer_.terrain()->reduced())
            monitor.note(renderer_.terrain()->reductionNotice());
        if (const std::string notice = renderer_.budget().notice(); !notice.empty())
            monitor.note(notice);
    }

private:
    Result<> bringLandTo(glm::dvec3 eye, const Progress& progress) {
        if (renderer_.terrain() && TerrainSource::suits(renderer_.terrain()->terrain, eye))
            return {};
        const DrawableOptions drawing{gpu::capabilities().maxTextureSize};
        TALUS_ASSIGN(DrawablePtr drawable, built_.heights ? makeDrawable(built_, drawing, progress)
                                                          : source_.around(eye, drawing, progress));
        renderer_.setTerrain(std::move(drawable));
        return {};
    }

    const Project& project_;
    const ProjectFiles& files_;
    const FilmOptions& options_;
    const Terrain& built_;
    TerrainSource source_{0};
    Renderer renderer_;
    FilmExposure exposure_;
    bool lifted_ = false;
};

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
