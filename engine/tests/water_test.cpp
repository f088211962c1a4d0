// Rivers and lakes, on shapes whose answers are known and on generated land.

#include <numbers>
#include <queue>

#include "graph_fixture.hpp"
#include "land_fixture.hpp"
#include "talus/core/hash.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/look/plants/scatter.hpp"
#include "talus/project/format/project_json.hpp"
#include "talus/scene/world.hpp"
#include "talus/terrain/hydrology/basins.hpp"
#include "talus/terrain/sculpt/canvas.hpp"

namespace talus::test {
namespace {

using testing::AllOf;
using testing::Gt;
using testing::Lt;

/// Priority-Flood as published, a sample at a time.
Grid<float> plainFlood(const Grid<float>& ground) {
    Grid<float> filled(ground.columns(), ground.rows(), NAN);
    using Entry = std::tuple<float, int, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    for (int i = 0; i < ground.rows(); ++i) {
        for (const auto& [x, y] :
             {std::pair(0, i), {i, 0}, {ground.rows() - 1, i}, {i, ground.rows() - 1}})
            open.emplace(filled(x, y) = ground(x, y), x, y);
    }
    while (!open.empty()) {
        const auto [level, column, row] = open.top();
        open.pop();
        for (int y = std::max(row - 1, 0); y <= std::min(row + 1, ground.rows() - 1); ++y) {
            for (int x = std::max(column - 1, 0); x <= std::min(column + 1, ground.rows() - 1);
                 ++x) {
                if (std::isnan(filled(x, y)))
                    open.emplace(filled(x, y) = std::max(level, ground(x, y)), x, y);
            }
        }
    }
    return filled;
}

TEST(Basins, FillAsPriorityFloodDoesAndDrainEverySample) {
    for (int seed = 0; seed < cases(12); ++seed) {
        Random random(seed);
        // Two in three are in whole metres, and so full of level ground.
        const Heightfield land{
            gridOf(70, 70,
                   [&](int column, int row) {
                       const double height =
                           30 * hills(3 * column + seed, 3 * row) + (seed % 4) * random.next();
                       return seed % 3 == 0 ? height : std::round(height / (seed % 3 == 1 ? 1 : 9));
                   }),
            {690, 690}};
        Drainage drainage{Neighbours(land)};
        const Basins basins = routeThroughBasins(land, kNoSea, seed, drainage);
        const Grid<float> filled = gridOf(70, 70, [&](int column, int row) {
            return std::max(land.metres(column, row), basins.all[basins.of(column, row)].spill);
        });
        EXPECT_EQ(largestDifference(filled, plainFlood(land.metres)), 0) << seed;
        EXPECT_EQ(drainage.downstream.size(), 68U * 68U) << seed;
    }
}

TEST(Lakes, ABowlFillsToItsRim) {
    const Terrain terrain = withWater(fieldOf(201, 2000, crater), {.rivers = {.enabled = false}});
    const std::vector<Lake>& lakes = terrain.features.water->lakes;
    ASSERT_EQ(lakes.size(), 1U);
    EXPECT_NEAR(lakes[0].level, 100, 0.7);  // the rim passes between samples
    EXPECT_NEAR(lakes[0].depth, 60, 0.7);
    EXPECT_NEAR(lakes[0].squareMetres / (std::numbers::pi * 600 * 600), 1, 0.03);
    EXPECT_EQ(terrain.waterLevelAt({580, 0}), lakes[0].level);
    EXPECT_EQ(terrain.waterLevelAt({620, 0}), std::nullopt);
    EXPECT_EQ(terrain.heights->metres, fieldOf(201, 2000, crater).metres);
}

TEST(Lakes, EachHasItsOwnLevelAndPuddlesStayDry) {
    const auto dent = [](double x, double z, double radius, double depth) {
        return depth * std::max(1 - std::pow(std::hypot(x, z) / radius, 2), 0.0);
    };
    const Terrain terrain = withWater(
        fieldOf(301, 3000,
                [&](double x, double z) {
                    return 100 + 0.02 * x - dent(x - 800, z, 300, 40) - dent(x + 800, z, 300, 40) -
                           dent(x, z - 900, 60, 20) - dent(x, z + 900, 300, 5);
                }),
        {.rivers = {.enabled = false}});
    EXPECT_EQ(terrain.features.water->lakes.size(), 2U);
    EXPECT_NEAR(terrain.waterLevelAt({800, 0}).value_or(0), 100 + 0.02 * 500, 0.3);
    EXPECT_NEAR(terrain.waterLevelAt({-800, 0}).value_or(0), 100 - 0.02 * 1100, 0.3);
    EXPECT_EQ(terrain.waterLevelAt({0, 900}), std::nullopt) << "too small";
    EXPECT_EQ(terrain.waterLevelAt({0, -900}), std::nullopt) << "too shallow";
}

TEST(Lakes, LevelGroundInASurveyIsALakeBelowTheRimButATerraceIsNot) {
    const auto reservoir = [](double x, double z) {
        return std::max(crater(x, z), std::hypot(x, z) < 600 ? 80.0 : 0);
    };
    const Terrain found = withWater(fieldOf(201, 2000, reservoir), {.surveyed = true});
    EXPECT_EQ(found.waterLevelAt({0, 0}), 80);
    EXPECT_LT(found.heightAt({0, 0}), 75) << "it is given a bed";
    EXPECT_EQ(found.features.water->lakes.size(), 1U);
    const auto terraces = [](double x, double /*z*/) { return std::round(x / 300); };
    EXPECT_THAT(withWater(fieldOf(201, 2000, terraces), {.surveyed = true}).features.water->lakes,
                testing::IsEmpty());
}

TEST(Lakes, MackayReservoirIsFound) {
    SKIP_WITHOUT_REAL_DATA();
    ProjectLoader loader;
    const Project project =
        must(loader.open({realData() / "places" / "mackay_30m.tif", "", {"lakes.enabled=true"}}))
            .project;
    const Terrain terrain = must(buildTerrain(project.terrain, must(loader.load(project)).terrain));
    const std::vector<Lake>& lakes = terrain.features.water->lakes;
    ASSERT_EQ(lakes.size(), 1U);
    EXPECT_NEAR(lakes[0].level, 1847, 4);
    EXPECT_THAT(lakes[0].squareMetres, AllOf(Gt(3e6), Lt(6e6)));
}

TEST(Lakes, ASculptedDamMakesOne) {
    Project project = graphOf({"v gradient radius=500 height=30", "graph.output=v",
                               "lakes.enabled=true lakes.min_area=1"});
    const Terrain dry = must(buildTerrain(project.terrain));
    EXPECT_THAT(dry.features.water->lakes, testing::IsEmpty());
    // A horseshoe, open uphill.
    Canvas canvas(dry, {});
    for (int step = 0; step <= 40; ++step) {
        const double angle = std::numbers::pi * (step / 40.0 * 1.4 - 0.2);
        const glm::dvec2 at(250 * std::cos(angle), 250 * std::sin(angle));
        canvas.begin({.kind = BrushKind::Raise, .radius = 70, .strength = 1}, at);
        canvas.advance(at, 0.5);
        editsOf(project.terrain) = canvas.end();
    }
    const Terrain dammed = must(buildTerrain(project.terrain));
    EXPECT_EQ(landLink(project.terrain.graph), "water") << "strokes go beneath the water";
    ASSERT_EQ(dammed.features.water->lakes.size(), 1U);
    EXPECT_TRUE(dammed.waterLevelAt({0, 120}));
}

/// Its surface never rises, and its middle is under water all the way.
void expectSound(const Course& river, const Terrain& terrain, double seaLevel = kDry) {
    int dry = 0;
    for (std::size_t i = 1; i < river.size(); ++i) {
        ASSERT_LE(river[i].level, river[i - 1].level) << "station " << i;
        for (const double share : {0.0, 0.5})
            dry += terrain.waterLevelAt(glm::mix(river[i - 1].at, river[i].at, share), seaLevel)
                       ? 0
                       : 1;
    }
    EXPECT_LE(dry, std::ssize(river) / 100);
}

TEST(Rivers, ATiltedVCarriesOneThatWidensAndCutsItsBed) {
    const Terrain terrain =
        withWater(fieldOf(401, 2000, tiltedV), {.rivers = {.count = 1, .width = 120}});
    const Water& water = *terrain.features.water;
    ASSERT_EQ(water.rivers.size(), 1U);
    EXPECT_THAT(water.lakes, testing::IsEmpty());
    const Course& river = water.rivers[0];
    expectSound(river, terrain);
    EXPECT_NEAR(river.back().at.y, 1000, 1e-6);
    for (const Station& station : river) {
        ASSERT_NEAR(station.at.x, 0, 10);
        ASSERT_LT(terrain.heightAt(station.at), tiltedV(0, station.at.y) - 0.5);
        // It drains the rectangle upstream, less what slants past it.
        const double squareKilometres = 2 * (station.at.y + 1000) / 1000 - 0.04 / 0.3;
        if (station.at.y > -500 && station.at.y < 900) {
            ASSERT_NEAR(station.width / (120 * std::sqrt(squareKilometres / 50)), 1, 0.12)
                << station.at.y;
        }
    }
    const glm::vec2 current = water.currentAt(terrain.heights->sampleAt({0, 300}));
    EXPECT_GT(current.y, 10 * std::abs(current.x));
    EXPECT_EQ(terrain.waterLevelAt({60, 300}), std::nullopt);
}

TEST(Rivers, MeanderOnAFlatFloorAndNotOnASteepOne) {
    const auto riverOn = [](double fall) {
        return withWater(fieldOf(601, 6000,
                                 [=](double x, double z) {
                                     return 500 - fall * z + 0.002 * std::abs(x) +
                                            0.2 * std::max(std::abs(x) - 700, 0.0);
                                 }),
                         {.rivers = {.count = 1, .width = 60}})
            .features.water->rivers[0];
    };
    const auto sinuosity = [](const Course& river) {
        return lengthOf(river) / glm::distance(river.front().at, river.back().at);
    };
    EXPECT_THAT(sinuosity(riverOn(0.001)), AllOf(Gt(1.4), Lt(3.5)));
    EXPECT_LT(sinuosity(riverOn(0.06)), 1.1);
}

TEST(Rivers, AreAsManyAsAskedForAndEndInOtherWaterOrAtTheEdge) {
    for (int seed = 0; seed < cases(6); ++seed) {
        Project project = must(loadPreset(
            std::array{"valley", "river", "coast", "alpine", "classic", "mesas"}[seed % 6]));
        must(setValues(project,
                       std::vector<std::string>{
                           "world.resolution=513", fmt::format("noise.seed={}", seed),
                           "rivers.enabled=true", fmt::format("lakes.enabled={}", seed != 4),
                           fmt::format("rivers.count={}", 5 + seed % 9)}));
        if (Node* road = findNode(project.terrain.graph, "road")) road->enabled = false;
        const Terrain terrain = must(buildTerrain(project.terrain));
        const Water& water = *terrain.features.water;
        const double sea = project.terrain.sea.levelIfAny().value_or(kDry);
        SCOPED_TRACE(seed);
        EXPECT_EQ(std::ssize(water.rivers), 5 + seed % 9);
        for (const Course& river : water.rivers) {
            expectSound(river, terrain, sea);
            const Station& mouth = river.back();
            const glm::dvec2 toEdge = terrain.heights->size / 2.0 - glm::abs(mouth.at);
            const bool inLake = std::ranges::count(water.lakes, mouth.level, &Lake::level) > 0;
            const bool inRiver = std::ranges::any_of(water.rivers, [&](const Course& other) {
                return &other != &river && std::ranges::any_of(other, [&](const Station& station) {
                    return glm::distance(station.at, mouth.at) <
                           station.width + terrain.heights->meanCell();
                });
            });
            EXPECT_TRUE(std::min(toEdge.x, toEdge.y) < terrain.heights->meanCell() ||
                        mouth.level <= sea + 1 || inLake || inRiver)
                << mouth.at.x << ' ' << mouth.at.y;
            EXPECT_GE(mouth.level, sea);
        }
    }
}

TEST(Rivers, ADrawnOneRunsFromItsHigherEndThroughAHill) {
    const Project project = graphOf(
        {"slope gradient radius=500 height=40", "hill mountain source=slope radius=150 height=30",
         "r river source=hill points=0:480;30:0;0:-480 width=30 meander=0", "graph.output=r"});
    const Terrain terrain = must(buildTerrain(project.terrain));
    const Course& river = terrain.features.water->rivers.at(0);
    expectSound(river, terrain);
    EXPECT_NEAR(river.front().at.y, -480, 1);
    EXPECT_NEAR(river.back().width, 30, 1);
    EXPECT_LT(terrain.heightAt({30, 0}), 28);
}

TEST(InlandWater, AMaskKeepsItOff) {
    Project project =
        graphOf({"a crater x=-250 radius=200", "b crater source=a x=250 radius=200",
                 "east gradient radius=10 angle=90",
                 "w water source=b lakes.min_area=1 rivers.enabled=false", "graph.output=w"});
    EXPECT_EQ(must(buildTerrain(project.terrain)).features.water->lakes.size(), 2U);
    addLines(project, {"nodes.w.mask=east.shape"});
    const Terrain masked = must(buildTerrain(project.terrain));
    EXPECT_EQ(masked.features.water->lakes.size(), 1U);
    EXPECT_NE(masked.waterLevelAt({250, 0}).has_value(),
              masked.waterLevelAt({-250, 0}).has_value());
}

TEST(InlandWater, NothingGrowsInItOrOnARoadAndItsMarginsAreGravelThenGreen) {
    Project project = must(loadPreset("valley"));
    addLines(project, {"world.size=5000 world.resolution=513 nodes.uplift.relief=600 "
                       "rivers.width=80 trees.cover=1 rocks.density=1"});
    const Terrain terrain = must(buildTerrain(project.terrain));
    const Scatter scatter(terrain, project.sceneLook(), {});
    const Course& road = terrain.features.roads->all.at(0).course;
    int placed = 0;
    const auto visit = [&](const Course& course) {
        for (std::size_t i = 0; i < course.size(); i += 40) {
            for (const PlantInstance& each :
                 scatter.tile(glm::floor(course[i].at / scatter.tileSize()))) {
                ++placed;
                ASSERT_EQ(terrain.waterLevelAt(each.at), std::nullopt);
                for (const Station& station : road)
                    ASSERT_GT(glm::distance(station.at, each.at), station.width / 2);
            }
        }
    };
    visit(road);
    visit(terrain.features.water->rivers.at(0));
    EXPECT_GT(placed, 2000);

    SceneLook desert;
    desert.ground[Material::Grass].amount = 0.1;
    const GroundCover cover(withWater(fieldOf(201, 2000, crater), {.rivers = {.enabled = false}}),
                            desert, {});
    EXPECT_GT(cover.at(glm::dvec2(580, 0), 1).weights[glsl::kScree], 0.9);
    EXPECT_EQ(cover.at(glm::dvec2(580, 0), 1).blades, 0);
    EXPECT_GT(cover.at(glm::dvec2(615, 0), 1).weights[glsl::kGrass],
              cover.at(glm::dvec2(900, 0), 1).weights[glsl::kGrass] + 0.4);
}

TEST(InlandWater, GroundAnswersForTheSeaAndForLakes) {
    World world = must(World::preset("blank"));
    EXPECT_EQ(must(world.get("lakes.enabled")), "false");
    for (const auto& [key, value] :
         {std::pair("world.resolution", "129"), {"nodes.c.kind", "crater"}, {"graph.output", "c"}})
        must(world.set(key, value));
    EXPECT_EQ(must(world.build()).waterLevelAt(0, 0), std::nullopt);
    must(world.set("lakes.enabled", "true"));
    const Ground filled = must(world.build());
    EXPECT_GT(filled.waterLevelAt(0, 0).value_or(kDry), filled.heightAt(0, 0));
    must(world.set("water.enabled", "true"));
    must(world.set("water.level", "5000"));
    EXPECT_EQ(must(world.build()).waterLevelAt(0, 0), 5000);
    EXPECT_EQ(must(world.build()).waterLevelAt(1e6, 0), 5000);
}

TEST(InlandWater, FollowsTheSeaAndIsSaved) {
    Project project = must(loadPreset("alpine"));
    addLines(project, {"rivers.enabled=true rivers.count=3 water.level=55"});
    EXPECT_EQ(seaLevelOf(project.terrain), 55);
    EXPECT_EQ(must(getValue(project, "lakes.enabled")), "false");
    EXPECT_TRUE(must(parseProject(must(formatProject(project, {})), {})) == project);
    addLines(project, {"water.enabled=false"});
    EXPECT_EQ(seaLevelOf(project.terrain), kNoSea);
}

}  // namespace
}  // namespace talus::test
