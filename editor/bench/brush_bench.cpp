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
        "detail under it, and the upload.";
    Renderer renderer;
    std::array<double, kBrushNames.size()> onSmallMap{};
    for (const int side : {1025, 8193}) {
        TALUS_ASSIGN(const Subject subject,
                     buildSubject({}, "classic", {fmt::format("world.resolution={}", side)}));
        TALUS_ASSIGN(const DrawablePtr drawable, makeDrawable(subject.terrain));
        renderer.setTerrain(drawable);
        LiveTerrain live(*drawable, {});
        const double radius = kSamplesAcross / 2 * subject.terrain.heights->cellSize().x;
        for (const BrushKind kind : {BrushKind::Raise, BrushKind::Smooth, BrushKind::Noise,
                                     BrushKind::Erode, BrushKind::Material}) {
            if (request.quick && kind != BrushKind::Raise) break;
            double angle = 0;
            live.canvas().begin({kind, radius}, {radius, 0});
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
