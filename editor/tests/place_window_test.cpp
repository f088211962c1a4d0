// Joining, cropping and dressing a real place in the editor.

#include "editor_driver.hpp"
#include "model/crop_choice.hpp"
#include "talus/platform/input_file.hpp"

namespace talus::test {
namespace {

std::string tileAt(int firstColumn) {
    std::string text =
        fmt::format("ncols 100\nnrows 150\nxllcorner {}\nyllcorner 46\ncellsize 0.001\n",
                    9 + firstColumn / 1000.0);
    for (const float height :
         gridOf(100, 150, [=](int c, int r) { return 500 + 2000 * hills(firstColumn + c, r); }))
        text += fmt::format("{:.0f}\n", height);
    return text;
}

TEST(CropChoice, SnapsToSquaresOnTheGroundAndToEngineSizes) {
    const auto dragged = [](glm::dvec2 to, std::string_view name, glm::dvec2 cell = {10, 10}) {
        const CropSnap snap = *std::ranges::find(cropSnaps(), name, &CropSnap::name);
        return draggedCrop({100, 100}, to, {1000, 600}, cell, snap);
    };
    EXPECT_EQ(dragged({40, 130.2}, "free"), (talus::Window{{40, 100}, {61, 31}}));
    EXPECT_EQ(dragged({160, 110}, "square", {10, 20}), (talus::Window{{100, 100}, {61, 31}}));
    EXPECT_EQ(dragged({340, 110}, "unreal").samples, glm::ivec2(253));
    EXPECT_EQ(dragged({5000, 110}, "unity"), (talus::Window{{100, 87}, {513, 513}}));
    EXPECT_EQ(dragged({0, 0}, "godot"), (talus::Window{{0, 0}, {128, 128}}));
}

TEST_F(Window, TilesAreOfferedJoinedCroppedAndDressedAndAllOfItIsUndone) {
    fillsPixels = true;
    folder.write("land_x1_y0.asc", tileAt(100));
    launch({folder.write("land_x0_y0.asc", tileAt(0)), "--set", "trees.enabled=false"});
    EXPECT_THAT(state()["notices"].dump(), HasSubstr("one of 2 tiles"));
    click("Join tiles");
    EXPECT_EQ(state()["terrain"]["columns"], 200);
    EXPECT_FALSE(shows("Join tiles"));

    key("c");
    click("crop width");
    type("7000");
    click("Crop");
    EXPECT_NEAR(number("world.size"), 7000, 80);  // a cell is 77 m wide
    key("ctrl+z");
    drag(place("top-down map", 0.2), place("top-down map", 0.5) + glm::ivec2(0, 20));
    click("Crop");
    const int columns = state()["terrain"]["columns"];
    EXPECT_NEAR(columns, 61, 2);
    // A degree east is 0.695 of one north here.
    EXPECT_NEAR(state()["terrain"]["rows"].get<int>(), 0.695 * columns, 1.5);
    EXPECT_NEAR(number("source.crop"), 9.04, 0.0015);  // its west edge
    click("Save map...");
    key("Return");
    const std::string sheet = contentsOf(folder / "land_x0_y0-topographic.png");
    EXPECT_EQ(readInteger(sheet, 20, 4, true), 3508U);
    key("c");

    click("choose Look");
    const std::string soil = setting("materials.soil.color");
    click("dunes look");
    EXPECT_EQ(setting("materials.soil.color"), "#b98a5a");
    key("ctrl+z");
    EXPECT_EQ(setting("materials.soil.color"), soil);
    key("ctrl+z");
    EXPECT_EQ(state()["terrain"]["columns"], 200);
    key("ctrl+z");
    EXPECT_EQ(state()["terrain"]["columns"], 100);
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
}

TEST_F(Window, AMapTooLargeToHoldStreamsAndIsCroppedFromItsOverview) {
    fs::create_directory(folder / "tiles");
    for (const int corner : {0, 20000, 40000}) {
        folder.write(
            fmt::format("tiles/{}.flt", corner),
            bytesOf(gridOf(400, 400, [](int c, int r) { return 500 + 900 * hills(c, r); })));
        folder.write(fmt::format("tiles/{}.hdr", corner),
                     fmt::format("ncols 400\nnrows 400\nxllcorner {0}\nyllcorner {0}\ncellsize "
                                 "10\nbyteorder LSBFIRST\n",
                                 10 * corner));
    }
    launch({folder / "tiles", "--set", "trees.enabled=false"});
    EXPECT_EQ(number("world.resolution"), 40400);
    EXPECT_EQ(state()["terrain"]["columns"], 1025);
    EXPECT_GT(number("camera.y"), 100000);

    key("c");
    drag(place("top-down map", 0.48) - glm::ivec2(0, 8),
         place("top-down map", 0.52) + glm::ivec2(0, 8));
    click("Crop");
    EXPECT_THAT(number("world.resolution"), testing::AllOf(testing::Gt(1100), testing::Lt(3000)));
    EXPECT_EQ(state()["terrain"]["columns"], number("world.resolution"));
    key("ctrl+z");
    EXPECT_EQ(number("world.resolution"), 40400);
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
}

TEST_F(Window, SeveralDroppedFilesAreOneMap) {
    launch({"--preset", "classic", "--set", "world.resolution=65"});
    dropFiles({folder.write("west.asc", tileAt(0)), folder.write("east.asc", tileAt(100))});
    EXPECT_EQ(state()["terrain"]["columns"], 200);
    EXPECT_EQ(setting("trees.enabled"), "true");
}

}  // namespace
}  // namespace talus::test
