#include "bench/measure.hpp"
#include "talus/core/parallel.hpp"
#include "talus/graph/chain.hpp"
#include "talus/terrain/sculpt/canvas.hpp"

namespace talus::bench {
namespace {

double buildTime(Subject& subject, int resolution) {
    subject.project.terrain.world.resolution = resolution;
    return medianTime([&] { buildTerrain(subject.project.terrain, subject.files.terrain); },
                      resolution == 2049 ? 3 : 1);
}

/// A stroke goes into the last hand edits, so the water and the roads are made again.
Result<double> strokeTime(const Subject& subject) {
    constexpr double kRadiusMetres = 100;
    TerrainOptions options = subject.project.terrain;
    needFinalEdits(options.graph);
    TerrainBuilder builder;
    TALUS_ASSIGN(const Terrain terrain, builder.build(options, subject.files.terrain));
    Canvas canvas(terrain, {});
    std::vector<double> times;
    for (int stroke = 0; stroke < 3; ++stroke) {
        canvas.begin({BrushKind::Raise, kRadiusMetres}, {0, 0});
        canvas.advance({kRadiusMetres, 0}, 0.1);
        needFinalEdits(options.graph).options.as<EditsNode>()->edits = canvas.end();
        const Stopwatch watch;
        TALUS_TRY(builder.build(options, subject.files.terrain));
        times.push_back(watch.milliseconds());
    }
    return median(times);
}

double sliderTime(const Subject& subject) {
    return previewTime(subject.project.terrain, subject.files.terrain,
                       [](TerrainOptions& options) { options.world.height += 0.01; });
}

}  // namespace

Result<Report> build(const Request& request) {
    Report report;
    report.method = fmt::format(
        "Whole builds of {} on {} threads. libnoise is one plain 8-octave "
        "map of "
        "2049x2049 on one thread. 6479 has ten times the samples of 2049.",
        request.project.file.empty()
            ? (request.project.preset.empty() ? "alpine" : request.project.preset)
            : request.project.file.filename().string(),
        threadCount());
    TALUS_ASSIGN(Subject subject, buildSubject(request, "alpine", {}));
    TALUS_ASSIGN(const Subject classic, buildSubject({}, "classic", {}));
    TALUS_TRY(request.add(report, {"preview", sliderTime(subject)}));
    TALUS_TRY(request.add(report, {"preview-classic", sliderTime(classic)}));

    const std::optional<double> libnoise = libnoiseTime(2049);
    if (libnoise) TALUS_TRY(request.add(report, {"libnoise", *libnoise}));
    const auto addCompared = [&](std::string name, double time) {
        Row row{std::move(name), time};
        if (libnoise) row.figures.emplace_back("times_libnoise", time / *libnoise);
        return request.add(report, std::move(row));
    };
    const double standard = buildTime(subject, 2049);
    TALUS_TRY(addCompared("build-2049", standard));
    if (request.quick) return report;
    TALUS_ASSIGN(const double stroke, strokeTime(subject));
    TALUS_TRY(request.add(report, {"after-a-stroke", stroke, {{"times_2049", stroke / standard}}}));
    double alone = 0;
    withThreads(1, [&] { alone = buildTime(subject, 2049); });
    TALUS_TRY(addCompared("build-2049-one-thread", alone));
    report.rows.back().figures.emplace_back("times_2049", alone / standard);
    for (const int side : {1025, 4097, 6479}) {
        const double time = buildTime(subject, side);
        TALUS_TRY(request.add(
            report, {fmt::format("build-{}", side), time, {{"times_2049", time / standard}}}));
    }
    return report;
}

}  // namespace talus::bench
