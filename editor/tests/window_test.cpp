#include <glm/geometric.hpp>

#include "editor_driver.hpp"
#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

const Words kSmallClassic{"--preset", "classic", "--set", "world.resolution=400"};

TEST_F(Window, ASliderRegeneratesTheLandAndNeverMovesTheCamera) {
    fillsPixels = true;
    launch(kSmallClassic);
    savePicture();
    const double highest = state()["terrain"]["max"];
    const glm::dvec3 before = eye();
    // The drag ends over the view.
    drag(place("noise.bias"), kInView);
    EXPECT_EQ(number("noise.bias"), -1);
    EXPECT_NEAR(state()["terrain"]["max"], highest - number("world.height"), 0.01);
    EXPECT_EQ(state()["terrain"]["columns"], 400);
    savePicture();
    EXPECT_NE(contentsOf(folder / "classic-001.png"), contentsOf(folder / "classic-002.png"));

    click("noise.bias", 5);
    hold("w");
    EXPECT_EQ(eye(), before);
    click("noise.bias", 3);
    EXPECT_EQ(state()["steps"], 1);  // the whole drag
    click("Reset");
    EXPECT_EQ(state()["terrain"]["max"], highest);

    enter("noise.seed", "12345");
    EXPECT_EQ(setting("noise.seed"), "12345");
    EXPECT_EQ(setting("render.terrain"), "true");  // typing 1 was not the shortcut
}

TEST_F(Window, MouseAndKeysNavigate) {
    Words level = kSmallClassic;
    level.insert(level.end(), {"--set", "camera.yaw=0", "--set", "camera.z=0"});
    launch(level);
    for (const auto& [name, axis, sign] : {std::tuple("w", 2, -1),
                                           {"s", 2, 1},
                                           {"d", 0, 1},
                                           {"a", 0, -1},
                                           {"e", 1, 1},
                                           {"q", 1, -1}}) {
        const glm::dvec3 before = eye();
        hold(name);
        EXPECT_GT((eye() - before)[axis] * sign, 0) << name;
    }
    glm::dvec3 before = eye();
    input({"click", "4"});
    EXPECT_LT(eye().z, before.z);

    before = eye();
    hold("Right");
    const double turned = number("camera.yaw");
    EXPECT_GT(turned, 0);
    drag(kInView - 20, kInView + glm::ivec2(100, 0), 3);
    EXPECT_GT(number("camera.yaw"), turned + 5);
    EXPECT_EQ(eye(), before);

    const double looked = number("camera.yaw");
    drag(kInView, kInView + glm::ivec2(100, 0), 2);
    EXPECT_NE(eye(), before);
    before = eye();
    EXPECT_EQ(number("camera.yaw"), looked);
    drag(kInView, kInView + glm::ivec2(100, 0), 1);
    EXPECT_NE(eye(), before);
    EXPECT_GT(number("camera.yaw"), looked + 5);

    key("f");
    EXPECT_GT(glm::length(eye()), 6000);
}

TEST_F(Window, ShortcutsSwitchStages) {
    fillsPixels = true;
    launch(kSmallClassic);
    for (const auto& [name, flag] : {std::pair("l", "render.lighting"),
                                     {"t", "render.texturing"},
                                     {"2", "sky.enabled"},
                                     {"1", "render.terrain"}}) {
        key(name);
        EXPECT_EQ(setting(flag), "false") << name;
    }
    EXPECT_EQ(state()["terrain"]["triangles"], 0);
    key("m");
    EXPECT_EQ(state()["view"], "wireframe");
}

TEST_F(Window, TheViewMenuOffersTheStudyPipelines) {
    fillsPixels = true;
    launch(kSmallClassic);
    for (const char* widget : {"View menu", "Pipeline", "geometry-shader"}) click(widget);
    EXPECT_EQ(state()["terrain"]["triangles"], 2 * 400 * 400);
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
}

