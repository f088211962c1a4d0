#include "bench/measure.hpp"
#include "talus/core/parallel.hpp"
#include "talus/project/format/presets.hpp"
#include "talus/project/views/framing.hpp"

namespace talus::bench {
namespace {

/// At about 650 km/h, if there are 60 frames a second.
void flyOn(Frame& frame) {
    constexpr double kMetres = 3;
    frame.camera.position += kMetres * directionOf(frame.camera.yaw, 0);
    frame.time += 1.0 / 60;
}

}  // namespace

Result<Report> report(const Request& request) {
    const Stopwatch building;
    TALUS_ASSIGN(const Subject subject, buildSubject(request, kFirstScene, {}));
    Report report;
    TALUS_TRY(request.add(report, {"build", building.milliseconds()}));
    const gpu::Capabilities driver = gpu::capabilities();
    report.method = fmt::format(
        "Talus {} on {} threads, with OpenGL {} from {}.\n"
        "{}x{} samples, drawn at 1280x720. A frame's time includes waiting for it. {}",
        TALUS_VERSION, threadCount(), driver.version, driver.vendor,
        subject.terrain.heights->samples().x, subject.terrain.heights->samples().y,
        driver.software ? "So does each pass's, as the processor draws it."
                        : "Each pass has the processor's share, and then the GPU's own time.");

    Renderer renderer;
    TALUS_TRY(show(renderer, subject.terrain));
    Frame frame{.camera = aboveGround(subject.project.camera, subject.terrain),
                .look = subject.project.sceneLook(),
                .images = subject.files.look};
    for (const Quality quality : {Quality::Draft, Quality::Balanced, Quality::High}) {
        if (request.quick && quality != Quality::Balanced) continue;
        const std::string name(kQualityNames[static_cast<int>(quality)]);
        frame.look.render.quality = quality;
        frame.temporalMode =
            quality == Quality::Draft ? TemporalMode::Off : TemporalMode::Reproject;
        TALUS_ASSIGN(const double still, frameTime(renderer, frame));
        TALUS_TRY(request.add(report, {name, still}));
        if (quality != Quality::Draft) {
            TALUS_ASSIGN(const std::vector<Row> passes, passRows(renderer, frame, name));
            report.rows.insert(report.rows.end(), passes.begin(), passes.end());
        }
        for (const auto& [suffix, change] :
             {std::pair("-sun-moves", &moveSun), {"-flying", flyOn}}) {
            const double time = changingFrameTime(renderer, frame, change);
            TALUS_TRY(request.add(report, {name + suffix, time, {{"times_still", time / still}}}));
        }
    }
    return report;
}

}  // namespace talus::bench
