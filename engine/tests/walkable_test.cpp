#include "talus/look/walkable.hpp"

#include "graph_fixture.hpp"
#include "render_fixture.hpp"

namespace talus::test {
namespace {

/// Level ground that is parted by a bank of 45 degrees, from x = 0 to 100.
Terrain withBank() {
    return terrainOf(101, 1000, [](double x, double) { return std::clamp(x, 0.0, 100.0); });
}

Footing footingAt(const Terrain& land, const WalkRules& rules, glm::dvec2 at) {
    const glm::ivec2 sample = land.heights->nearestSample(at);
    return walkableMap(land, *land.heights, rules)(sample.x, sample.y);
}

TEST(Walkable, ASteepBankCutsOffWhatIsBeyondIt) {
    const Terrain land = withBank();
    EXPECT_EQ(footingAt(land, {44, {}, {{-300, 0}}}, {50, 0}), Footing::Blocked);
    EXPECT_EQ(footingAt(land, {44, {}, {{-300, 0}}}, {-100, 400}), Footing::Walkable);
    EXPECT_EQ(footingAt(land, {44, {}, {{-300, 0}}}, {300, 0}), Footing::CutOff);
    EXPECT_EQ(footingAt(land, {46, {}, {{-300, 0}}}, {300, 0}), Footing::Walkable);
    EXPECT_EQ(footingAt(land, {44}, {300, 0}), Footing::Walkable);
    EXPECT_EQ(footingAt(land, {44, 2}, {-300, 0}), Footing::Blocked);
    EXPECT_EQ(footingAt(land, {44, 0.5}, {-300, 0}), Footing::Walkable);
}

TEST(Walkable, ABridgeAndATunnelLeadAcross) {
    for (const char* obstacle : {"o river source=g width=60 depth=3 meander=0 points=0:-500;0:500",
                                 "o ridge_line source=g height=90 width=160 points=0:-500;0:500"}) {
        SCOPED_TRACE(obstacle);
        Project project = graphOf({"g gradient height=0", obstacle, "graph.output=o"});
        const WalkRules rules{25, {}, {{-400, 100}}};
        EXPECT_EQ(footingAt(must(buildTerrain(project.terrain)), rules, {400, 100}),
                  Footing::CutOff);
        addLines(project, {"r road source=o version=latest tunnels=true points=-300:0;300:0",
                           "graph.output=r"});
        const Terrain land = must(buildTerrain(project.terrain));
        EXPECT_TRUE(std::ranges::any_of(land.features.roads->all, &Road::isSpan));
        EXPECT_EQ(footingAt(land, rules, {400, 100}), Footing::Walkable);
    }
}

TEST_F(Rendering, TheOverlayTintsOnlyWhereOneCannotWalk) {
    show(withBank());
    Frame frame{fromAbove(700), {}, {64, 64}};
    const Grid<Color> plain = picture(frame);
    frame.look.walkable.shown = true;
    frame.look.objects.push_back({.id = "player", .at = {-300, 0}, .start = true});
    const Grid<Color> tinted = picture(frame);
    EXPECT_EQ(tinted(12, 32), plain(12, 32));
    EXPECT_GT(tinted(37, 32).red, tinted(37, 32).blue + 60);
    EXPECT_GT(tinted(56, 32).blue, tinted(56, 32).green + 40);
}

}  // namespace
}  // namespace talus::test
