#include <glm/geometric.hpp>

#include "support.hpp"
#include "talus/core/camera.hpp"
#include "talus/core/hash.hpp"
#include "talus/terrain/field/relief.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/field/void_fill.hpp"
#include "talus/terrain/map_source.hpp"

namespace talus::test {
namespace {

double plane(double x, double y) {
    return 3 + 0.5 * x - 0.25 * y;
}

TEST(Heightfield, ATiltedPlaneHasOneSlopeUpToTheEdges) {
    const Grid<float> metres = gridOf(37, 5, [](int c, int r) { return plane(2 * c, 3 * r); });
    for (const float slope : slopesOf(metres, {2, 3}))
        EXPECT_NEAR(slope, std::hypot(0.5, 0.25), 1e-5);
}

TEST(Heightfield, EveryRankIsAsInASortedCopy) {
    // With ties, and with one value so far off that the others share a bin.
    for (const int outlier : {0, 1000000}) {
        Grid<float> grid = gridOf(23, 17, [](int c, int r) { return (c * 37 + r * r) % 101 - 50; });
        grid(3, 3) = static_cast<float>(outlier);
        std::vector<float> sorted(grid.begin(), grid.end());
        std::ranges::sort(sorted);
        for (std::size_t rank = 0; rank < sorted.size(); ++rank)
            ASSERT_EQ(valueOfRankIn(grid, rank), sorted[rank]) << rank;
    }
    EXPECT_EQ(valueOfRankIn(gridOf(4, 4, [](int, int) { return 7; }), 9), 7);
}

TEST(Heightfield, ATiltedPlaneHasItsNormalUpToTheEdges) {
    const Terrain terrain = terrainOf(9, 80, plane);
    for (const glm::ivec2 at : {glm::ivec2(0, 0), {4, 3}, {8, 8}}) {
        EXPECT_LT(glm::distance(terrain.heights->normal(at.x, at.y),
                                glm::normalize(glm::vec3(-0.5, 1, 0.25))),
                  1e-6);
    }
    EXPECT_NEAR(terrain.heights->heightAt({12.5, -7}), plane(12.5, -7), 1e-5);
}

TEST(Heightfield, RaysStopAtTheFirstGround) {
    const Heightfield field{gridOf(65, 49, [](int c, int r) { return 90 * hills(3 * c, 3 * r); }),
                            {640, 300}};
    Random random(1);
    int hits = 0;
    for (int i = 0; i < 300; ++i) {
        const glm::dvec3 origin{random.between(-300, 300), 95, random.between(-140, 140)};
        const glm::dvec3 direction =
            directionOf(i % 7 == 0 ? 90 : random.between(0, 360), random.between(-90, 5));
        std::optional<double> marched;
        for (double t = 0; t < 900 && !marched; t += 0.02) {
            const glm::dvec3 at = origin + t * direction;
            if (field.contains({at.x, at.z}) && at.y <= field.heightAt({at.x, at.z})) marched = t;
        }
        EXPECT_NEAR(field.intersect(origin, direction).value_or(-1), marched.value_or(-1), 0.021)
            << i;
        hits += marched ? 1 : 0;
    }
    EXPECT_GT(hits, 150);
}

TEST(Resample, KeepsAPlaneAndItsCorners) {
    const Grid<float> source = gridOf(41, 31, plane);
    for (const glm::ivec2 to : {glm::ivec2(101, 77), {11, 7}, {2, 2}, {90, 9}}) {
        const auto expected = gridOf(to.x, to.y, [&](int c, int r) {
            return plane(40.0 * c / (to.x - 1), 30.0 * r / (to.y - 1));
        });
        EXPECT_LT(largestDifference(resample(source, to), expected), 1e-4) << to.x;
    }
    Grid<float> blurred = source.copy();
    blur(blurred, 2.5);
    EXPECT_LT(largestDifference(blurred, source), 1e-4);
}

TEST(Resample, ACliffDoesNotRing) {
    const HeightRange range =
        rangeOf(resample(gridOf(10, 10, [](int c, int) { return c < 5 ? 0 : 100; }), {97, 97}));
    EXPECT_EQ(range.min, 0);
    EXPECT_EQ(range.max, 100);
}

TEST(Smoothing, TurnsEightBitTerracesIntoASlope) {
    // One step in every 16 samples.
    const SourceMap map{gridOf(256, 32, [](int c, int) { return std::round(c / 16.0) / 255; }), 1,
                        1.0 / 255};
    const Grid<float> heights = must(mapHeights(map, {.smoothing = 0.5}, 255, {256, 32}));
    for (int c = 40; c < 216; ++c)
        EXPECT_NEAR(heights(c + 1, 16) - heights(c, 16), 1.0 / 16, 0.004) << c;
    EXPECT_TRUE(must(mapHeights(map, {}, 1, {256, 32})) == map.values);
}

TEST(Voids, AHoleInAPlaneIsFilledWithThePlane) {
    Grid<float> grid = gridOf(
        200, 150, [](int c, int r) { return std::hypot(c - 90, r - 70) < 45 ? NAN : plane(c, r); });
    fillVoids(grid);
    EXPECT_LT(largestDifference(grid, gridOf(200, 150, plane)), 0.5);
}

TEST(Relief, AValleyFloorSeesTheSkyBetweenItsSides) {
    // Between slopes of gradient g, level ground receives 1 / sqrt(1 + g²) of the sky's light.
    const Terrain valley = terrainOf(201, 200, [](double x, double) { return std::abs(x); });
    std::array<float, 1> seen{};
    skyVisibility(valley.heights->metres, valley.heights->cellSize(), {100, 100}, 80, seen);
    EXPECT_NEAR(seen[0], 1 / std::sqrt(2.0), 0.05);
}

}  // namespace
}  // namespace talus::test
