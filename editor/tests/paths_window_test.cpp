// Water, paths and the first scene, in the real window.

#include "editor_driver.hpp"
#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

class PathsWindow : public Window {
protected:
    Polyline points(const std::string& id) {
        return parsePath(setting(fmt::format("nodes.{}.points", id)));
    }
};

TEST_F(PathsWindow, AnOldRoadIsUpgradedAndThatIsUndone) {
    launch({"--preset", "classic", "--set", "world.resolution=65", "--set", "nodes.road.kind=road",
            "--set", "nodes.road.source=edits", "--set", "graph.output=road"});
    click("choose road");
    click("Upgrade");
    EXPECT_EQ(setting("nodes.road.version"), "3");
    key("ctrl+z");
    EXPECT_EQ(setting("nodes.road.version"), "1");
}

TEST_F(PathsWindow, ARoadIsDrawnEditedUndoneAndSaved) {
    launch({"--preset", "classic", "--set", "world.resolution=129"});
    key("f");
    const glm::dvec3 before = eye();
    click("Road tool");
    const glm::ivec2 middle(state()["pixels"][0].get<double>() * 0.46,
                            state()["pixels"][1].get<double>() / 2 + 20);
    for (const glm::ivec2 offset : {glm::ivec2(-150, 20), {0, -20}, {150, 20}})
        clickAt(middle + offset);
    key("Escape");
    enter("nodes.road.max_grade", "100");  // so that no cutting moves the ground under a point
    clickAt(middle + glm::ivec2(0, 60));
    EXPECT_FALSE(shows("point 1")) << "a click beside the road selects the land";
    clickAt(middle + glm::ivec2(0, -20));
    const Polyline drawn = points("road");
    ASSERT_EQ(drawn.size(), 3U);
    EXPECT_LT(glm::length(glm::dvec2(place("point 1") - middle - glm::ivec2(0, -20))), 6);

    drag(place("point 1"), place("point 1") + glm::ivec2(0, 50));
    EXPECT_GT(glm::distance(points("road")[1], drawn[1]), 100);
    drag(place("before point 2"), place("before point 2") + glm::ivec2(0, 30));
    EXPECT_EQ(points("road").size(), 4U);
    clickAt(place("point 0"), 3);
    EXPECT_EQ(points("road").size(), 3U);
    EXPECT_EQ(eye(), before) << "the camera leaves the points' drags alone";
    for (int i = 0; i < 3; ++i) key("ctrl+z");
    EXPECT_EQ(points("road"), drawn);

    dropFile(folder.write(
        "yard.geojson",
        R"({"type": "Polygon", "coordinates": [[[0, 0], [400, 0], [0, 400], [0, 0]]]})"));
    EXPECT_EQ(points("site").size(), 3U);
    key("ctrl+s");
    type("roads.talus");
    EXPECT_EQ(must(buildTerrain(must(loadProject(folder / "roads.talus")).terrain))
                  .features.roads->all.size(),
              2U);
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
}

TEST_F(PathsWindow, ACoastAPeakALakeAndAHoleAreDrawnAndHold) {
    launch({"--preset", "hills", "--set", "world.resolution=129"});
    click("Plan button");
    const glm::ivec2 middle = (place("Outliner window", 1) + place("Inspector window", 0)) / 2;
    const auto draw = [&](const std::string& tool, std::initializer_list<glm::ivec2> offsets) {
        click(tool);
        for (const glm::ivec2 offset : offsets) clickAt(middle + offset);
        key("Escape");
    };
    draw("Coast tool", {{-150, -150}, {150, -150}, {150, 130}, {-150, 130}});
    draw("Ridge tool", {{-60, -60}});
    enter("nodes.ridge_line.height", "700");
    draw("Lake tool", {{30, 20}, {90, 20}, {90, 80}, {30, 80}});
    enter("nodes.lake.level", "150");
    draw("Hole tool", {{-100, 40}, {-40, 40}, {-40, 100}, {-100, 100}});
    key("ctrl+s");
    type("plan.talus");
    const Terrain land = must(buildTerrain(must(loadProject(folder / "plan.talus")).terrain));
    EXPECT_NEAR(land.heightAt(points("ridge_line").at(0)), 700, 2);
    EXPECT_EQ(land.waterLevelAt((points("lake").at(0) + points("lake").at(2)) / 2.0), 150);
    EXPECT_TRUE(land.isHole((points("hole").at(0) + points("hole").at(2)) / 2.0));
    EXPECT_LT(land.heightAt(points("coastline").at(0) * 1.1), number("water.level"));
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
}

TEST_F(PathsWindow, TheValleyNeedsNoCanvasAndItsCameraFollowsTheSeed) {
    launch({"--preset", "valley", "--set", "world.resolution=129"});
    EXPECT_FALSE(shows("output uplift"));
    const glm::dvec3 before = eye();
    enter("nodes.uplift.relief", "1900");
    EXPECT_LT(state()["terrain"]["max"], 2600);
    EXPECT_EQ(eye().x, before.x);
    enter("noise.seed", "12");
    EXPECT_GT(glm::distance(eye(), before), 300);
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
}

}  // namespace
}  // namespace talus::test
