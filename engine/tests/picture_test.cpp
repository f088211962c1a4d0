#include <stb_image.h>

#include "render_fixture.hpp"
#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/import/assets/look_import.hpp"
#include "talus/look/shading/ground_cover.hpp"
#include "talus/look/shading/relief.hpp"

namespace talus::test {
namespace {

using Physical = Rendering;

/// Nearly without perspective: 200 pixels over the middle 1000 m, so 5 m each.
Frame mapView() {
    Frame frame{.camera = fromAbove(20000), .size = {200, 200}};
    frame.camera.fieldOfView = glm::degrees(2 * std::atan(500.0 / 20000));
    frame.look.sky.enabled = false;
    frame.look.sun = {.time = 12, .noonElevation = 30, .noonAzimuth = 270};
    return frame;
}

TEST_F(Physical, AWallsShadowIsAsLongAsOnPaper) {
    show(terrainOf(1001, 2000, [](double x, double) { return x > -320 && x <= -300 ? 100 : 0; }));
    for (const double elevation : {45.0, 20.0, 9.0}) {
        Frame frame = mapView();
        frame.look.sun.noonElevation = elevation;
        frame.look.render.texturing = frame.look.render.occlusion = false;
        const Grid<Color> seen = picture(frame);
        const double threshold = (brightness(seen(198, 100)) + brightness(seen(45, 100))) / 2;
        const auto shaded = std::ranges::count_if(
            seen.row(100).subspan(41), [&](Color c) { return brightness(c) < threshold; });
        EXPECT_NEAR(5.0 * static_cast<double>(shaded + 1), 100 / std::tan(glm::radians(elevation)),
                    12)
            << elevation;
    }
}

TEST_F(Physical, AnOpenSlopeHasNoAcneAndAMountainBehindTheCameraShadesIt) {
    Frame frame{.camera = {{0, 30, 0}, 90, -25}, .size = {160, 90}};
    frame.look.sun = {.time = 12, .noonElevation = 10, .noonAzimuth = 270};
    const auto shadowEffect = [&](double mountain) {
        show(terrainOf(513, 10000, [&](double x, double z) {
            return 0.05 * z - 0.08 * x * (x > 0) +
                   mountain * std::exp(-std::pow((x + 4000) / 400, 2));
        }));
        frame.look.shadows.enabled = true;
        const Grid<Color> with = picture(frame);
        frame.look.shadows.enabled = false;
        return meanDifference(with, picture(frame));
    };
    EXPECT_LT(shadowEffect(0), 0.05);
    EXPECT_GT(shadowEffect(1500), 5);
}

TEST_F(Physical, ShadowMapsAreRedrawnOnlyWhenNeeded) {
    showClassic(257);
    Frame frame{.camera = {{0, 500, 0}, 0, -20}, .size = {64, 36}};
    const auto drawn = [&] { return must(renderer.draw(frame)).cascadesDrawn; };
    EXPECT_EQ(drawn(), 4);
    frame.camera.yaw = 120;
    frame.camera.position.x += 0.5;
    frame.time = 9;
    EXPECT_EQ(drawn(), 0);
    frame.camera.position.x += 2000;
    EXPECT_THAT(drawn(), testing::AllOf(testing::Gt(0), testing::Lt(4)));
    frame.look.sun.time += 1;
    EXPECT_EQ(drawn(), 4);
}

TEST_F(Physical, ShadowMapsTakeTurnsBehindAMovingSunAndCatchUpAtRest) {
    showClassic(257);
    Frame frame{.camera = {{0, 500, 0}, 0, -20}, .size = {64, 36}};
    frame.temporalMode = TemporalMode::Reproject;
    const auto drawnAfter = [&](double hours) {
        frame.look.sun.time += hours;
        return must(renderer.draw(frame)).cascadesDrawn;
    };
    EXPECT_EQ(drawnAfter(0), 4);
    for (int step = 0; step < 12; ++step) EXPECT_EQ(drawnAfter(0.01), 1) << step;
    frame.temporalMode = TemporalMode::Restart;
    EXPECT_EQ(drawnAfter(0), 3);
    frame.temporalMode = TemporalMode::Reproject;
    EXPECT_EQ(drawnAfter(0.5), 4) << "a jump is not followed by halves";
}

TEST_F(Physical, TheWaterlineIsAtTheSeaLevel) {
    show(terrainOf(65, 2000, [](double x, double) { return 0.2 * x; }));
    Frame frame = mapView();
    frame.camera.position.y = 1200;
    frame.camera.fieldOfView = 45;
    frame.look.sea = {true, 30};
    frame.look.water = {.waveHeight = 0};
    must(renderer.draw(frame));
    const Grid<float> seen = renderer.readDepths();
    const auto sea = std::ranges::count_if(
        seen.row(100), [](float depth) { return std::abs(depth - 1170) < 0.05F; });
    EXPECT_NEAR(static_cast<double>(sea), 100 + 150 * frame.camera.focalLength(200) / 1170, 1);
}

TEST_F(Physical, NoDarkLineLiesAlongTheSeasHorizon) {
    show(terrainOf(9, 100, [](double, double) { return -50; }));
    // The middle row looks just past the rim of the sea's mesh.
    Frame frame{.camera = {{0, 900, 0}, 0, -0.002}, .size = {9, 91}};
    frame.look.sea.enabled = true;
    frame.look.render.quality = Quality::Draft;
    const Grid<Color> seen = picture(frame);
    EXPECT_GT(brightness(seen(4, 45)), 0.8 * brightness(seen(4, 44)));
}

TEST_F(Physical, AShallowSeaShowsNoOutlineOfTheMap) {
    show(terrainOf(65, 2000, [](double, double) { return -10; }));
    Frame frame{.camera = fromAbove(3200), .size = {200, 200}};
    frame.look.sea.enabled = true;
    frame.look.render.quality = Quality::Draft;
    const Grid<Color> seen = picture(frame);
    const auto column = [&](int x) {
        double sum = 0;
        for (int y = 80; y < 120; ++y) sum += brightness(seen(x, y));
        return sum / 40;
    };
    // The map's edge is 25 pixels in, and its bed shows well inside that.
    const double contrast = column(50) - column(15);
    EXPECT_GT(contrast, 10);
    EXPECT_LT(column(27) - column(23), 0.2 * contrast);
}

TEST_F(Physical, FoamLiesAlongTheShoreUnderOrdinaryWaves) {
    // A beach of 1 in 20, seen at half a metre a pixel, with the waterline down the middle.
    show(terrainOf(65, 2000, [](double x, double) { return 0.05 * x; }));
    Frame frame{.camera = fromAbove(120), .size = {200, 200}};
    frame.look.sea.enabled = true;
    const Grid<Color> with = picture(frame);
    frame.look.water.foam = false;
    const Grid<Color> without = picture(frame);
    const auto whitened = [&](int firstColumn, int endColumn) {
        int count = 0;
        for (int y = 0; y < with.rows(); ++y) {
            for (int x = firstColumn; x < endColumn; ++x)
                count += brightness(with(x, y)) > brightness(without(x, y)) + 20 ? 1 : 0;
        }
        return count;
    };
    EXPECT_GT(whitened(60, 120), 500);
    EXPECT_LT(whitened(0, 20), whitened(80, 100) / 5);
    EXPECT_EQ(whitened(130, 200), 0);
}

TEST_F(Physical, TreeShadowsAreTheSameAfterAJump) {
    show(terrainOf(65, 6000, [](double, double) { return 100; }));
    // It looks at the far corner, where only the map that never moves reaches.
    Frame frame{.camera = {{-2500, 900, 2500}, 45, -8, 8}, .size = {160, 90}};
    frame.look.trees = {.enabled = true, .cover = 1, .height = 30};
    const Grid<Color> first = picture(frame);
    Frame elsewhere = frame;
    elsewhere.camera.position = {2500, 900, -2500};
    elsewhere.look.sun.time += 1;
    picture(elsewhere);
    elsewhere.look.sun = frame.look.sun;
    picture(elsewhere);
    EXPECT_EQ(meanDifference(picture(frame), first), 0);
}

TEST_F(Physical, ACliffsTextureIsNotStretched) {
    // A checker of 8 m squares on an 85 degree cliff, seen face on.
    const Folder folder;
    const std::string checker =
        folder.write("checker.pgm", "P2 4 4 9  1 1 9 9  1 1 9 9  9 9 1 1  9 9 1 1");
    show(terrainOf(65, 400, [](double, double z) { return -11.4 * z; }));
    Frame frame{.camera = {{0, 0, 100}, 0, 0}, .size = {256, 256}};
    frame.look.render.lighting = frame.look.sky.enabled = false;
    frame.look.ground[Material::Rock].tileSize = 16;
    frame.look.ground[Material::Rock].files.texture = checker;
    frame.images = imagesOf(frame.look);
    const Grid<Color> seen = picture(frame);
    double across = 0;
    double down = 0;
    for (int i = 0; i < 250 * 250; ++i) {
        across +=
            std::abs(brightness(seen(i % 250 + 6, i / 250)) - brightness(seen(i % 250, i / 250)));
        down +=
            std::abs(brightness(seen(i % 250, i / 250 + 6)) - brightness(seen(i % 250, i / 250)));
    }
    EXPECT_GT(across / (250 * 250), 8);
    EXPECT_NEAR(down / across, 1, 0.2);
}

TEST_F(Physical, ExportedWeightsAreThoseOnScreen) {
    Project project = must(loadPreset("alpine"));
    project.terrain.world.resolution = 257;
    show(must(buildTerrain(project.terrain)));
    // One pixel for each sample.
    Frame frame{.camera = fromAbove(4e6),
                .look = project.sceneLook(),
                .size = {257, 257},
                .view = View::Materials};
    frame.look.render.quality = Quality::High;  // which blends mipmaps instead of dithering them
    frame.camera.fieldOfView =
        glm::degrees(2 * std::atan(project.terrain.world.size / 2 * 257 / 256 / 4e6));
    const Grid<Color> seen = picture(frame);
    const GroundCover cover(terrain, project.sceneLook(), {});
    const std::vector<LegendEntry> legend = legendOf(View::Materials);
    Grid<Color> expected(257, 257);
    for (int i = 0; i < 257 * 257; ++i) {
        glm::vec3 color(0.5F);
        const auto weights = std::to_array(cover.at(i % 257, i / 257).weights);
        for (int m = 0; m < kMaterialCount; ++m)
            color += weights[m] *
                     glm::vec3(legend[m].color.red, legend[m].color.green, legend[m].color.blue);
        const glm::u8vec3 bytes = color;
        expected[i] = {bytes.r, bytes.g, bytes.b};
    }
    EXPECT_LT(meanDifference(seen, expected), 3);
}

TEST_F(Physical, APeakHidesTheCloudsBehindItAndNotThoseBefore) {
    show(terrainOf(129, 8000, [](double x, double z) {
        return std::max(3000 - 1.5 * std::hypot(x, z), 0.0);
    }));
    Frame frame{.camera = {{0, 2600, 3500}, 0, -12}, .size = {161, 90}};
    frame.look.render.lighting = false;
    frame.look.ground[Material::Rock].color = Color::hex(0x202020);
    const Grid<Color> clear = picture(frame);
    frame.look.clouds = {
        .enabled = true, .coverage = 1, .density = 1, .altitude = 1200, .thickness = 700};
    const Grid<Color> cloudy = picture(frame);
    EXPECT_NEAR(brightness(cloudy(80, 20)), brightness(clear(80, 20)), 2);
    EXPECT_GT(brightness(cloudy(80, 80)), brightness(clear(80, 80)) + 40);
}

TEST_F(Physical, EachStageSwitchesAloneAndTimeIsRepeatable) {
    Project project = must(loadPreset("islands"));
    project.terrain.world.resolution = 257;
    show(must(buildTerrain(project.terrain)));
    const auto draw = [&](const Project& shown, double time) {
        return picture({shown.camera, shown.sceneLook(), {192, 108}, View::Shaded, time});
    };
    project.look.sun.time = 17;

    const Grid<Color> all = draw(project, 5);
    for (const char* key :
         {"sky.enabled", "shadows.enabled", "water.enabled", "water.reflections", "clouds.enabled",
          "render.occlusion", "render.lighting", "render.texturing", "render.terrain"}) {
        Project without = project;
        must(setValue(without, key, "false"));
        EXPECT_GT(meanDifference(draw(without, 5), all), 0.005) << key;
    }
    EXPECT_GT(meanDifference(draw(project, 60), all), 0.5);
    EXPECT_TRUE(draw(project, 5) == all);
}

TEST_F(Physical, ASkyboxKeepsItsColoursAndStaysAtInfinity) {
    const Folder folder;
    const std::array<std::tuple<const char*, double, double, unsigned>, 5> faces{
        {{"right", 90, 0, 0xc04020},
         {"left", 270, 0, 0x20c040},
         {"top", 0, 89, 0x4020c0},
         {"front", 0, 0, 0xe0e080},
         {"back", 180, 0, 0x303030}}};
    must(savePicture({4, 4, Color{}}, folder / "sky_bottom.png"));
    for (const auto& [name, yaw, pitch, color] : faces)
        must(savePicture({4, 4, Color::hex(color)}, folder / fmt::format("sky_{}.png", name)));
    show(terrainOf(9, 10, [](double, double) { return 0; }));
    Frame frame{.size = {9, 9}};
    frame.look.sky.image = folder / "sky_left.png";
    frame.images = imagesOf(frame.look);
    for (const auto& [name, yaw, pitch, color] : faces) {
        frame.camera = {{yaw * 1000, 500, 0}, yaw, pitch};
        EXPECT_LT(meanDifference(picture(frame), {9, 9, Color::hex(color)}), 1) << name;
    }
    fs::remove(folder / "sky_top.png");
    EXPECT_THAT(errorOf(importSky(frame.look.sky.image)),
                HasSubstr("no face whose name ends in py"));
}

/// Run with TALUS_UPDATE_GOLDEN=1 to replace the pictures, and look at them before committing.
TEST_F(Physical, MatchesTheGoldenPictures) {
    // Other instruction sets differ by less than 0.001.
    constexpr double kAllowedLevels = 0.15;
    struct Golden {
        const char* name;
        const char* preset;
        double time;
        std::optional<Camera> onGround{};
    };
    for (const auto& [name, preset, time, onGround] :
         std::vector<Golden>{{"alpine", "alpine", 15.7},
                             {"islands", "islands", 17.6},
                             {"canyon", "canyon", 12},
                             {"valley", "valley", 14.6},
                             {"meadow", "hills", 14, Camera{{0, 2, 1500}, 20, -3}},
                             {"cliffs", "canyon", 16.3, Camera{{0, 2, 500}, 30, 5}}}) {
        Project project = must(loadPreset(preset));
        project.terrain.world.resolution = 257;

        project.look.sun.time = time;
        show(must(buildTerrain(project.terrain)));
        if (onGround) {
            project.camera = *onGround;
            project.camera.position.y +=
                Relief(terrain, project.sceneLook())
                    .heightAt({onGround->position.x, onGround->position.z});
        }
        const Grid<Color> seen = picture({project.camera, project.sceneLook(), {192, 108}});
        const std::string path = fmt::format("{}/engine/tests/golden/{}.png", kSourceFolder, name);
        if (std::getenv("TALUS_UPDATE_GOLDEN") != nullptr) must(savePicture(seen, path));
        glm::ivec2 size{};
        stbi_uc* bytes = stbi_load(path.c_str(), &size.x, &size.y, nullptr, 3);
        ASSERT_EQ(size, glm::ivec2(192, 108)) << path;
        Grid<Color> golden(size.x, size.y);
        std::copy_n(reinterpret_cast<const Color*>(bytes), golden.size(), golden.begin());
        stbi_image_free(bytes);
        EXPECT_LT(meanDifference(seen, golden), kAllowedLevels) << name;

        // The bound is tight enough to tell another mesh.
        project.look.lod.pixelError = 1.5;
        EXPECT_GT(
            meanDifference(picture({project.camera, project.sceneLook(), {192, 108}}), golden),
            kAllowedLevels)
            << name;
    }
}

}  // namespace
}  // namespace talus::test
