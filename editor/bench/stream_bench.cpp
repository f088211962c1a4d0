#include <glad/gl.h>

#include "bench/measure.hpp"
#include "talus/core/hash.hpp"
#include "talus/lod/geometric_error.hpp"
#include "talus/platform/machine.hpp"
#include "talus/project/views/framing.hpp"
#include "talus/render/renderer/terrain_streamer.hpp"

namespace talus::bench {
namespace {

/// The ground at full resolution, as no streamed map need have it.
Result<double> trueHeight(const Subject& subject, glm::dvec2 world) {
    const TerrainOptions& options = subject.project.terrain;
    const glm::ivec2 samples = samplesFor(options, subject.files.terrain);
    SampleGrid cell = latticeFor(options, subject.files.terrain, samples);
    cell.first = glm::clamp(glm::ivec2(glm::floor((world - cell.origin) / cell.spacing)),
                            glm::ivec2(0), samples - 2);
    cell.samples = {2, 2};
    TALUS_ASSIGN(const Terrain corners, buildRegion(options, subject.files.terrain, cell, samples));
    return corners.heightAt(world);
}

/// The pixels between the drawn and the true ground that 99% of some random pixels stay within.
Result<double> sampledError(Renderer& renderer, const Subject& subject, const Camera& camera) {
    constexpr int kPixels = 4000;
    Frame frame = simpleFrame(subject, camera, GridMethod::Tessellated);
    frame.look.sky.planetRadius = 0;
    TALUS_TRY(renderer.draw(frame));
    const Grid<float> depths = renderer.readDepths();
    std::vector<double> errors{0};
    Random random(1);
    for (int tries = 0; tries < 20 * kPixels && errors.size() < kPixels; ++tries) {
        const glm::ivec2 at = glm::vec2{random.next(), random.next()} * glm::vec2(frame.size);
        if (depths(at.x, at.y) == 0) continue;
        const glm::dvec3 point = double{depths(at.x, at.y)} * rayThrough(camera, frame.size, at);
        TALUS_ASSIGN(const double ground, trueHeight(subject, {camera.position.x + point.x,
                                                               camera.position.z + point.z}));
        errors.push_back(pixelsOffGround(camera, frame.size.y, point, ground));
    }
    std::ranges::sort(errors);
    return errors[errors.size() * 99 / 100];
}

/// Each equal step of `share` closes the same part of the way to `end`.
Camera descending(const Camera& start, glm::dvec3 end, double share) {
    constexpr double kEyeHeight = 2;
    constexpr double kLastPitch = -4;
    Camera camera = start;
    const glm::dvec3 away = start.position - end;
    camera.position = end + away * std::pow(kEyeHeight / away.y, share);
    camera.pitch = glm::mix(start.pitch, kLastPitch, std::sqrt(share));
    return camera;
}

}  // namespace

Result<Report> stream(const Request& request) {
    const int frames = request.quick ? 60 : 200;
    const Stopwatch opening;
    ProjectRequest wanted = request.project;
    wanted.assignments.insert(wanted.assignments.begin(), "render.quality=draft");
    ProjectLoader loader;
    TALUS_ASSIGN(const OpenedProject opened, loader.open(wanted));
    TALUS_ASSIGN(const ProjectFiles files, loader.load(opened.project));
    const Subject subject{opened.project, files, {}};
    const TerrainOptions& options = opened.project.terrain;
    if (options.world.endless || !isStreamed(options, files.terrain))
        return fail(
            "this benchmark needs a map that streams: name one of over {} samples a side, or add "
            "--set source.streamed=true",
            kMaxSide);
    Report report;
    report.method = fmt::format(
        "A descent at 1280x720 in draft, in {} frames from the whole map to eye height at its "
        "centre. Error is that of 4,000 random pixels against the ground at full resolution, on a "
        "flat planet.",
        frames);
    TALUS_TRY(request.add(report, {"open", opening.milliseconds()}));

    Renderer renderer;
    TerrainStreamer streamer(options, files.terrain);
    TALUS_ASSIGN(const DrawablePtr rough, roughWhole(options, files.terrain));
    Frame frame{.camera = framing({}, rough->terrain, 16.0 / 9),
                .look = opened.project.sceneLook(),
                .images = files.look};
    const Camera start = frame.camera;
    TALUS_ASSIGN(const double middle, trueHeight(subject, {0, 0}));
    std::vector<double> times;
    double peak = 0;
    double behind = 0;
    for (int i = -1; i <= frames; ++i) {
        const Stopwatch watch;
        frame.camera =
            descending(start, {0, middle, 0}, std::max(i, 0) / static_cast<double>(frames));
        glm::dvec3& eye = frame.camera.position;
        TALUS_TRY(streamer.update(renderer, eye));
        const Terrain& terrain = renderer.terrain()->terrain;
        eye.y = std::max(eye.y, terrain.heightAt({eye.x, eye.z}) + 2);
        TALUS_TRY(renderer.draw(frame));
        glFinish();
        TALUS_TRY(i < 0 ? request.add(report, {"first-frame", opening.milliseconds()})
                        : request.progress.check());
        if (i >= 0) times.push_back(watch.milliseconds());
        behind += Clipmap::metresBehind(terrain, {eye.x, eye.z}) > 0 ? 1 : 0;
        peak = std::max(peak, static_cast<double>(residentBytes() >> 20));
    }
    TALUS_TRY(request.add(
        report, {"median", median(times), {{"frames_behind", behind}, {"peak_mib", peak}}}));
    TALUS_TRY(request.add(report, {"slowest",
                                   std::ranges::max(times),
                                   {{"times_median", std::ranges::max(times) / median(times)}}}));

    Clipmap clipmap(options, files.terrain);
    for (const double share : {0.0, 0.15, 0.3, 0.45, 0.6, 1.0}) {
        const Stopwatch watch;
        const Camera camera = share < 1 ? descending(start, {0, middle, 0}, share) : frame.camera;
        TALUS_ASSIGN(DrawablePtr drawable, clipmap.around(camera.position));
        const double building = watch.milliseconds();
        renderer.setTerrain(std::move(drawable));
        TALUS_ASSIGN(const double error, sampledError(renderer, subject, camera));
        TALUS_TRY(request.add(report, {fmt::format("maps-at-{:.0f}-m", camera.position.y - middle),
                                       building,
                                       {{"error_px_p99", error}}}));
    }
    return report;
}

}  // namespace talus::bench
