// Roads that meet each other, their bridges and tunnels, and trails.

#include "talus/terrain/paths/network.hpp"
#include "graph_fixture.hpp"
#include "land_fixture.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/terrain/paths/structures.hpp"

namespace talus::test {
namespace {

using testing::ElementsAre;
constexpr RoadKind kRoad = RoadKind::Road;
constexpr RoadKind kBridge = RoadKind::Bridge;

/// Land on which networks are built, one after the other.
struct Works {
    explicit Works(Heightfield field, const Water* rivers = nullptr)
        : land(std::move(field)), water(rivers), roads(Roads::after(nullptr, land.samples())) {}

    std::vector<Conflict> build(const std::vector<Way>& ways, const GradingOptions& options = {}) {
        Grid<float> heights = land.metres.copy();
        std::vector<Conflict> conflicts =
            buildNetwork({land, water}, ways, options, heights, roads);
        land.metres = std::move(heights);
        return conflicts;
    }

    std::vector<RoadKind> kinds() const {
        std::vector<RoadKind> all(roads.all.size());
        std::ranges::transform(roads.all, all.begin(), &Road::kind);
        return all;
    }

    /// Of the finished ground along a straight line, over any 10 m, in per cent.
    double steepest(glm::dvec2 from, glm::dvec2 to) const {
        const glm::dvec2 step = 10.0 * glm::normalize(to - from);
        double most = 0;
        for (glm::dvec2 at = from; glm::distance(at, to) > 10; at += step / 4.0)
            most = std::max(most, 10 * std::abs(land.heightAt(at + step) - land.heightAt(at)));
        return most;
    }

