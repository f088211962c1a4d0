#include <glm/glm.hpp>

#include <numbers>
#include <numeric>

#include "support.hpp"
#include "talus/project/format/presets.hpp"
#include "talus/terrain/erosion/thermal.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus::test {
namespace {

Terrain alpine(int resolution, bool eroded = true, int seed = 1) {
    TerrainOptions options = must(loadPreset("alpine")).terrain;
    options.world.resolution = resolution;
    options.seed = seed;
    needErosion(options.graph).enabled = eroded;
    return must(buildTerrain(options));
}

/// Samples above the sea that have no lower neighbour.
int pits(const Grid<float>& heights) {
    int count = 0;
    for (int r = 1; r + 1 < heights.rows(); ++r) {
        for (int c = 1; c + 1 < heights.columns(); ++c) {
            bool drains = heights(c, r) <= 0;
            for (int k = 0; k < 9; ++k)
                drains |= heights(c + k % 3 - 1, r + k / 3 - 1) < heights(c, r);
            count += drains ? 0 : 1;
        }
    }
    return count;
}

double sum(const Grid<float>& grid) {
    return std::accumulate(grid.begin(), grid.end(), 0.0);
}

double correlation(const Grid<float>& a, const Grid<float>& b) {
    const auto n = static_cast<double>(a.size());
    const auto covariance = [n](const Grid<float>& x, const Grid<float>& y) {
        return std::inner_product(x.begin(), x.end(), y.begin(), 0.0) / n -
               sum(x) * sum(y) / (n * n);
    };
    return covariance(a, b) / std::sqrt(covariance(a, a) * covariance(b, b));
}

double steepest(const Heightfield& field) {
    float most = 0;
    for (int r = 0; r < field.metres.rows(); ++r) {
        for (int c = 0; c < field.metres.columns(); ++c)
            most = std::max(most, glm::length(field.gradient(c, r)));
    }
    return most;
}

TEST(Erosion, ClosedDepressionsFallAtLeastTenfold) {
    for (const int seed : {1, 2, 3}) {
        const int before = pits(alpine(513, false, seed).heights->metres);
        EXPECT_GT(before, 100);
        EXPECT_LE(10 * pits(alpine(513, true, seed).heights->metres), before);
    }
}

TEST(Erosion, APreviewPredictsTheFullMapAndItsValleys) {
    const Grid<float> preview = alpine(257).heights->metres.copy();
    const Grid<float> full = pick(alpine(2049).heights->metres, {257, 257});
    EXPECT_GT(correlation(preview, full), 0.99);
    // The harder test: what erosion removed, without the land that both started from.
    const Terrain plain = alpine(257, false);
    const auto change = [&](const Grid<float>& eroded) {
        return gridOf(257, 257,
                      [&](int c, int r) { return eroded(c, r) - plain.heights->metres(c, r); });
    };
    EXPECT_GT(correlation(change(preview), change(full)), 0.95);
}

TEST(Erosion, CarvesAConeEvenlyInEveryDirection) {
    const Terrain cone =
        terrainOf(513, 4000, [](double x, double z) { return 1200 - 0.4 * std::hypot(x, z); });
    const Eroded eroded = must(erode(cone.heights, {}));
    // Mean depth carved near the grid's axes, between them, and near its diagonals.
    std::array<double, 3> depth{};
    for (int step = 0; step < 3600; ++step) {
        const double angle = step * std::numbers::pi / 1800;
        for (int radius = 600; radius < 1700; radius += 50) {
            const glm::dvec2 at =
                glm::dvec2(std::cos(angle), std::sin(angle)) * static_cast<double>(radius);
            depth[std::min(std::abs((step + 450) % 900 - 450) / 150, 2)] +=
                cone.heights->heightAt(at) - eroded.field.heightAt(at);
        }
    }
    EXPECT_GT(std::ranges::min(depth), 0);
    EXPECT_LT(std::ranges::max(depth) / std::ranges::min(depth), 1.35);
}

TEST(Erosion, LeavesNoSpikesAndNoRim) {
    const Terrain terrain = alpine(513);
    const Grid<float>& h = terrain.heights->metres;
    const auto bending = [&](int row) {
        double total = 0;
        for (int c = 0; c < 513; ++c)
            total += std::abs(h(c, row - 1) - 2 * h(c, row) + h(c, row + 1));
        return total;
    };
    EXPECT_LT(bending(1), 2 * bending(12));
    EXPECT_LT(steepest(*terrain.heights), 4);
}

TEST(Erosion, WaterGathersInValleysAndSedimentOnTheirFloors) {
    const Terrain valley =
        terrainOf(257, 3000, [](double x, double z) { return 0.4 * std::abs(x) - 0.02 * z; });
    const Eroded eroded = must(erode(valley.heights, {}));
    const auto most = [&](int part, int first, int last) {
        int value = 0;
        for (int c = first; c <= last; ++c) value = std::max<int>(value, eroded.maps(c, 200)[part]);
        return value;
    };
    EXPECT_GT(most(0, 108, 148), most(0, 10, 40) + 40);
    EXPECT_GT(most(2, 108, 148), most(2, 10, 40) + 40);
    EXPECT_GT(most(1, 30, 90), 50);
}

TEST(Thermal, KeepsMassAndSettlesAtItsAngle) {
    Heightfield field{
        gridOf(65, 65, [](int c, int r) { return std::hypot(c - 32, r - 32) < 6 ? 60 : 0; }),
        {64, 64}};
    const double mass = sum(field.metres);
    slideRock(field, 0.7, 20000);
    EXPECT_NEAR(sum(field.metres), mass, 1e-4 * mass);
    EXPECT_THAT(steepest(field),
                testing::AllOf(testing::Gt(0.69),
                               testing::Lt(std::tan(std::atan(0.7) + glm::radians(1.5)))));
    // A round cone: as high along an axis as along the 3-4-5 diagonal.
    EXPECT_NEAR(field.metres(47, 32), field.metres(44, 41), 0.3);
}

TEST(Thermal, TheWholeStageKeepsMassAndReachesItsAngle) {
    const Terrain rough = alpine(513, false);
    const Eroded eroded =
        must(erode(rough.heights, {.strength = 0, .thermal = 1, .talusAngle = 35}));
    EXPECT_NEAR(sum(eroded.field.metres) / sum(rough.heights->metres), 1, 0.002);
    EXPECT_GT(steepest(*rough.heights), 1.5);
    EXPECT_LT(std::atan(steepest(eroded.field)) * 180 / std::numbers::pi, 38);
}

}  // namespace
}  // namespace talus::test
