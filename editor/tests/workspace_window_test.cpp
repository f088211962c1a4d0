// The panels around the view, the palette and the plan, in the real window.

#include <regex>

#include "editor_driver.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/project/format/presets.hpp"

namespace talus::test {
namespace {

const Words kSmallClassic{"--preset", "classic", "--set", "world.resolution=129"};

class Workspace : public Window {
protected:
    /// The first group of a pattern in the name of some widget; empty if none matches.
    std::string inSomeName(const std::string& pattern) {
        const nlohmann::json widgets = state()["widgets"];
        for (const auto& widget : widgets.items()) {
            if (std::smatch found; std::regex_search(widget.key(), found, std::regex(pattern)))
                return found[1];
        }
        return "";
    }

    std::array<double, 4> box(const std::string& widget) { return state()["widgets"].at(widget); }
    double widthOf(const std::string& widget) { return box(widget)[2] - box(widget)[0]; }
};

TEST(Gallery, EveryPresetHasAPicture) {
    for (const std::string_view preset : presetNames())
        EXPECT_TRUE(fs::exists(fmt::format("{}/presets/pictures/{}.jpg", kSourceFolder, preset)))
            << preset;
}

TEST_F(Workspace, TheFirstScreenHasTheFiveSlidersAndAHeightmapIsOneClickAway) {
    folder.write("map.pgm", hillsPgm(129, 129));
    launch({});
    int above = 0;
    for (const char* slider :
         {"frequency", "persistence", "bump_frequency", "bump_scale", "bias"}) {
        const int y = place(fmt::format("noise.{}", slider)).y;
        EXPECT_THAT(y, testing::AllOf(testing::Gt(std::exchange(above, y)), testing::Lt(240)))
            << slider;
    }
    click("Open a heightmap... button");
    type("map.pgm");
    EXPECT_EQ(state()["terrain"]["columns"], 129);
}

TEST_F(Workspace, TheWireframeAndThePlainGridAreOneClickEach) {
    fillsPixels = true;
    launch(kSmallClassic + Words{"--set", "render.shading=simple"});
    key("f");
    click("Wireframe button");
    EXPECT_EQ(state()["view"], "wireframe");
    const int tessellated = state()["terrain"]["triangles"];
    click("Plain grid button");
    EXPECT_EQ(inSomeName("Tessellated: ([0-9]+)"), std::to_string(tessellated));
    EXPECT_GE(std::stoi(inSomeName("Plain grid: ([0-9]+)")), 2 * 128 * 128);

    key("ctrl+k");
    type("endless");
    click("world.endless");
    ASSERT_EQ(setting("world.endless"), "true");
    EXPECT_EQ(inSomeName("Plain grid: ([0-9]+)"), "") << "an endless world has none";
}

TEST_F(Workspace, TheLayoutIsDraggedRememberedAndReset) {
    launch(kSmallClassic);
    const double usual = widthOf("Inspector window");
    key("F1");
    EXPECT_THAT(box("Controls window"), testing::ElementsAre(testing::Ge(0), testing::Ge(0),
                                                             testing::Le(1280), testing::Le(720)));
    key("Escape");
    drag(place("inspector divider"), place("inspector divider") - glm::ivec2(100, 0));
    EXPECT_NEAR(widthOf("Inspector window"), usual + 100, 2);
    click("Hide the outliner");
    click("Library button");
    click("volcano");
    EXPECT_TRUE(shows("Move handle"));
    key("ctrl+z");

    launch(kSmallClassic);
    EXPECT_NEAR(widthOf("Inspector window"), usual + 100, 2);
    EXPECT_TRUE(shows("volcano") && !shows("Outliner window"));
    if (shows("Later")) click("Later");
    for (const char* widget : {"Window menu", "Reset the layout"}) click(widget);
    EXPECT_EQ(widthOf("Inspector window"), usual);
    EXPECT_TRUE(shows("Outliner window"));
}

TEST_F(Workspace, ThePaletteTheOutlinerAndTheWarningsLeadToWhatTheyName) {
    launch(kSmallClassic);
    key("ctrl+k");
    type("lake");
    EXPECT_EQ(setting("lakes.enabled"), "true");
    key("ctrl+k");
    type("haze");
    EXPECT_TRUE(shows("sky.haze"));
    click("choose noise");
    ASSERT_TRUE(shows("nodes.noise.bias")) << "the search gives way to a clicked node";

    click("Lock noise");
    input(moveTo(place("nodes.noise.bias")));
    EXPECT_NE(inSomeName("tooltip: .*(locked)"), "");
    input(moveTo(place("Ridge tool")));
    EXPECT_NE(inSomeName("tooltip: Ridge.*\\n.*(a peak at one point)"), "");

    click("choose water");
    key("F2");
    type("ponds");
    key("ctrl+k");
    type("add warp node");
    EXPECT_EQ(setting("nodes.warp.source"), "ponds");
    click("choose Land");
    click("Show the cause");
    EXPECT_TRUE(shows("nodes.warp.distance"));
    key("Delete");
    EXPECT_THAT(state()["warnings"], testing::IsEmpty());
    EXPECT_FALSE(shows("drawer divider"));
}

TEST_F(Workspace, BrushesPathsAndTheRulerWorkOnThePlan) {
    launch(kSmallClassic);
    key("v");
    // The land fills 94% of the view's shorter side.
    const std::array<double, 4> view = box("plan view");
    const double metresPerPixel =
        number("world.size") / (0.94 * std::min(view[2] - view[0], view[3] - view[1]));
    const glm::ivec2 middle = place("plan view");

    click("Ruler tool");
    drag(middle, middle + glm::ivec2(150, -200));
    EXPECT_NEAR(std::stod(inSomeName("ruler: ([0-9]+) m")), 250 * metresPerPixel, metresPerPixel);

    click("Stamp tool");
    click("mesa");
    enter("brush.height", "3000");
    clickAt(middle + glm::ivec2(100, -100));
    key("o");
    for (const int x : {-200, 200}) clickAt(middle + glm::ivec2(x, 100));
    key("Escape");
    EXPECT_LT(glm::distance(parsePath(setting("nodes.road.points")).at(1),
                            metresPerPixel * glm::dvec2(200, 100)),
              2 * metresPerPixel);
    key("ctrl+s");
    type("plan");
    const Terrain land = must(buildTerrain(must(loadProject(folder / "plan.talus")).terrain));
    EXPECT_GT(land.heightAt(metresPerPixel * glm::dvec2(100, -100)), 2000);
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
}

}  // namespace
}  // namespace talus::test
