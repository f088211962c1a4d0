#include <glad/gl.h>

#include "bench/measure.hpp"
#include "talus/core/text.hpp"
#include "talus/lod/live_terrain.hpp"

namespace talus::bench {

Result<Report> brush(const Request& request) {
    constexpr double kSamplesAcross = 256;
    Report report;
    report.method =
        "One step of a brush 256 samples across: the dab, its record, the mipmaps and levels of "
        "detail under it, and the upload. first-stroke is the copy of the whole map that the first "
        "stroke after each build waits for, and first-paint that of the paint maps.";
    Renderer renderer;
    std::array<double, kBrushNames.size()> onSmallMap{};
    for (const int side : {1025, 8193}) {
        TALUS_ASSIGN(const Subject subject,
                     buildSubject({}, "classic", {fmt::format("world.resolution={}", side)}));
        TALUS_ASSIGN(const DrawablePtr drawable, makeDrawable(subject.terrain));
        renderer.setTerrain(drawable);
        const Stopwatch copying;
        LiveTerrain live(*drawable, {});
        TALUS_TRY(
            request.add(report, {fmt::format("first-stroke-{}", side), copying.milliseconds()}));
        const double radius = kSamplesAcross / 2 * subject.terrain.heights->cellSize().x;
        for (const BrushKind kind : {BrushKind::Raise, BrushKind::Smooth, BrushKind::Noise,
                                     BrushKind::Erode, BrushKind::Material}) {
            if (request.quick && kind != BrushKind::Raise) break;
            double angle = 0;
            const Stopwatch starting;
            live.canvas().begin({kind, radius}, {radius, 0});
            if (kind == BrushKind::Material)
                TALUS_TRY(request.add(
                    report, {fmt::format("first-paint-{}", side), starting.milliseconds()}));
            const double time = medianTime([&] {
                angle += 0.1;
                live.canvas().advance(radius * glm::dvec2(std::cos(angle), std::sin(angle)),
                                      1.0 / 60);
                renderer.updateTerrain(live.drawable(), live.refresh(false));
                glFinish();
            });
            live.canvas().end();
            double& small = onSmallMap[static_cast<int>(kind)];
            if (small == 0) small = time;
            TALUS_TRY(request.add(
                report, {fmt::format("{}-{}", lowerCase(kBrushNames[static_cast<int>(kind)]), side),
                         time,
                         {{"times_1025", time / small}}}));
        }
    }
    return report;
}

}  // namespace talus::bench
