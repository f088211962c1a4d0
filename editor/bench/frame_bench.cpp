#include "bench/measure.hpp"
#include "talus/look/shading/ground_cover.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/project/views/framing.hpp"

namespace talus::bench {
namespace {

/// Eye height in a meadow before a forest.
Camera meadowCamera(const Frame& frame, const Terrain& terrain) {
    const GroundCover cover(terrain, frame.look, frame.images);
    glm::dvec2 spot{};
    float best = -1;
    for (int i = 0; i < 1600; ++i) {
        const glm::dvec2 at =
            (glm::dvec2(i % 40, std::div(i, 40).quot) / 40.0 - 0.5) * 0.8 * terrain.heights->size;
        const auto here = cover.at(at, 1);
        // A meadow, with forest ahead of it.
        float score = 4 * (here.weights[static_cast<int>(Material::Grass)] - here.forest) *
                      terrain.normalAt(at).y;
        for (const double ahead : {40, 90, 200})
            score += cover.at(at - glm::dvec2(0, ahead), 1).forest;
        if (score > best && terrain.heightAt(at) > frame.look.sea.level)
            std::tie(best, spot) = std::pair(score, at);
    }
    return {{spot.x, Relief(terrain, frame.look).heightAt(spot) + 1.7, spot.y}, 0, 0};
}

/// Each quality, as the editor draws it while the camera moves, against the simple frame.
Result<> qualityRows(const Request& request, Report& report, Renderer& renderer, Frame frame,
                     const std::string& prefix) {
    frame.look.render = {.shading = Shading::Simple};
    TALUS_ASSIGN(const double simple, frameTime(renderer, frame, 5));
    TALUS_TRY(request.add(report, {prefix + "simple", simple}));
    for (const Quality quality : {Quality::Draft, Quality::Balanced, Quality::High}) {
        if (request.quick && quality == Quality::High) break;
        const std::string name = prefix + std::string(kQualityNames[static_cast<int>(quality)]);
        frame.look.render = {.quality = quality};
        frame.temporalMode =
            quality == Quality::Draft ? TemporalMode::Off : TemporalMode::Reproject;
        TALUS_ASSIGN(const double time, frameTime(renderer, frame));
        TALUS_TRY(request.add(report, {name, time, {{"times_simple", time / simple}}}));
        if (request.quick) continue;
        TALUS_ASSIGN(const std::vector<Row> passes, passRows(renderer, frame, name));
        report.rows.insert(report.rows.end(), passes.begin(), passes.end());
        if (!prefix.empty()) continue;
        const double moving = changingFrameTime(renderer, frame, moveSun);
        TALUS_TRY(request.add(report, {name + "-sun-moves", moving}));
    }
    return {};
}

/// A balanced frame with and without the plants.
Result<> plantRows(const Request& request, Report& report, Renderer& renderer, Frame frame) {
    frame.look.render = {};
    TALUS_ASSIGN(const double planted, frameTime(renderer, frame, 5));
    const auto props = static_cast<double>(renderer.draw(frame)->props);
    frame.look.trees.enabled = frame.look.grass.enabled = frame.look.rocks.enabled = false;
    TALUS_ASSIGN(const double bare, frameTime(renderer, frame, 5));
    TALUS_TRY(request.add(report, {"ground-bare", bare}));
    const glm::dvec3 eye = frame.camera.position;
    return request.add(report, {"ground-with-plants",
                                planted,
                                {{"times_bare", planted / bare},
                                 {"props", props},
                                 {"x", eye.x},
                                 {"y", eye.y},
                                 {"z", eye.z}}});
}

}  // namespace

Result<Report> frame(const Request& request) {
    TALUS_ASSIGN(const Subject subject, buildSubject(request, "alpine", {}));
    Report report;
    report.method =
        "1280x720 from the project's camera, with shadow maps up to date. simple is the "
        "rock-and-grass frame with its "
        "anti-aliasing; sun-moves also redraws the sky, and the shadow maps in turn. The ground "
        "rows are "
        "from eye height in a meadow before a forest. The rows of materials, own trees and objects "
        "are the least of "
        "interleaved balanced frames; with GALLIUM_NOOP=1 they are processor time alone.";
    Renderer renderer;
    TALUS_TRY(show(renderer, subject.terrain));
    Frame frame{.camera = aboveGround(subject.project.camera, subject.terrain),
                .look = subject.project.sceneLook(),
                .images = subject.files.look};

    TALUS_TRY(qualityRows(request, report, renderer, frame, ""));
    const Frame air = frame;
    frame.look.trees.enabled = frame.look.grass.enabled = true;
    frame.camera = meadowCamera(frame, subject.terrain);
    TALUS_TRY(qualityRows(request, report, renderer, frame, "ground-"));
    TALUS_TRY(plantRows(request, report, renderer, frame));
    if (!request.quick) TALUS_TRY(ownAssetRows(request, report, renderer, air, frame));
    return report;
}

}  // namespace talus::bench
