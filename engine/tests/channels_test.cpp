// What travels along a wire with the heights.

#include "graph_fixture.hpp"
#include "talus/graph/evaluation/plan.hpp"

namespace talus::test {
namespace {

Terrain landAt(Project project, const std::string& link) {
    addLines(project, {"graph.output=" + link});
    return must(buildTerrain(project.terrain));
}

Project twoErodedLands() {
    return graphOf({"a noise frequency=3", "b noise frequency=3 seed=5", "ea erosion source=a",
                    "eb erosion source=b", "one libnoise.const const_value=1",
                    "none libnoise.const"});
}

TEST(Channels, AMixHasTheErosionOfWhatShows) {
    Project project = twoErodedLands();
    const Terrain a = landAt(project, "ea");
    const Terrain b = landAt(project, "eb");
    ASSERT_FALSE(*a.erosion == *b.erosion);
    addLines(project,
             {"all combine source=ea other=eb operation=mix amount=1",
              "some combine source=ea other=eb operation=mix amount=0.25",
              "top combine source=ea other=eb operation=max", "sum combine source=a other=eb"});
    EXPECT_TRUE(*landAt(project, "all").erosion == *b.erosion);
    EXPECT_TRUE(*landAt(project, "sum").erosion == *b.erosion);
    const Terrain some = landAt(project, "some");
    const Terrain top = landAt(project, "top");
    for (std::size_t i = 0; i < a.erosion->size(); ++i) {
        ASSERT_NEAR((*some.erosion)[i].x, 0.75 * (*a.erosion)[i].x + 0.25 * (*b.erosion)[i].x,
                    0.51);
        ASSERT_EQ((*top.erosion)[i],
                  (*(b.heights->metres[i] > a.heights->metres[i] ? b : a).erosion)[i]);
    }
}

TEST(Channels, AWarpMovesErosionPaintAndClimateWithTheHeights) {
    Project project = twoErodedLands();
    addLines(project, {"c biomes source=ea frequency=2", "p edits source=c",
                       "w warp source=p east=one south=none distance=50"});
    auto tile = std::make_shared<EditSheet::Tile>();
    (*tile)[20 * EditSheet::kTileSide + 30] = 1;
    findNode(project.terrain.graph, "p")->options.as<EditsNode>()->edits =
        HandEdits({{.origin = {-500, -500}, .spacing = {10, 10}, .tiles = {{{2, 0, 0}, tile}}}});
    const Terrain before = landAt(project, "p");
    const Terrain after = landAt(project, "w");
    ASSERT_TRUE(after.erosion && after.paint && after.climate);
    EXPECT_EQ(after.paint->at(2, 25, 20), 1);
    EXPECT_EQ(after.paint->at(2, 30, 20), 0);
    for (int row = 0; row < 101; ++row) {
        for (int column = 0; column < 96; ++column) {
            ASSERT_EQ((*after.erosion)(column, row), (*before.erosion)(column + 5, row));
            ASSERT_NEAR(after.climate->values(column, row).x,
                        before.climate->values(column + 5, row).x, 1e-3);
        }
    }
}

Project lakeAndRoad() {
    return graphOf({"a crater radius=250", "w water source=a lakes.min_area=1 rivers.enabled=false",
                    "r road source=w points=-450:420,450:420",
                    "lift libnoise.const const_value=0.5", "east gradient radius=10 angle=90"});
}

TEST(Channels, WaterAndRoadsFollowTheLandThroughAFilter) {
    Project project = lakeAndRoad();
    const Terrain before = landAt(project, "r");
    addLines(project, {"soft blur source=r distance=2", "up combine source=r other=lift",
                       "half blur source=r distance=2 mask=east.shape",
                       "last road source=soft points=-450:-420,450:-420"});
    for (const auto& [link, rise] : {std::pair("soft", 0), {"up", 50}, {"half", 0}, {"last", 0}}) {
        SCOPED_TRACE(link);
        const Terrain after = landAt(project, link);
        ASSERT_TRUE(after.features.water && after.features.roads);
        ASSERT_EQ(after.features.water->lakes.size(), 1U);
        EXPECT_NEAR(after.waterLevelAt({0, 0}).value(), *before.waterLevelAt({0, 0}) + rise, 0.1);
        EXPECT_EQ(after.waterLevelAt({0, 0}), after.waterLevelAt({-60, 40}));
        EXPECT_FALSE(after.waterLevelAt({400, 0}));
        EXPECT_EQ(after.features.roads->all.size(), link == std::string("last") ? 2U : 1U);
        for (const Station& station : after.features.roads->all.at(0).course)
            ASSERT_NEAR(station.level, after.heightAt(station.at), 0.5);
    }
}

TEST(Channels, ARoadAfterAFilterIsBuiltAsIfThereWereNoWater) {
    // Released projects rely on that for their heights.
    Project project = lakeAndRoad();
    addLines(project, {"wet blur source=w distance=2", "dry blur source=a distance=2",
                       "over road source=wet points=-450:0,450:0",
                       "plain road source=dry points=-450:0,450:0"});
    EXPECT_TRUE(landAt(project, "over").heights->metres ==
                landAt(project, "plain").heights->metres);
}

TEST(Channels, ANodeThatDropsWaterAndRoadsSaysSo) {
    Project project = lakeAndRoad();
    addLines(project, {"early warp source=a", "soft blur source=r", "late warp source=soft",
                       "later warp source=late"});
    const Terrain land = landAt(project, "late");
    EXPECT_EQ(land.features, VectorFeatures());
    const TerrainInputs none;
    const Plan plan(project.terrain, none);
    ASSERT_EQ(plan.warnings().size(), 1U);
    EXPECT_THAT(plan.warnings()[0].error().message,
                testing::StartsWith("nodes.late: it moves the land sideways"));
}

}  // namespace
}  // namespace talus::test