TEST_F(Window, OpensImagesFromTheBrowserAndByDropAndSurvivesABadOne) {
    folder.write("first.pgm", hillsPgm(90, 60));
    launch(kSmallClassic);
    click("File menu");
    click("Open project or heightmap...");
    click("first.pgm");
    click("Open");
    EXPECT_EQ(state()["terrain"]["columns"], 90);

    dropFile(folder.write("bad.png", "\x89PNG and no more"));
    EXPECT_THAT(state()["errors"].dump(), HasSubstr("bad.png"));
    EXPECT_EQ(state()["terrain"]["columns"], 90);
    dropFile(folder.write("второй файл.pgm", hillsPgm(40, 70)));
    EXPECT_EQ(state()["terrain"]["rows"], 70);
}

TEST_F(Window, SavesAndAsksForAMovedSource) {
    launch({folder.write("map.pgm", hillsPgm(90, 60))});
    drag(place("world.height"), place("world.height", 0.9));
    const double height = number("world.height");
    key("ctrl+s");
    type("island");
    EXPECT_EQ(must(loadProject(folder / "island.talus")).terrain.world.height, height);

    fs::rename(folder / "map.pgm", folder / "moved.pgm");
    launch({"island.talus"});
    click("Locate...");
    type("moved.pgm");
    EXPECT_EQ(state()["terrain"]["columns"], 90);
    EXPECT_EQ(number("world.height"), height);
    key("ctrl+n");
    click("Cancel");
    EXPECT_EQ(state()["name"], "island.talus");
}

TEST_F(Window, LayersAreAddedCopiedMovedAndHidden) {
    launch(kSmallClassic);
    const double plain = state()["terrain"]["max"];
    click("choose Layers");
    for (const char* widget : {"Add", "volcano"}) click(widget);
    const double raised = state()["terrain"]["max"];
    EXPECT_GT(raised, plain);
    for (const char* widget : {"Copy", "Add", "clamp", "Up"}) click(widget);
    EXPECT_EQ(setting("layers.1.kind"), "clamp");
    EXPECT_EQ(setting("layers.2.kind"), "volcano");
    for (const char* widget : {"Remove", "show layer 1"}) click(widget);
    EXPECT_EQ(state()["terrain"]["max"], raised);
}

TEST_F(Window, ExportsFromItsDialog) {
    launch(kSmallClassic);
    key("ctrl+e");
    click("export for");
    click("unity");
    click("Export");
    EXPECT_TRUE(shows("Copy these numbers"));
    EXPECT_EQ(fs::file_size(folder / "classic-height.raw"), 513U * 513 * 2);
}

TEST_F(Window, WalksOnAnEndlessWorldFarFromItsOrigin) {
    launch({"--preset", "classic", "--set", "world.endless=true", "--set", "camera.x=1000000"});
    key("g");
    const glm::dvec3 before = eye();
    hold("w");
    EXPECT_LT(eye().z, before.z);
    EXPECT_NEAR(state()["terrain"]["clearance"], 1.7, 1e-6);
    EXPECT_EQ(state()["terrain"]["columns"], 1025);
}

TEST_F(Window, TheExamplesRun) {
    launch(kSmallClassic);
    const fs::path programs = fs::path(kProgram).parent_path();
    // Mesa's GLX driver keeps 5 KB, and is unloaded before a suppression could name it.
    const Words variables{"DISPLAY=" + display, "ASAN_OPTIONS=detect_leaks=0"};
    Process viewer(folder.path(), {programs / "talus_viewer", "2"}, variables);
    EXPECT_EQ(viewer.wait(), 0) << viewer.err();
    Process ride(folder.path(), {programs / "talus_ride", "--demo", "burst.png"}, variables);
    EXPECT_EQ(ride.wait(), 0) << ride.err();
    EXPECT_THAT(ride.out(), testing::ContainsRegex("[1-9] hits, [1-9] misses"));
    EXPECT_TRUE(fs::exists(folder / "burst.png"));
}

TEST_F(Window, OldOpenGlIsOneClearMessage) {
    launch(kSmallClassic);
    Process old(folder.path(), {kProgram}, {"DISPLAY=" + display, "MESA_GL_VERSION_OVERRIDE=3.3"});
    EXPECT_EQ(old.wait(), 1);
    EXPECT_THAT(old.err(), testing::StartsWith("talus: OpenGL 4.1 is needed"));
}

}  // namespace
}  // namespace talus::test
