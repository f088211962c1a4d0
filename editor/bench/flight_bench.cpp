#include <glad/gl.h>

#include "bench/measure.hpp"
#include "talus/platform/machine.hpp"
#include "talus/render/renderer/terrain_streamer.hpp"

namespace talus::bench {

Result<Report> flight(const Request& request) {
    constexpr double kMetresPerFrame = 100;
    constexpr double kAboveGround = 500;
    const int frames = request.quick ? 100 : 1000;
    ProjectRequest wanted = request.project;
    wanted.assignments.insert(wanted.assignments.begin(),
                              {"world.endless=true", "render.quality=draft"});
    ProjectLoader loader;
    TALUS_ASSIGN(const OpenedProject opened, loader.open(wanted));
    TALUS_ASSIGN(const ProjectFiles files, loader.load(opened.project));

    Report report;
    report.method = fmt::format(
        "An endless world at 1280x720, flown for {:.0f} km at {} m a frame. A frame's time "
        "includes "
        "its share of streaming and uploading, and the shadow maps that flying redraws. A frame is "
        "behind if it showed coarser land than it should have.",
        frames * kMetresPerFrame / 1000, kMetresPerFrame);
    Renderer renderer;
    TerrainStreamer streamer(opened.project.terrain, files.terrain);
    Frame frame{.camera = {{20000, 0, 0}, 60, -10},
                .look = opened.project.sceneLook(),
                .images = files.look};
    glm::dvec3& eye = frame.camera.position;
    std::vector<double> times;
    std::array<double, 4> peaks{};
    double framesBehind = 0;
    double furthestBehind = 0;
    for (int i = -2; i < frames; ++i) {  // the first two compile shaders
        const Stopwatch watch;
        eye += kMetresPerFrame * directionOf(frame.camera.yaw, 0);
        TALUS_TRY(streamer.update(renderer, eye));
        const Terrain& terrain = renderer.terrain()->terrain;
        eye.y = std::max(eye.y - 2, terrain.heightAt({eye.x, eye.z}) + kAboveGround);
        TALUS_TRY(renderer.draw(frame));
        glFinish();
        TALUS_TRY(request.progress.check());
        if (i < 0) continue;
        times.push_back(watch.milliseconds());
        const double behind = Clipmap::metresBehind(terrain, {eye.x, eye.z});
        framesBehind += behind > 0 ? 1 : 0;
        furthestBehind = std::max(furthestBehind, behind);
        double& peak = peaks[i * peaks.size() / frames];
        peak = std::max(peak, static_cast<double>(residentBytes() >> 20));
    }

    const double usual = median(times);
    std::ranges::sort(times);
    Row middle{
        "median",
        usual,
        {{"frames_behind", framesBehind}, {"furthest_behind_m", std::round(furthestBehind)}}};
    for (std::size_t i = 0; i < peaks.size(); ++i)
        middle.figures.emplace_back(fmt::format("mib_in_quarter_{}", i + 1), peaks[i]);
    if (framesBehind > 0) report.method += " STREAMING DID NOT KEEP UP, so these times flatter it.";
    report.rows = {middle,
                   {"99th-percentile",
                    times[times.size() * 99 / 100],
                    {{"times_median", times[times.size() * 99 / 100] / usual}}},
                   {"slowest", times.back(), {{"times_median", times.back() / usual}}}};
    return report;
}

}  // namespace talus::bench
