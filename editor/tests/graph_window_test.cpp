// The node graph in the real window.

#include "editor_driver.hpp"
#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

class GraphWindow : public Window {
protected:
    void add(const std::string& words) {
        key("space");
        type(words);
    }

    void doubleClick(glm::ivec2 at) { input(moveTo(at) + Words{"click", "1", "click", "1"}); }

    bool has(const std::string& id) {
        return state()["settings"].contains(fmt::format("nodes.{}.kind", id));
    }
};

/// The steps of docs/graph-tutorial.md, at a lower resolution.
TEST_F(GraphWindow, TheTutorialBuildsAnErodedColouredMountain) {
    launch({"--preset", "classic", "--set", "world.resolution=65"});
    key("ctrl+shift+n");
    EXPECT_EQ(state()["terrain"]["max"], 0);
    enter("world.resolution", "129");
    add("mountain");
    EXPECT_GT(state()["terrain"]["max"], 1000);
    drag(place("Move handle"), place("Move handle") + glm::ivec2(40, 0));
    EXPECT_GT(number("nodes.mountain.x"), 100);
    add("erosion");
    EXPECT_EQ(state()["terrain"]["eroded"], true);
    add("ramp");
    const std::string stops = setting("nodes.ramp.stops");
    drag(place("nodes.ramp.stops point 6"), place("nodes.ramp.stops point 6") + glm::ivec2(20, 0));
    EXPECT_NE(setting("nodes.ramp.stops"), stops);
    add("downhill");
    EXPECT_EQ(setting("graph.output") + ' ' + setting("graph.color"), "erosion downhill");

    key("Home");
    drag(place("output erosion.rockfall"), place("input graph.scree"));
    EXPECT_EQ(setting("graph.scree"), "erosion.rockfall");
    click("choose Land");
    EXPECT_EQ(state()["shown"], "");
    EXPECT_EQ(state()["terrain"]["colored"], true);
    key("ctrl+s");
    type("peak.talus");
    EXPECT_EQ(countNodes(must(loadProject(folder / "peak.talus")).terrain.graph), 4);
    key("ctrl+e");
    click("export node");
    click("erosion.wear");
    click("Export");
    EXPECT_TRUE(fs::exists(folder / "peak-erosion-wear.png"));
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
    EXPECT_THAT(state()["warnings"], testing::IsEmpty());
}

TEST_F(GraphWindow, EveryEditOnTheCanvasIsOneUndoStep) {
    launch({"--preset", "classic", "--set", "world.resolution=65"});
    EXPECT_FALSE(shows("canvas"));
    key("n");
    EXPECT_EQ(state()["modified"], false);
    const auto first = state()["settings"];

    // Added in a free corner, and dropped on the wire into the terrain.
    const glm::ivec2 corner = place("canvas", 0.02) + glm::ivec2(0, 60);
    doubleClick(corner);
    type("blur");
    EXPECT_EQ(setting("nodes.blur.source"), "");
    key("Home");
    drag(place("node blur"),
         (place("output edits.height") + place("input graph.output")) / 2 - glm::ivec2(0, 8));
    EXPECT_EQ(setting("graph.output") + ' ' + setting("nodes.blur.source"), "blur edits");
    enter("node name", "Soft Edge");
    EXPECT_EQ(setting("graph.output"), "soft_edge");
    key("x");
    EXPECT_EQ(setting("nodes.soft_edge.enabled"), "false");
    key("x");
    key("ctrl+c");
    key("ctrl+v");
    EXPECT_EQ(setting("nodes.soft_edge2.source"), "edits");
    key("Delete");
    key("r");

    drag(place("node noise", 0) - glm::ivec2(8, 14), place("node biomes"));
    key("ctrl+g");
    EXPECT_TRUE(has("group") && !has("noise") && !has("biomes"));
    key("r");
    doubleClick(place("node group"));
    click("node noise");
    click("nodes.group.nodes.noise.bias", 3);
    click("Expose on the group");
    click("Leave the group");
    enter("nodes.group.bias", "0.5");
    EXPECT_EQ(number("nodes.group.nodes.noise.bias"), 0.5);
    EXPECT_THAT(state()["errors"], testing::IsEmpty());

    EXPECT_EQ(state()["steps"], 12);
    for (int step = 0; step < 12; ++step) key("ctrl+z");
    EXPECT_EQ(state()["settings"], first);
}

