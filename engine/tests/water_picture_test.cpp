// Rivers, lakes and roads as they are drawn.

#include <numbers>

#include "land_fixture.hpp"
#include "render_fixture.hpp"
#include "talus/terrain/paths/earthworks.hpp"

namespace talus::test {
namespace {

class InlandPictures : public Rendering {
protected:
    static Frame frameFrom(const Camera& camera) {
        Frame frame{.camera = camera, .size = {320, 240}};
        frame.look.render.quality = Quality::Draft;
        frame.look.water.inlandColor = {0, 0, 255};
        frame.look.water.inlandClarity = 0.5;
        frame.look.sky.haze = 0;
        frame.look.sun.time = 10;
        return frame;
    }

    static bool isBlue(Color color) {
        return color.blue > color.red + 15 && color.blue > color.green + 15;
    }
};

TEST_F(InlandPictures, ALakeCoversItsBasinAndItsSurfaceIsWhatIsSeen) {
    show(withWater(fieldOf(201, 2000, crater), {.rivers = {.enabled = false}}));
    const Frame frame = frameFrom(fromAbove(2000));
    const Grid<Color> seen = picture(frame);
    const double radius = 600 * frame.camera.focalLength(240) / 1900;
    EXPECT_NEAR(static_cast<double>(std::ranges::count_if(seen, isBlue)) /
                    (std::numbers::pi * radius * radius),
                1, 0.06);
    EXPECT_NEAR(renderer.readDepths()(160, 120), 1900, 2);
}

TEST_F(InlandPictures, ALakeMirrorsAHillBehindIt) {
    show(withWater(fieldOf(301, 3000,
                           [](double x, double z) {
                               return crater(x, z) + std::max(300 - std::hypot(x, z + 1000), 0.0);
                           }),
                   {.rivers = {.enabled = false}}));
    Frame frame = frameFrom({{0, 110, 500}, 0, 0});
    frame.look.water.inlandColor = {};
    frame.look.water.ripples = 0;
    const Grid<Color> mirrored = picture(frame);
    frame.look.water.reflections = false;
    const Grid<Color> plain = picture(frame);
    // The summit is 260 m above the lake and 1500 m off, so its image is 270 m below the eye.
    const int summit = 120 + static_cast<int>(frame.camera.focalLength(240) * 270 / 1500);
    EXPECT_GT(plain(160, summit - 14).blue, mirrored(160, summit - 14).blue + 15);
    EXPECT_EQ(plain(160, summit + 14), mirrored(160, summit + 14));
    EXPECT_EQ(plain(20, summit - 14), mirrored(20, summit - 14));
}

TEST_F(InlandPictures, LakesAtTwoLevelsBothMirrorTreesAndClouds) {
    // Side by side and 60 m apart in height, each with a wooded bank behind it.
    show(withWater(fieldOf(301, 3000,
                           [](double x, double z) {
                               const double out = std::hypot(std::abs(x) - 450, z);
                               return (x < 0 ? 100 : 160) - 30 * std::max(1 - out / 400, 0.0) +
                                      std::max(8 - std::abs(out - 420) / 3, 0.0);
                           }),
                   {.rivers = {.enabled = false}}));
    Frame frame = frameFrom({{0, 260, 900}, 0, -10});
    frame.look.water = {.ripples = 0, .inlandColor = {}, .inlandClarity = 0.1};
    frame.look.shadows.enabled = frame.look.grass.enabled = false;
    frame.look.render.adaptation = 0;
    // The brightness of a point on the water.
    const auto seenAt = [&](const Grid<Color>& seen, double x, double z) {
        const glm::dvec3 ray =
            glm::dvec3(x, terrain.waterLevelAt({x, z}).value(), z) - frame.camera.position;
        const double scale = frame.camera.focalLength(240) / glm::dot(ray, frame.camera.forward());
        return brightness(seen(static_cast<int>(160 + scale * glm::dot(ray, frame.camera.right())),
                               static_cast<int>(120 - scale * glm::dot(ray, frame.camera.up()))));
    };
    const Grid<Color> clear = picture(frame);
    frame.look.clouds = {.enabled = true, .coverage = 1};
    const Grid<Color> cloudy = picture(frame);
    frame.look.clouds = {};
    frame.look.render.quality = Quality::High;
    const Grid<Color> bare = picture(frame);
    frame.look.trees = {.enabled = true, .cover = 1, .spacing = 9, .height = 40};
    const Grid<Color> wooded = picture(frame);
    for (const double x : {-400.0, 400.0}) {
        EXPECT_GT(std::abs(seenAt(cloudy, x, 0) - seenAt(clear, x, 0)), 8) << x;
        EXPECT_LT(seenAt(wooded, x, -300), seenAt(bare, x, -300) - 20) << x;
    }
}

TEST_F(InlandPictures, ARiverNarrowerThanAPixelStaysUnbrokenAndFlows) {
    show(withWater(
        fieldOf(1001, 4000, [](double x, double z) { return tiltedV(x - 0.3 * z, z) / 8; }),
        {.rivers = {.count = 1, .width = 3, .meander = 0}}));
    const Grid<Color> seen = picture(frameFrom(fromAbove(4200)));
    ASSERT_LT(terrain.features.water->rivers[0].back().width,
              0.5 * 4200 / Camera().focalLength(240));
    for (int row = 60; row < 220; ++row)
        EXPECT_TRUE(std::ranges::any_of(seen.row(row), isBlue)) << row;

    Frame near = frameFrom(fromAbove(40));
    near.camera.pitch = -20;
    const Grid<Color> before = picture(near);
    near.time = 0.4;
    EXPECT_GT(meanDifference(before, picture(near)), 0.02);
}

TEST_F(InlandPictures, ARoadNarrowerThanACellHasItsOwnWidth) {
    Heightfield land = fieldOf(33, 320, [](double, double) { return 0; });
    Roads roads = Roads::after(nullptr, land.samples());
    const RoadOptions options{.width = 5, .paving = Paving::Asphalt};
    buildRoad({land}, planRoad({land}, {{-33, -160}, {27, 160}}, options), options, land.metres,
              roads);
    Terrain paved = Terrain::from(std::move(land));
    paved.features.roads = std::make_shared<const Roads>(std::move(roads));
    show(paved);
    Frame frame = frameFrom(fromAbove(80));
    frame.look.render.lighting = false;
    const Grid<Color> seen = picture(frame);
    const auto isAsphalt = [](Color color) { return color.blue >= color.red; };
    for (int row = 0; row < 240; row += 7)
        EXPECT_NEAR(static_cast<double>(std::ranges::count_if(seen.row(row), isAsphalt)) * 80 /
                        frame.camera.focalLength(240),
                    5, 0.9)
            << row;
}

}  // namespace
}  // namespace talus::test
