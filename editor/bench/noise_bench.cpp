#include "bench/libnoise_baseline.hpp"
#include "bench/measure.hpp"
#include "talus/core/parallel.hpp"

namespace talus::bench {
namespace {

constexpr int kSide = 2048;
constexpr int kOctaves = 8;
constexpr double kMetresAcross = 3000;

struct Race {
    const Request& request;
    Report& report;
    SampleGrid points = SampleGrid::covering(glm::dvec2(kMetresAcross), glm::ivec2(kSide));
    Grid<float> expected{kSide, kSide, 0};
    Grid<float> actual{kSide, kSide, 0};
    double baseline = 0;

    Result<> theirs(std::string name, const Fractal& fractal) {
        baseline = timeLibnoise(fractal, points, expected).value_or(0);
        if (baseline == 0) return {};
        return request.add(report, {std::move(name), baseline, {{"threads", 1}}});
    }

    /// Compared with the last libnoise row, if `baseline` is still set.
    Result<> ours(std::string name, const Fractal& fractal, int threads = 1) {
        Row row{std::move(name), 0, {{"threads", threads}}};
        withThreads(threads, [&] {
            row.milliseconds = medianTime([&] { evaluate(fractal, points, {}, actual); });
        });
        if (baseline > 0) {
            row.figures.insert(row.figures.end(),
                               {{"speedup", baseline / row.milliseconds},
                                {"max_difference", largestDifference(expected, actual)}});
        }
        return request.add(report, row);
    }
};

}  // namespace

std::optional<double> libnoiseTime(int side) {
    Grid<float> values(side, side, 0);
    return timeLibnoise(Fractal{.octaves = kOctaves},
                        SampleGrid::covering(glm::dvec2(kMetresAcross), glm::ivec2(side)), values);
}

Result<Report> noise(const Request& request) {
    Report report;
    report.method =
        "2048x2048 samples, 8 octaves, 3 cycles across, into memory that is already allocated. "
        "Speedup is against the libnoise row above.";
    const auto ofKind = [](NoiseKind kind) { return Fractal{.octaves = kOctaves, .kind = kind}; };
    Race race{request, report};
    TALUS_TRY(race.theirs("libnoise", ofKind(NoiseKind::Perlin)));
    TALUS_TRY(race.ours("talus", ofKind(NoiseKind::Perlin)));
    TALUS_TRY(race.ours("talus-all-threads", ofKind(NoiseKind::Perlin), threadCount()));
    if (request.quick) return report;

    TALUS_TRY(race.theirs("libnoise-billow", ofKind(NoiseKind::Billow)));
    TALUS_TRY(race.ours("talus-billow", ofKind(NoiseKind::Billow)));
    TALUS_TRY(race.theirs("libnoise-ridged", ofKind(NoiseKind::Ridged)));
    TALUS_TRY(race.ours("talus-ridged", ofKind(NoiseKind::Ridged)));
    const Fractal warped{.octaves = kOctaves, .warp = 300};
    TALUS_TRY(race.theirs("libnoise-warped", warped));
    TALUS_TRY(race.ours("talus-warped", warped));
    Result<> narrow;
    withoutAvx512([&] { narrow = race.ours("talus-warped-avx2", warped); });
    TALUS_TRY(narrow);
    race.baseline = 0;
    for (const NoiseKind kind :
         {NoiseKind::Simplex, NoiseKind::Cellular, NoiseKind::Value, NoiseKind::DiamondSquare}) {
        TALUS_TRY(race.ours(fmt::format("talus-{}", kNoiseKindNames[static_cast<int>(kind)]),
                            ofKind(kind)));
    }
    return report;
}

}  // namespace talus::bench