TEST_F(GraphWindow, NodesAreShownPinnedPaintedAndMarked) {
    launch({"--preset", "blank", "--set", "world.resolution=129"});
    add("mesa");
    add("mask.slope");
    EXPECT_EQ(state()["shown"], "slope");
    EXPECT_EQ(state()["terrain"]["colored"], true);
    key("p");
    key("Home");
    click("node mesa");
    enter("nodes.mesa.height", "900");
    EXPECT_EQ(state()["shown"], "slope");
    EXPECT_GT(state()["terrain"]["max"], 850);

    key("v");
    drag(place("Turn handle"), place("Scale handle"));
    EXPECT_NEAR(number("nodes.mesa.angle"), -90, 3);
    drag(place("Scale handle"), (place("Scale handle") + place("Move handle")) / 2);
    EXPECT_NEAR(number("nodes.mesa.radius"), 900, 60);
    key("v");

    drag(place("output slope.mask"), place("input mesa.mask"));
    EXPECT_THAT(state()["warnings"].dump(), HasSubstr("cycle"));
    key("ctrl+z");
    click("node slope");
    key("p");
    add("brush");
    drag({580, 250}, {630, 270});
    key("ctrl+s");
    type("a.talus");
    EXPECT_FALSE(findNode(must(loadProject(folder / "a.talus")).terrain.graph, "brush")
                     ->options.as<EditsNode>()
                     ->edits.empty());

    key("Home");
    click("node graph");
    enter("graph.preview", "33");
    EXPECT_EQ(state()["terrain"]["columns"], 33);
    EXPECT_EQ(setting("world.resolution"), "129");
}

TEST_F(GraphWindow, AFrameIsDraggedWithItsNodeAndACommentIsWrittenAndResized) {
    launch({"--preset", "blank", "--set", "world.resolution=33"});
    add("mesa");
    key("ctrl+j");
    const double before = number("nodes.mesa.canvas_x");
    drag(place("node frame"), place("node frame") - glm::ivec2(60, 0));
    EXPECT_LT(number("nodes.mesa.canvas_x"), before - 3);
    click("Add a comment");
    click("nodes.comment.text");
    type("The boss fights here");
    EXPECT_EQ(setting("nodes.comment.text"), "The boss fights here");
    drag(place("corner comment"), place("corner comment") + glm::ivec2(40, 0));
    EXPECT_GT(number("nodes.comment.width"), 15);
    EXPECT_THAT(state()["warnings"], testing::IsEmpty());
}

TEST_F(GraphWindow, ANewNodeSuitsTheWorldAndJoinsTheLand) {
    launch({"--preset", "classic", "--set", "world.resolution=65", "--set", "world.size=400"});
    key("n");
    add("crater");
    EXPECT_EQ(setting("nodes.crater.source") + ' ' + setting("nodes.edits.source"),
              "erosion crater");
    EXPECT_EQ(glm::dvec2(number("nodes.crater.radius"), number("nodes.crater.height")),
              glm::dvec2(120, 8));
}

TEST_F(GraphWindow, AGroupIsSavedAndUsedAgainHereAndFromTheCommandLine) {
    launch({"--preset", "blank", "--set", "world.resolution=33"});
    add("curve");
    const std::string points = setting("nodes.curve.points");
    doubleClick(place("nodes.curve.points plot", 0.8));
    EXPECT_EQ(std::ranges::count(setting("nodes.curve.points"), ':'),
              std::ranges::count(points, ':') + 1);
    key("Delete");
    add("crater");
    key("ctrl+g");
    enter("node name", "pit");
    key("Home");
    click("node pit", 3);
    click("Save the group...");
    key("Return");
    add("pit");
    EXPECT_TRUE(has("pit2"));

    const std::string file = (configFolder() / "groups/pit.talus-nodes").string();
    Process run(folder.path(),
                {kProgram, "export", "--preset", "blank", "--nodes", file, "--set",
                 "nodes.pit.nodes.crater.height=10", "--set", "nodes.pit.nodes.crater.roughness=0",
                 "--node", "pit", "-o", "pit.tif"});
    ASSERT_EQ(run.wait(), 0) << run.err();
    EXPECT_THAT(run.out(), HasSubstr("heights -16.000 to"));
}

}  // namespace
}  // namespace talus::test
