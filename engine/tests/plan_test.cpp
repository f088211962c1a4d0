// Coasts, crests, lakes, sites and rivers that hold whatever the land is.

#include "graph_fixture.hpp"

namespace talus::test {
namespace {

/// An island 3 km wide on rough land, with a ridge, a lake, a site and a river.
Project island(int seed, int samples) {
    Project project = graphOf(
        {"world.size=4000 water.enabled=true water.level=5", "n noise frequency=1.5",
         "c coastline source=n ragged=0 points=-1500:-1500;1500:-1500;1500:1500;-1500:1500",
         "r ridge_line source=c height=450 fall=150 width=1200 points=-700:-700;600:-500",
         "e erosion source=r",
         "l lake source=e level=120 ragged=0 points=-500:200;-100:200;-100:600;-500:600",
         "w river source=l version=latest points=-300:500;-200:900",
         "s site source=w level=60 points=500:600;700:600;700:800;500:800", "graph.output=s"});
    project.terrain.seed = seed;
    project.terrain.world.resolution = samples;
    return project;
}

TEST(LevelPlan, HoldsUnderAnySeedAndResolution) {
    for (int seed = 1; seed <= 6; ++seed) {
        SCOPED_TRACE(seed);
        const Terrain land = must(buildTerrain(island(seed, seed % 2 == 0 ? 257 : 400).terrain));
        EXPECT_THAT(land.conflicts, testing::IsEmpty());
        for (double along = -1000; along <= 1000; along += 125) {
            EXPECT_GT(land.heightAt({1480, along}), 5);
            EXPECT_LT(land.heightAt({1520, along}), 5);
            EXPECT_LT(land.heightAt({along, -1900}), 5);
        }
        for (const double share : {0.0, 0.3, 0.5, 1.0}) {
            const glm::dvec2 crest = glm::mix(glm::dvec2(-700, -700), glm::dvec2(600, -500), share);
            EXPECT_NEAR(land.heightAt(crest), 450 - 150 * share, 2);
            for (const double aside : {-60, 60})
                EXPECT_LT(land.heightAt(crest + glm::dvec2(0, aside)), land.heightAt(crest));
        }
        for (const glm::dvec2 at : {glm::dvec2(-300, 400), {-480, 400}, {-300, 220}})
            EXPECT_NEAR(land.waterLevelAt(at).value_or(0), 120, 1e-3);
        for (const glm::dvec2 at : {glm::dvec2(-520, 400), {-300, 180}, {-80, 400}})
            EXPECT_GT(land.heightAt(at), 120);
        EXPECT_NEAR(land.heightAt({600, 700}), 60, 1e-3);
        const River& river = land.features.water->rivers.at(0);
        EXPECT_NEAR(river.front().level, 120, 1e-3);
        EXPECT_NEAR(river.back().level, 5, 0.5);
    }
}

TEST(LevelPlan, APeakHoldsEvenWhereTheLandWasHigher) {
    const Terrain land = must(buildTerrain(
        graphOf({"m mountain radius=900 height=600",
                 "p ridge_line source=m height=100 width=500 points=50:20", "graph.output=p"})
            .terrain));
    EXPECT_NEAR(land.heightAt({50, 20}), 100, 1.5);
    for (const glm::dvec2 aside : {glm::dvec2(50, 0), {-50, 0}, {0, 50}, {0, -50}})
        EXPECT_LT(land.heightAt(glm::dvec2(50, 20) + aside), 97);
}

TEST(LevelPlan, MarksWhereTwoLinesCannotBothHold) {
    const Terrain land = must(
        buildTerrain(graphOf({"g gradient height=0",
                              "a ridge_line source=g height=100 width=400 points=-400:0;400:0",
                              "b ridge_line source=a height=200 width=400 points=100:-400;100:400",
                              "graph.output=b"})
                         .terrain));
    ASSERT_EQ(land.conflicts.size(), 1U);
    EXPECT_LT(glm::distance(land.conflicts[0].at, glm::dvec2(100, 0)), 15);
}

}  // namespace
}  // namespace talus::test
