// Coasts, crests, lakes, sites and rivers that hold whatever the land is.

#include "graph_fixture.hpp"
#include "talus/terrain/hydrology/water.hpp"
#include "talus/terrain/hydrology/waterfalls.hpp"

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

TEST(LevelPlan, ThePresetKeepsItsBriefOnTenSeeds) {
    Project project = must(loadPreset("level"));
    project.terrain.world.resolution = 513;
    for (project.terrain.seed = 1; project.terrain.seed <= 10; ++project.terrain.seed) {
        SCOPED_TRACE(project.terrain.seed);
        const Terrain land = must(buildTerrain(project.terrain));
        for (const Conflict& conflict : land.conflicts) ADD_FAILURE() << conflict.sentence();
        EXPECT_NEAR(land.heightAt({-850, -800}), 540, 2);
        EXPECT_NEAR(land.range.max, 540, 5);
        EXPECT_NEAR(land.heightAt({80, -500}), 320, 8);
        EXPECT_NEAR(land.waterLevelAt({-250, 20}).value_or(0), 120, 1e-3);
        EXPECT_NEAR(land.heightAt({-680, 850}), 40, 1e-3);
        EXPECT_LT(land.heightAt({100, 1500}), 0);
        EXPECT_TRUE(land.isHole({-463, -84}));

        const River& river = land.features.water->rivers.at(0);
        EXPECT_NEAR(river.front().level, 120, 1e-3);
        EXPECT_NEAR(river.back().level, 0, 0.5);
        EXPECT_LT(glm::distance(river.back().at, glm::dvec2(130, 1200)), 150);
        std::vector<Road> road = land.features.roads->all;
        std::erase_if(road, [](const Road& part) { return part.name != "Harbour road"; });
        EXPECT_NEAR(road.at(0).course.front().level, 3, 0.1);
        EXPECT_NEAR(road.back().course.back().level, 130, 0.1);
        EXPECT_TRUE(std::ranges::any_of(road, [&](const Road& part) {
            return part.kind == RoadKind::Bridge &&
                   std::ranges::any_of(part.course, [&](const Station& station) {
                       return distanceToPath(placesOf(river), false, station.at) < 4;
                   });
        }));
    }
}

TEST(LevelPlan, ErosionWorksOnLandThatIsAlreadyBentToALake) {
    Project project = graphOf(
        {"g gradient height=0", "e erosion source=g",
         "l lake source=e level=60 points=-100:-100;100:-100;100:100;-100:100", "graph.output=l"});
    EXPECT_GT(outputOf(project, "e").heightAt({110, 0}), 30);
    findNode(project.terrain.graph, "l")->enabled = false;
    EXPECT_LT(outputOf(project, "e").heightAt({110, 0}), 1);
}

TEST(LevelPlan, ASteepRiverFallsIntoPools) {
    const auto riverOn = [](double slope) {
        Heightfield land{gridOf(401, 401, [&](int, int row) { return slope * 2.5 * (400 - row); }),
                         {1000, 1000}};
        Water water = Water::after(nullptr, land.samples());
        addDrawnRiver(land, water, {{0, -450}, {0, 450}}, {.width = 12, .meander = 0}, kNoSea);
        Terrain terrain = Terrain::from(std::move(land));
        terrain.features.water = std::make_shared<const Water>(std::move(water));
        return terrain;
    };
    EXPECT_THAT(waterfallsOf(*riverOn(0.05).features.water), testing::IsEmpty());
    const Terrain steep = riverOn(0.3);
    double fallen = 0;
    for (const Waterfall& fall : waterfallsOf(*steep.features.water)) {
        fallen += fall.height();
        EXPECT_GT(fall.height(), glm::distance(fall.lip.at, fall.foot.at));
        // The pool is level, and wider than the river above it.
        for (const glm::dvec2 offset : {glm::dvec2(0, 4), {0, 25}, {0.55 * fall.lip.width, 7}})
            EXPECT_NEAR(steep.waterLevelAt(fall.foot.at + offset).value_or(0), fall.foot.level,
                        0.01);
    }
    EXPECT_GT(fallen, 0.6 * 0.3 * 900);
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
