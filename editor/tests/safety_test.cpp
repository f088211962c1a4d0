// The questions and warnings that stand between the user and lost work.

#include "editor_driver.hpp"
#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

const Words kSmallClassic{"--preset", "classic", "--set", "world.resolution=65"};

TEST_F(Window, AsksBeforeReplacingAndNamesExportsByTheirContent) {
    folder.write("classic-height.png.json", "precious");
    folder.write("other.talus", "precious");
    launch(kSmallClassic);
    key("ctrl+e");
    key("Return");
    ASSERT_TRUE(shows("Replace"));
    key("Return");  // which cancels
    EXPECT_EQ(contentsOf(folder / "classic-height.png.json"), "precious");
    for (const char* widget : {"Export", "Replace"}) click(widget);
    const std::string heights = contentsOf(folder / "classic-height.png");
    EXPECT_FALSE(heights.empty());
    for (const char* widget : {"export content", "normals", "Export", "Close"}) click(widget);
    EXPECT_TRUE(contentsOf(folder / "classic-height.png") == heights);
    EXPECT_TRUE(fs::exists(folder / "classic-normals.png"));

    key("ctrl+s");
    type("other");
    click("Cancel");
    EXPECT_EQ(contentsOf(folder / "other.talus"), "precious");
}

TEST_F(Window, AMissingSkyIsAWarningAndTheSlidersStayAlive) {
    Project project;
    project.terrain.world.resolution = 65;
    project.look.sky.image = folder / "sky.pgm";
    project.look.trees = {.enabled = true, .model = folder.write("tree.obj", "no model")};
    must(saveProject(project, folder / "a.talus"));
    launch({"a.talus"});
    EXPECT_THAT(state()["warnings"].dump(),
                testing::AllOf(HasSubstr("sky.pgm: no such file"), HasSubstr("tree.obj")));
    enter("world.resolution", "33");
    EXPECT_EQ(state()["terrain"]["columns"], 33);
    key("ctrl+s");
    EXPECT_TRUE(must(loadProject(folder / "a.talus")).look == project.look);

    click("Remove");  // the last warning's
    EXPECT_EQ(setting("trees.model"), "");
    click("Locate...");
    folder.write("found.pgm", hillsPgm(8, 4));
    type("found.pgm");
    EXPECT_THAT(state()["warnings"], testing::IsEmpty());
    EXPECT_EQ(setting("sky.image"), folder / "found.pgm");
}

TEST_F(Window, AFailedRecoveryKeepsTheCrashCopy) {
    launch({folder.write("map.pgm", hillsPgm(40, 30))});
    enter("world.height", "777");
    ASSERT_TRUE(eventually([&] { return state()["autosaved"] == true; }));
    editor->stop(SIGKILL);
    fs::rename(folder / "map.pgm", folder / "moved.pgm");

    launch(kSmallClassic);
    for (const char* widget : {"Recover", "Cancel"}) click(widget);
    enter("world.height", "5");
    ASSERT_TRUE(eventually([&] { return state()["autosaved"] == true; }));
    EXPECT_EQ(crashCopies().size(), 2U);

    for (const char* widget :
         {"File menu", "Recover unsaved work...", "Recover", "Discard", "Locate..."})
        click(widget);
    type("moved.pgm");
    EXPECT_EQ(number("world.height"), 777);
    ASSERT_TRUE(eventually([&] { return state()["autosaved"] == true; }));
    ASSERT_EQ(crashCopies().size(), 1U);
    EXPECT_EQ(crashCopies()[0].terrain.world.height, 777);
}

TEST_F(Window, QuittingSavesDiscardsOrIsCancelled) {
    launch(kSmallClassic);
    enter("world.height", "77");
    key("ctrl+q");
    key("Escape");
    key("ctrl+q");
    key("Return");  // Save
    key("Escape");  // but no name
    ASSERT_TRUE(eventually([&] { return state()["autosaved"] == true; }));
    EXPECT_EQ(crashCopies().size(), 1U);
    key("ctrl+q");
    key("Return");
    EXPECT_EQ(exitAfter({"key", "Return"}), 0);
    EXPECT_TRUE(crashCopies().empty());

    launch({"classic.talus"});
    enter("world.height", "88");
    ASSERT_TRUE(eventually([&] { return state()["autosaved"] == true; }));
    key("ctrl+q");
    EXPECT_EQ(exitAfter(moveTo(place("Discard")) + Words{"click", "1"}), 0);
    EXPECT_TRUE(crashCopies().empty());
    EXPECT_EQ(must(loadProject(folder / "classic.talus")).terrain.world.height, 77);
}

TEST_F(Window, QuittingDuringAFlightAsksFirstAndKeepsItsFrames) {
    fillsPixels = true;
    Words withFlight = kSmallClassic;
    withFlight.insert(withFlight.end(), {"--set", "bookmarks.0.x=0", "--set", "bookmarks.1.x=900"});
    launch(withFlight);
    key("b");
    deliver(moveTo(place("Export frames")) + Words{"click", "1"});
    ASSERT_TRUE(eventually([&] { return fs::exists(folder / "classic-flight-0000.png"); }));
    deliver(Words{"key", "ctrl+q"} + frames(3));
    EXPECT_EQ(exitAfter(moveTo(place("Quit anyway")) + Words{"click", "1"}), 0);
    EXPECT_THAT(folder.names(), testing::AllOf(testing::Contains("classic-flight-0000.png"),
                                               testing::Each(testing::EndsWith(".png"))));
}

TEST_F(Window, SaysWhenAutosaveCannotRun) {
    home.write("state", "a file in the way");
    launch(kSmallClassic);
    enter("world.height", "77");
    EXPECT_TRUE(eventually(
        [&] { return state()["warnings"].dump().find("Autosave") != std::string::npos; }));
    fs::remove(home / "state");
    EXPECT_TRUE(eventually([&] { return state()["warnings"].empty(); }));
    EXPECT_EQ(crashCopies().size(), 1U);
}

}  // namespace
}  // namespace talus::test
