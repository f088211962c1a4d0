#include "bench/measure.hpp"
#include "talus/core/hash.hpp"
#include "talus/graph/handles.hpp"
#include "talus/terrain/paths/network.hpp"

namespace talus::bench {
namespace {

/// The streets of a square town, each about 250 m from one crossing to the next.
std::vector<Way> townOf(int streets) {
    constexpr double kBlockMetres = 250;
    const int blocks = static_cast<int>(std::ceil(std::sqrt(streets / 2.0)));
    const auto crossing = [&](glm::ivec2 at) {
        Random random(1, at.x, at.y);
        return kBlockMetres *
               (glm::dvec2(at) - blocks / 2.0 + 0.4 * glm::dvec2{random.next(), random.next()});
    };
    std::vector<Way> ways;
    for (int i = 0; i < streets; ++i) {
        const glm::ivec2 from(i / 2 % blocks, i / 2 / blocks);
        ways.push_back({.points = {crossing(from), crossing(from + glm::ivec2(i % 2, 1 - i % 2))}});
    }
    return ways;
}

/// From moving the first point of a node to the preview that can be drawn.
double dragTime(const Subject& subject, std::string_view id) {
    return previewTime(subject.project.terrain, {}, [id](TerrainOptions& options) {
        std::string& text = *pathOf(*findNode(options.graph, id));
        Polyline points = parsePath(text);
        points[0].x += 1;
        text = formatPath(points);
    });
}

}  // namespace

Result<Report> roads(const Request& request) {
    Report report;
    report.method =
        "One network of streets, each about 250 m long, on hills at 2049x2049 and 14 km wide. "
        "libnoise is one plain 8-octave map of that size on one thread. A drag moves a point of "
        "that node of the preset level, and waits for its preview.";
    TALUS_ASSIGN(const Subject subject,
                 buildSubject(request, "hills", {"world.resolution=2049", "world.size=14000"}));
    const Heightfield& land = *subject.terrain.heights;
    const std::optional<double> libnoise = libnoiseTime(2049);
    double fewer = 0;
    for (const int streets : {500, 5000}) {
        const std::vector<Way> ways = townOf(streets);
        Row row{fmt::format("roads-{}", streets), medianTime([&] {
                    Grid<float> heights = land.metres.copy();
                    Roads built = Roads::after(nullptr, land.samples());
                    buildNetwork({land}, ways, NetworkNode().grading, heights, built);
                })};
        if (libnoise) row.figures.emplace_back("times_libnoise", row.milliseconds / *libnoise);
        if (fewer > 0) row.figures.emplace_back("times_500", row.milliseconds / fewer);
        fewer = row.milliseconds;
        TALUS_TRY(request.add(report, std::move(row)));
    }
    TALUS_ASSIGN(const Subject level, buildSubject({}, "level", {}));
    for (const std::string_view id : {"coast", "ridge", "lake", "river", "village", "road", "cave"})
        TALUS_TRY(request.add(report, {fmt::format("drag-{}", id), dragTime(level, id)}));
    return report;
}

}  // namespace talus::bench
