// Uplift and the processes after it, and the measures that they are judged by.

#include <hwy/targets.h>

#include <numeric>

#include "graph_fixture.hpp"
#include "land_fixture.hpp"
#include "talus/core/hash.hpp"
#include "talus/terrain/field/distance.hpp"
#include "talus/terrain/field/measures.hpp"
#include "talus/terrain/filters/rock.hpp"
#include "talus/terrain/landscape/deposits.hpp"
#include "talus/terrain/landscape/glacier.hpp"
#include "talus/terrain/landscape/shore.hpp"
#include "talus/terrain/landscape/snow.hpp"
#include "talus/terrain/landscape/uplift.hpp"

namespace talus::test {
namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

Terrain valleyOf(int seed, int resolution) {
    Project project = must(loadPreset("valley"));
    project.terrain.seed = seed;
    project.terrain.world.resolution = resolution;
    return must(buildTerrain(project.terrain));
}

double rootMeanSquare(const Grid<float>& a, const Grid<float>& b) {
    double squares = 0;
    for (std::size_t i = 0; i < a.size(); ++i) squares += std::pow(a[i] - b[i], 2);
    return std::sqrt(squares / static_cast<double>(a.size()));
}

double slopeDegrees(const Heightfield& field, glm::dvec2 world) {
    const glm::ivec2 at = field.sampleAt(world) + 0.5;
    return glm::degrees(std::atan(glm::length(field.gradient(at.x, at.y))));
}

TEST(Measures, AreThoseOfAPlaneAndOfARoof) {
    const Measures plane =
        measure(fieldOf(101, 1000, [](double x, double z) { return 0.3 * x + 0.4 * z; }));
    EXPECT_NEAR(plane.relief, 700, 1e-3);
    EXPECT_NEAR(plane.medianSlope, glm::degrees(std::atan(0.5)), 1e-3);
    EXPECT_NEAR(plane.hypsometricIntegral, 0.5, 1e-6);
    EXPECT_EQ(plane.above45 + plane.below5, 0);
    const Measures roof =
        measure(fieldOf(101, 1000, [](double x, double) { return x < 0 ? 2 * x : -0.5 * x; }));
    EXPECT_NEAR(roof.above45, 0.5, 0.01);
    EXPECT_THAT(roof.ridges, AllOf(Ge(0.009), Le(0.05)));
    EXPECT_LT(roof.valleys, roof.ridges / 4);
}

TEST(Distance, IsThatToTheNearestMark) {
    Random random(3);
    std::vector<glm::dvec2> marks;
    Grid<std::uint8_t> marked(50, 37, 0);
    for (int i = 0; i < 9; ++i) {
        const glm::ivec2 at{50 * random.next(), 37 * random.next()};
        marked(at.x, at.y) = 1;
        marks.emplace_back(at);
    }
    const Grid<float> searched = gridOf(50, 37, [&](int column, int row) {
        double least = 40;
        for (const glm::dvec2 mark : marks)
            least =
                std::min(least, glm::length((mark - glm::dvec2(column, row)) * glm::dvec2(2, 3)));
        return least;
    });
    EXPECT_LT(largestDifference(distanceTo(marked, {2, 3}, 40), searched), 1e-4);
}

TEST(Valley, HasTheSlopesOfARealRangeWithALakeRiversAndARoadOnEverySeed) {
    for (int seed = 1; seed <= cases(10); ++seed) {
        SCOPED_TRACE(seed);
        const Terrain terrain = valleyOf(seed, 534);
        const Measures found = measure(*terrain.heights);
        EXPECT_GE(found.relief, 1500);
        EXPECT_THAT(found.medianSlope, AllOf(Ge(20), Le(33)));
        EXPECT_THAT(found.above45, AllOf(Ge(0.01), Le(0.12)));
        const Water& water = *terrain.features.water;
        ASSERT_FALSE(water.lakes.empty());
        EXPECT_GT(std::ranges::max(water.lakes, {}, &Lake::squareMetres).squareMetres, 5e5);
        EXPECT_GT(lengthOf(water.rivers.at(0)), 8000);
        EXPECT_GT(lengthOf(terrain.features.roads->all.at(0).course), 14000);
    }
}

TEST(Valley, ItsPreviewHasTheSameMainValleys) {
    const Terrain full = valleyOf(1, 1025);
    const Terrain preview = valleyOf(1, 257);
    EXPECT_LT(rootMeanSquare(resample(full.heights->metres, {257, 257}), preview.heights->metres),
              0.025 * full.range.span());
    const Course& main = full.features.water->rivers[0];
    const auto shared = std::ranges::count_if(main, [&](const Station& station) {
        const glm::ivec2 at = preview.heights->sampleAt(station.at) + 0.5;
        return preview.features.water->marks(at.x, at.y).x < 64;  // within four cells
    });
    EXPECT_GT(shared, std::ssize(main) * 85 / 100);
}

TEST(Uplift, IsTheSameOnAnyThreadCount) {
    Terrain alone;
    withThreads(1, [&] { alone = valleyOf(3, 400); });
    const Terrain shared = valleyOf(3, 400);
    EXPECT_EQ(alone.heights->metres, shared.heights->metres);
    EXPECT_EQ(alone.features.water->level, shared.features.water->level);
}

TEST(Uplift, PresetsHaveTheSameLandOnAnyInstructionSet) {
    for (const char* name : {"valley", "mesas", "river", "coast"}) {
        TerrainOptions options = must(loadPreset(name)).terrain;
        options.world.resolution = 513;
        const Terrain best = must(buildTerrain(options));
        hwy::SetSupportedTargetsForTest(hwy::SupportedAndGeneratedTargets().back());
        const Terrain plainest = must(buildTerrain(options));
        hwy::SetSupportedTargetsForTest(0);
        EXPECT_LT(rootMeanSquare(best.heights->metres, plainest.heights->metres),
                  3e-4 * best.range.span())
            << name;
    }
}

TEST(Uplift, DrainsByAFewOutletsWithSlopesThatFallAsTheRootOfTheArea) {
    const Grid<float> even(9, 9, 1);
    for (const int outlets : {1, 3}) {
        const Heightfield land{
            must(raiseMountains(&even, {257, 257}, {16000, 16000},
                                {.relief = 1200, .outlets = outlets, .beds = 0, .seed = outlets})),
            {16000, 16000}};
        EXPECT_NEAR(rangeOf(land.metres).span(), 1200, 0.01);
        Drainage drainage{Neighbours(land)};
        routeThroughBasins(land, kNoSea, 0, drainage);
        std::vector<float> mouths;
        for (std::size_t i = 0; i < drainage.area.size(); ++i) {
            if (drainage.direction[i] == Neighbours::kNone) mouths.push_back(drainage.area[i]);
        }
        std::ranges::sort(mouths, std::greater());
        EXPECT_GT(std::accumulate(mouths.begin(), mouths.begin() + outlets, 0.0), 0.75 * 257 * 257)
            << outlets;

        const auto meanSlope = [&](float area) {
            glm::dvec2 fallAndRun(0);
            for (const int sample : drainage.downstream) {
                if (drainage.area[sample] > area && drainage.area[sample] < 2 * area)
                    fallAndRun +=
                        glm::dvec2(land.metres[sample] - land.metres[drainage.receiver(sample)],
                                   drainage.distance(sample));
            }
            return fallAndRun.x / fallAndRun.y;
        };
        EXPECT_NEAR(std::log(meanSlope(100) / meanSlope(1600)) / std::log(16), 0.5, 0.15)
            << outlets;
    }
}

TEST(Uplift, RisesAlongADrawnRidgeAndCanBeCancelled) {
    const Project project = graphOf({"world.size=12000 world.resolution=129",
                                     "line mask.path points=-4000:-4000;4000:4000 reach=3500",
                                     "u uplift rate=line relief=1500", "graph.output=u"});
    const Terrain terrain = must(buildTerrain(project.terrain));
    double along = 0;
    double across = 0;
    for (const double metres : {-3500, -3000, -2500, 2500, 3000, 3500}) {
        along += terrain.heightAt({metres, metres});
        across += terrain.heightAt({metres, -metres});
    }
    EXPECT_GT(along, 3 * across);
    expectCancelStops(0.3F, [](const Progress& progress) {
        return raiseMountains(nullptr, {1025, 1025}, {16000, 16000}, {.finest = 1}, progress);
    });
}

TEST(Glaciers, TurnAVIntoAUWithABasinBehindTheSnout) {
    const Heightfield land =
        fieldOf(257, 10000, [](double x, double z) { return 1000 + 0.6 * std::abs(x) - 0.03 * z; });
    const Heightfield carved{
        carveGlaciers(land, {.cover = 0.7, .depth = 150, .width = 1500}).heights, land.size};
    const auto rise = [&](double x) {
        return carved.heightAt({x, 500}) - carved.heightAt({0, 500});
    };
    EXPECT_LT(carved.heightAt({0, 500}), land.heightAt({0, 500}) - 80);
    EXPECT_LT(rise(200), 0.2 * rise(600)) << "a V has a third";
    EXPECT_NEAR(carved.heightAt({0, 4800}), land.heightAt({0, 4800}), 1);
    EXPECT_GT(withWater({carved.metres.copy(), land.size}).waterLevelAt({0, 2000}).value_or(0),
              carved.heightAt({0, 2000}) + 20);
}

TEST(Fans, SpreadFromWhereAStreamLeavesTheMountain) {
    const Heightfield land = fieldOf(257, 4000, [](double x, double z) {
        return -0.005 * z + std::max(-z, 0.0) * 0.3 +
               0.5 * std::abs(x) * glm::smoothstep(0.0, 300.0, -z);
    });
    const Heightfield laid{layFans(land, {.fill = 0}).heights, land.size};
    const auto depth = [&](double x, double z) {
        return laid.heightAt({x, z}) - land.heightAt({x, z});
    };
    EXPECT_GT(depth(0, 60), 10);
    EXPECT_GT(depth(0, 60), depth(0, 200));
    EXPECT_NEAR(depth(150, 100), depth(-150, 100), 4);
    EXPECT_GT(depth(150, 100), 2);
    EXPECT_NEAR(depth(0, 1500), 0, 0.01);
    EXPECT_NEAR(depth(0, -1200), 0, 0.01);
}

TEST(Scree, LiesAtTheFootOfACliffAndNoSteeperThanItCanRest) {
    const Heightfield land = fieldOf(
        257, 1024, [](double x, double) { return 0.05 * x + std::clamp(3 * x, 0.0, 150.0); });
    Reshaped scree = layScree(land, {.depth = 20});
    const Heightfield laid{std::move(scree.heights), land.size};
    EXPECT_GT(laid.heightAt({-12, 0}), land.heightAt({-12, 0}) + 10);
    EXPECT_THAT(slopeDegrees(laid, {-20, 0}), AllOf(Ge(22), Le(33)));
    EXPECT_GT(bilinear(scree.where, land.sampleAt({-12, 0})), 0.9);
    for (const double x : {-200, 200})
        EXPECT_NEAR(laid.heightAt({x, 0}), land.heightAt({x, 0}), 1e-3);
}

TEST(Benches, StandTheAskedShareOfASlopeAsCliffsAndNeverOverhang) {
    const SampleGrid points = SampleGrid::covering({8000, 4}, {4001, 3});
    const Grid<float> stair =
        must(weatherBenches(gridOf(4001, 3, [](int column, int) { return column; }),
                            {.thickness = 100, .cliffs = 0.4, .ragged = 0}, points, {}))
            .heights;
    double inCliffs = 0;
    int benches = 0;
    for (int column = 1; column < 4001; ++column) {
        const float rise = stair(column, 1) - stair(column - 1, 1);
        ASSERT_GE(rise, -1e-3);
        inCliffs += rise > 2 ? rise : 0;
        benches += rise < 0.5 ? 1 : 0;
    }
    EXPECT_NEAR(inCliffs / 4000, 0.4, 0.07);
    EXPECT_GT(benches, 800);
}

TEST(Shore, CutsCliffsOnAnOpenCoastAndLeavesAnInlet) {
    const Heightfield land = fieldOf(513, 4096, [](double x, double z) {
        return std::min(-0.3 * z, 0.5 * std::abs(x - 1000) - 15);
    });
    const Heightfield cut{cutShore(land, 0, {.retreat = 250}).heights, land.size};
    double steepest = 0;
    for (int z = -600; z < 0; z += 8) steepest = std::max(steepest, slopeDegrees(cut, {-1000, z}));
    EXPECT_GT(steepest, 55);
    EXPECT_LT(cut.heightAt({-1000, -100}), 4);
    EXPECT_NEAR(cut.heightAt({-1000, -1200}), land.heightAt({-1000, -1200}), 1e-3);
    EXPECT_NEAR(cut.heightAt({1100, -1500}), land.heightAt({1100, -1500}), 1e-3);
    EXPECT_LT(cut.heightAt({1000, -200}), 0) << "its mouth stays open";
}

TEST(Snow, LiesLowerInTheShadeAndTheLeeAndSlidesOffCliffs) {
    const auto lowestSnow = [](double slope, const SnowOptions& options, glm::dvec2 way) {
        const Heightfield cone =
            fieldOf(401, 4000, [=](double x, double z) { return 2400 - slope * std::hypot(x, z); });
        const Grid<float> snow = settleSnow(cone.metres, cone.cellSize(), options);
        double metres = 1900;
        while (metres > 0 && bilinear(snow, cone.sampleAt(metres * way)) < 0.5) metres -= 10;
        return cone.heightAt(metres * way);
    };
    EXPECT_NEAR(lowestSnow(0.5, {.sun = 0, .wind = 0}, {0, 1}), 1800, 10);
    EXPECT_NEAR(lowestSnow(0.5, {.sun = 200, .wind = 0}, {0, 1}) -
                    lowestSnow(0.5, {.sun = 200, .wind = 0}, {0, -1}),
                4 * 200 * std::sin(std::atan(0.5)), 15);
    EXPECT_LT(lowestSnow(0.5, {.sun = 0}, {1, 0}), lowestSnow(0.5, {.sun = 0}, {-1, 0}) - 100);
    EXPECT_GT(lowestSnow(1.6, {}, {0, -1}), 2350);
}

}  // namespace
}  // namespace talus::test
