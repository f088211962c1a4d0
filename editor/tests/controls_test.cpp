// How the controls answer the mouse and the keyboard.

#include "editor_driver.hpp"
#include "ui/widgets/wording.hpp"

namespace talus::test {
namespace {

const Words kSmallHills{"--preset", "hills", "--set", "world.resolution=65"};

TEST_F(Window, AClickChangesNoValue) {
    launch({folder.write("a.asc", "ncols 2\nnrows 2\ncellsize 900\n100 1908\n300 700\n")});
    click("How the file is read");
    const nlohmann::json before = state()["settings"];
    for (const char* slider :
         {"source.high", "source.low", "world.size", "world.height", "source.base"})
        click(slider);
    EXPECT_EQ(state()["settings"], before);
    EXPECT_EQ(state()["modified"], false);

    // A value beyond the slider's usual range moves on from where it is.
    drag(place("source.high"), place("source.high", 0.6));
    EXPECT_THAT(number("source.high"), testing::AllOf(testing::Gt(1908), testing::Lt(2300)));
}

TEST_F(Window, EscapeClosesOneThingAndEnterAndTabWorkInDialogs) {
    launch(kSmallHills);
    click("File menu");
    key("Escape");
    EXPECT_FALSE(shows("Quit"));
    key("F1");
    ASSERT_TRUE(shows("Controls window"));
    key("Escape");
    EXPECT_FALSE(shows("Controls window"));

    key("ctrl+e");
    click("export for");
    key("Escape");
    EXPECT_FALSE(shows("unreal"));
    ASSERT_TRUE(shows("Export"));
    for (const char* keys : {"Tab", "Tab", "Tab", "shift+Tab"}) key(keys);
    key("Down");  // the content, from heights to normals
    key("Return");
    EXPECT_THAT(folder.names(), testing::ElementsAre("hills-normals.png"));
    key("Escape");
    EXPECT_FALSE(shows("Export"));
}

TEST_F(Window, AWeatherIsOneClickAndOneStepToUndo) {
    launch(kSmallHills);
    const double coverage = number("clouds.coverage");
    key("ctrl+k");
    type("Select Sun and sky");
    click("storm");
    EXPECT_GT(number("clouds.coverage"), 0.9);
    EXPECT_GT(number("sky.haze"), 3);
    click("night");
    EXPECT_EQ(number("sun.time"), 21);
    EXPECT_EQ(state()["steps"], 2);
    for (const char* keys : {"ctrl+z", "ctrl+z"}) key(keys);
    EXPECT_EQ(number("clouds.coverage"), coverage);
}

TEST_F(Window, APictureIsSavedInTheFormatOfItsName) {
    fillsPixels = true;
    launch(kSmallHills);
    for (const auto& [ending, start] : {std::pair("jpg", "\xff\xd8"), {"exr", "v/1"}}) {
        key("k");
        click("picture path");
        for (const char* keys : {"End", "BackSpace", "BackSpace", "BackSpace"}) key(keys);
        type(ending);
        EXPECT_THAT(contentsOf(folder / fmt::format("hills-001.{}", ending)),
                    testing::StartsWith(start));
    }
}

TEST_F(Window, AFilmsKeyIsDraggedAndItsVideoExported) {
    fillsPixels = true;
    launch(kSmallHills + Words{"--set", "film.seconds=2", "--set", "film.fps=1", "--set",
                               "film.cameras.0.time=0", "--set", "render.quality=draft"});
    key("b");
    drag(place("Camera key 1"), place("timeline", 0.6));
    EXPECT_EQ(number("film.cameras.0.time"), 1);
    click("Export video");
    ASSERT_TRUE(
        waitFor([&](const nlohmann::json&) { return fs::exists(folder / "hills-flight.mp4"); }));
    EXPECT_THAT(contentsOf(folder / "hills-flight.mp4").substr(0, 12), HasSubstr("ftyp"));
}

TEST_F(Window, ToolsOpenSideBySideAndTheCameraKeysDoWhatTheySay) {
    launch(kSmallHills);
    for (const char* keys : {"F3", "ctrl+h", "b"}) key(keys);
    std::vector<std::array<double, 4>> boxes;
    for (const char* tool : {"Statistics window", "History window", "Bookmarks and film window"}) {
        const std::array<double, 4> box = state()["widgets"].at(tool);
        for (const auto& other : boxes)
            EXPECT_TRUE(box[0] >= other[2] || box[1] >= other[3]) << tool;
        boxes.push_back(box);
    }
    for (const char* keys : {"F3", "ctrl+h", "b", "f", "g"}) key(keys);
    EXPECT_EQ(number("camera.pitch"), 0);
    EXPECT_EQ(state()["clouds_hidden"], false);

    key("f");
    click("Raise tool");
    const double yaw = number("camera.yaw");
    send({"keydown", "ctrl"});
    drag(kInView, kInView + glm::ivec2(100, 0));
    input({"keyup", "ctrl"});
    EXPECT_NE(number("camera.yaw"), yaw);
    EXPECT_EQ(state()["modified"], false);
}

TEST_F(Window, TheBrowserFiltersAndMakesFoldersAndPicturesHaveAnySize) {
    fillsPixels = true;
    for (const char* name : {"alps.pgm", "andes.pgm", "notes.doc"}) folder.write(name, "?");
    launch(kSmallHills);
    key("ctrl+o");
    EXPECT_TRUE(shows("andes.pgm") && !shows("notes.doc"));
    click("All files");
    EXPECT_TRUE(shows("notes.doc"));
    click("filter");
    input({"type", "ALP"});
    EXPECT_TRUE(shows("alps.pgm") && !shows("andes.pgm"));
    key("Escape");

    key("k");
    for (const char* widget : {"picture size", "1920 x 1080", "Browse...", "New folder"})
        click(widget);
    type("shots");
    type("wide");
    key("Return");
    EXPECT_EQ(contentsOf(folder / "shots/wide.png").substr(16, 8),
              std::string("\0\0\x07\x80\0\0\x04\x38", 8));
}

TEST(Wording, NamesControlsAndKeepsNumbersWhole) {
    EXPECT_EQ(
        ui::withLabels("world.size sets it; source.smoothing=0 keeps a.png or layers.3.path."),
        "“World size” sets it; “Smoothing” at 0 keeps a.png or “File”.");
    const auto letters = [](std::string_view text) { return static_cast<float>(text.size()); };
    EXPECT_EQ(ui::wrapped("from 12.5 m to 1908.25 m high", 12, letters),
              "from 12.5 m\nto 1908.25 m\nhigh");
    EXPECT_EQ(ui::wrapped("a\n\nabcdefg h", 4, letters), "a\n\nabcd\nefg\nh");
}

}  // namespace
}  // namespace talus::test
