#include "talus/jobs/film_reel.hpp"

#include <fmt/ranges.h>

#include "talus/core/text.hpp"
#include "talus/project/format/project_json.hpp"
#include "talus/project/views/film_exposure.hpp"

namespace talus {
namespace {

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

}  // namespace

bool isVideo(const FilmOptions& options) {
    return lowerCase(options.output.extension().string()) == ".mp4";
}

Result<Reel> reelOf(const Project& project, const FilmOptions& options) {
    if (!isVideo(options) && !requireExtension(options.output, ".png"))
        return fail("{}: the name of a film must end in .mp4 or .png", options.output.string());
    std::filesystem::path stem = std::filesystem::path(options.output).replace_extension();
    if (isVideo(options)) stem = (std::filesystem::path(stem) += "-frames") / stem.filename();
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

}  // namespace talus