    Heightfield land;
    const Water* water;
    Roads roads;
};

/// A road along x is level on it, and one along z must cut 24 m into its crest.
double hogback(double /*x*/, double z) {
    return 60 * std::exp(-z * z / 2e4) + 0.02 * z;
}

const Way kEastward{.points = {{-400, 3}, {400, -8}}};
const Way kSouthward{.points = {{11, -450}, {-6, 450}}};

TEST(Networks, RoadsThatCrossShareOneHeightAndKeepTheirGrade) {
    for (const bool together : {true, false}) {
        Works works(fieldOf(401, 1000, hogback));
        const GradingOptions options{.maxEarthworks = 100};
        if (!together) works.build({kSouthward}, options);
        EXPECT_THAT(
            works.build(together ? std::vector{kSouthward, kEastward} : std::vector{kEastward},
                        options),
            testing::IsEmpty());
        EXPECT_LT(works.land.heightAt({2.5, -2.5}), 52) << "the crest is at 60 m";
        for (const Way& way : {kEastward, kSouthward})
            EXPECT_LT(works.steepest(way.points[0], way.points[1]), 10.5) << together;
    }
}

TEST(Networks, EndsMeetAndASiteIsCrossedAtItsLevelAndInTheRoadsSurface) {
    Works works(fieldOf(201, 1000, [](double x, double) { return 0.3 * x; }));
    buildSite(works.land, {{200, -60}, {320, -60}, {320, 60}, {200, 60}}, {.level = 55},
              works.roads);
    works.build({{.points = {{-450, 0}, {0, 0}}}, {.points = {{0, 0}, {450, 0}}}},
                {.maxEarthworks = 1000});
    EXPECT_NEAR(works.roads.all[1].course.back().level, works.roads.all[2].course.front().level,
                0.01);
    EXPECT_LT(works.steepest({-450, 0}, {450, 0}), 10.5);
    for (const double z : {0, 20, 55}) EXPECT_NEAR(works.land.heightAt({260, z}), 55, 0.01);
    EXPECT_EQ(works.roads.marks(152, 100).w, 170) << "gravel";
    EXPECT_EQ(works.roads.marks(152, 108).w, 0);
}

TEST(Networks, ARiverIsBridgedAndFlowsOn) {
    const Terrain river =
        withWater(fieldOf(401, 2000, [](double x, double z) { return tiltedV(x, z) / 8; }),
                  {.rivers = {.count = 1, .width = 100, .meander = 0}});
    Works works({river.heights->metres.copy(), river.heights->size}, river.features.water.get());
    works.build({{.points = {{-400, 500}, {400, 500}}, .name = "High Street"}});
    ASSERT_THAT(works.kinds(), ElementsAre(kRoad, kBridge, kRoad));
    EXPECT_EQ(works.roads.all[1].name, "High Street");
    for (std::size_t i = 0; i < works.land.metres.size(); ++i)
        ASSERT_EQ(works.water->level[i] > works.land.metres[i],
                  works.water->level[i] > river.heights->metres[i]);
    EXPECT_GT(works.roads.all[1].course[2].level, *river.waterLevelAt({0, 500}) + 1.5);
}

TEST(Networks, DeepEarthworksBecomeSpansOrAWarning) {
    const auto gorge = [](double x, double z) { return -hogback(x, z); };
    Works bridged(fieldOf(201, 1000, gorge));
    EXPECT_THAT(bridged.build({kSouthward}), testing::IsEmpty());
    ASSERT_THAT(bridged.kinds(), ElementsAre(kRoad, kBridge, kRoad));
    EXPECT_NEAR(bridged.land.heightAt({0, 0}), -60, 1e-3);
    double lowest = 0;
    for (const StructureFace& face : structuresOf(bridged.roads, bridged.land))
        lowest = std::min(lowest, face.corners[0].y);
    EXPECT_LT(lowest, -60) << "a pier reaches the floor";

    Works tunnelled(fieldOf(201, 1000, hogback));
    EXPECT_THAT(tunnelled.build({kSouthward}, {.tunnels = true}), testing::IsEmpty());
    EXPECT_THAT(tunnelled.kinds(), ElementsAre(kRoad, RoadKind::Tunnel, kRoad));
    EXPECT_NEAR(tunnelled.land.heightAt({0, 0}), 60, 1e-3);

    const std::vector<Conflict> conflicts = Works(fieldOf(201, 1000, hogback)).build({kSouthward});
    ASSERT_EQ(conflicts.size(), 1U);
    EXPECT_LT(glm::length(conflicts[0].at), 40);
    EXPECT_THAT(conflicts[0].text, HasSubstr("a cutting"));
}

TEST(Networks, ARoadBetweenSitesThatAreTooFarApartInHeightSaysSo) {
    Project project = graphOf(
        {"g gradient height=0", "a site source=g level=10 points=-400:-50;-300:-50;-300:50;-400:50",
         "b site source=a level=130 points=400:-50;300:-50;300:50;400:50",
         "r road source=b version=latest max_earthworks=500 points=-350:0;350:0",
         "graph.output=r"});
    const Terrain terrain = must(buildTerrain(project.terrain));
    EXPECT_NEAR(terrain.heightAt({-350, 0}), 10, 1e-3);
    EXPECT_NEAR(terrain.heightAt({350, 0}), 130, 1e-3);
    ASSERT_EQ(terrain.conflicts.size(), 1U);
    EXPECT_THAT(terrain.conflicts[0].text, HasSubstr("steeper than its 10%"));
}

TEST(Networks, ATrailMovesNoEarth) {
    Works works(fieldOf(201, 1000, hogback));
    works.build({{.kind = RoadKind::Trail, .points = kSouthward.points}});
    EXPECT_EQ(largestDifference(works.land.metres, fieldOf(201, 1000, hogback).metres), 0);
    EXPECT_GT(works.roads.coverAt(std::size_t{201} * 100 + 100), 0.5);
}

TEST(Networks, ARouteIsTheSameAtEveryResolution) {
    Project project =
        graphOf({"m mountain radius=450 height=120", "e erosion source=m",
                 "r road source=e version=latest route=true bridges=false points=-450:400;30:-20",
                 "graph.output=r"});
    std::vector<Polyline> routes;
    for (const int samples : {129, 400}) {
        project.terrain.world.resolution = samples;
        routes.push_back(
            placesOf(must(buildTerrain(project.terrain)).features.roads->all.at(0).course));
    }
    EXPECT_GT(routes[1].size(), 250U);
    for (const glm::dvec2 at : routes[0]) ASSERT_LT(distanceToPath(routes[1], false, at), 1.5);
}

TEST(Networks, ALockedRouteStaysWhenTheLandChanges) {
    for (const char* version : {"nodes.r.version=1", "nodes.r.version=latest"}) {
        OpenedProject opened{
            .project = graphOf({"n noise frequency=3",
                                "r road source=n route=true bridges=false points=-450:400;400:-300",
                                "graph.output=r", version})};
        const auto routeAfter = [&](std::string_view change) {
            addLines(opened.project, {change});
            must(ProjectLoader().fit(opened));
            return placesOf(
                must(buildTerrain(opened.project.terrain)).features.roads->all.at(0).course);
        };
        const Polyline first = routeAfter("noise.seed=1");
        const auto furthest = [&](const Polyline& other) {
            double most = 0;
            for (const glm::dvec2 at : other)
                most = std::max(most, distanceToPath(first, false, at));
            return most;
        };
        EXPECT_LT(furthest(routeAfter("nodes.r.locked=true")), 0.1);
        EXPECT_LT(furthest(routeAfter("noise.seed=2")), 0.1);
        EXPECT_GT(furthest(routeAfter("nodes.r.locked=false")), 30);
    }
}

TEST(Ways, SurviveTheirTextWhateverTheirNames) {
    const std::vector<Way> ways{
        {kBridge, 4.5, Paving::Asphalt, {{1, -2}, {3.25, 4}}, "Große; 100%7C | Straße"}, kEastward};
    EXPECT_EQ(must(parseWays(formatWays(ways))), ways);
    EXPECT_THAT(errorOf(parseWays("road;7;gravel;0:0;|road;0;dirt;;")),
                HasSubstr("way 2: its width"));
}

}  // namespace
}  // namespace talus::test
