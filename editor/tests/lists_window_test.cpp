// The user's materials, scatters and objects, in the real window.

#include "editor_driver.hpp"
#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

/// Looks straight down on level land.
const Words kFromAbove{
    "--preset", "classic",         "--set", "world.resolution=65",   "--set", "world.size=400",
    "--set",    "world.height=1",  "--set", "render.shading=simple", "--set", "camera.x=0",
    "--set",    "camera.z=0",      "--set", "camera.y=100",          "--set", "camera.yaw=0",
    "--set",    "camera.pitch=-89"};

class Lists : public Window {
protected:
    std::string writePicture(const std::string& name) const {
        fs::create_directories(fs::path(folder / name).parent_path());
        return folder.write(
            name, must(pngOf(imageOf<3>({8, 8}, [](int x, int) { return glm::vec3(x / 8.0F); }))));
    }

    std::string writeHut(const std::string& picture) const {
        folder.write("hut.mtl", "newmtl wall\nmap_Kd " + picture + '\n');
        return folder.write(
            "hut.obj",
            "mtllib hut.mtl\nusemtl wall\nv -1 0 0\nv 1 0 0\nv 0 2 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    }

    bool has(const std::string& key) { return state()["settings"].contains(key); }
};

TEST_F(Lists, OnlyPinesOnlyInTheNorthTakesThreeClicksInTheLibrary) {
    launch(kFromAbove + Words{"--set", "trees.enabled=true"});
    click("choose Scatters");
    click("From the library");
    for (const char* widget : {"pine", "Only these", "north"}) click(widget);
    EXPECT_EQ(setting("plants.pine.species"), "pine");
    EXPECT_EQ(setting("plants.pine.region"), "north");
    EXPECT_EQ(setting("trees.enabled"), "false");
    for (int step = 0; step < 3; ++step) key("ctrl+z");
    EXPECT_FALSE(has("plants.pine.species"));
    EXPECT_EQ(setting("trees.enabled"), "true");
}

TEST_F(Lists, ADroppedSetIsAMaterialThatCanBePaintedAndCollected) {
    writePicture("Moss001/Moss001_1K-PNG_Color.png");
    writePicture("Moss001/Moss001_1K-PNG_Roughness.png");
    launch(kFromAbove);
    dropFile(folder / "Moss001");
    EXPECT_EQ(fs::path(setting("materials.moss001.folder")).filename(), "Moss001");
    click("Lay it higher");
    EXPECT_EQ(setting("materials.moss001.above"), "sand");
    click("Paint");
    drag(kInView, kInView + 40);
    fs::create_directory(folder / "pack");
    click("File menu");
    click("Collect...");
    type("pack/all.talus");
    const Project collected = must(loadProject(folder / "pack/all.talus"));
    EXPECT_THAT(editsOf(collected.terrain).listChannels(),
                testing::ElementsAre(listChannel("materials.moss001")));
    EXPECT_THAT(collected.look.ground.materials.back().files.folder, HasSubstr("pack"));
}

TEST_F(Lists, AModelIsDraggedOntoTheLandAndMovedTurnedScaledAndCopied) {
    writePicture("wall.png");
    writeHut("wall.png");
    launch(kFromAbove);
    click("choose Objects");
    click("From the library");
    click("Add a folder...");
    click("Use this folder");
    // A drag has five equal steps.
    const glm::ivec2 spot = place("hut") + (glm::ivec2(kInView.x, 150) - place("hut")) / 5 * 5;
    drag(place("hut"), spot);
    EXPECT_LT(glm::distance(glm::dvec2(place("Move handle")), glm::dvec2(spot)), 2);

    click("Snap");
    const double east = number("objects.hut.x");
    drag(spot, spot + glm::ivec2(60, 0));
    EXPECT_GT(number("objects.hut.x"), east + 10);
    EXPECT_EQ(number("objects.hut.x"), std::round(number("objects.hut.x")));
    const glm::ivec2 middle = place("Move handle");
    const glm::ivec2 arm = middle - place("Scale handle");
    drag(middle - arm, middle - arm / 2);
    EXPECT_EQ(number("objects.hut.scale"), 0.5);
    drag(place("Turn handle"), middle + glm::ivec2(0, 80));
    EXPECT_EQ(number("objects.hut.yaw"), 90);

    key("ctrl+d");
    input(Words{"keydown", "shift"} + moveTo(place("choose hut")) +
          Words{"frame", "click", "1", "frame", "keyup", "shift"});
    const double south = number("objects.hut_2.z");
    drag(place("Move handle"), place("Move handle") + glm::ivec2(0, 40));
    EXPECT_GT(number("objects.hut_2.z"), south + 5);
    EXPECT_EQ(number("objects.hut_2.z"), number("objects.hut.z"));
    key("Delete");
    EXPECT_FALSE(has("objects.hut.x") || has("objects.hut_2.x"));
    key("ctrl+z");
    clickAt(spot + glm::ivec2(60, 40));
    EXPECT_TRUE(shows("Move handle"));
}

TEST_F(Lists, AModelsMissingPictureIsLocated) {
    writePicture("elsewhere/bricks.png");
    launch(kFromAbove + Words{"--set", "objects.a.model=" + writeHut("lost.png"), "--set",
                              "objects.b.model=" + (folder / "hut.obj")});
    EXPECT_THAT(state()["warnings"].dump(), HasSubstr("lost.png"));
    click("Locate...");
    type("elsewhere/bricks.png");
    EXPECT_EQ(fs::path(setting("objects.b.textures.wall")).filename(), "bricks.png");
    EXPECT_TRUE(state()["warnings"].empty());
}

}  // namespace
}  // namespace talus::test
