// Light in the shade, exposure, mist, the mean of frames, and the host's objects.

#include <numbers>

#include "scenery_fixture.hpp"
#include "talus/look/shading/atmosphere.hpp"
#include "talus/look/shading/land_light.hpp"
#include "talus/render/passes/bounce_light.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus::test {
namespace {

/// Level in the west, and a plateau 400 m up in the east.
Terrain step() {
    return landOf(4000, 129, [](double x, double) { return std::clamp(2 * x, 0.0, 400.0); });
}

TEST(SkyLight, AWallSeesHalfOfAnEvenSkyAndMoreOfTheSideItFaces) {
    Daylight daylight = Atmosphere(1).daylight({0.96F, 0.28F, 0}, 200);
    EXPECT_GT(daylight.sideSkylight[1].g, 0.1 * daylight.sideSkylight[0].g);
    EXPECT_NEAR(daylight.sideSkylight[2].g / daylight.sideSkylight[0].g, 0, 0.01);

    lightFromPanorama(Panorama(16, 8, glm::vec3(1)), 0, 1, daylight);
    EXPECT_NEAR(daylight.skylight.g, std::numbers::pi, 1e-3);
    EXPECT_NEAR(daylight.sideSkylight[0].g, std::numbers::pi / 2, 0.01);
    EXPECT_NEAR(daylight.sideSkylight[1].g, 0, 1e-3);
}

using Bounce = Rendering;

TEST_F(Bounce, ComesFromTheSlopesThatTheSunIsOn) {
    gpu::ShaderLibrary shaders(shaderFiles(), {});
    BounceLight bounce;
    const auto around = [&](const Terrain& land, float sunEast, glm::ivec2 at) {
        must(bounce.update(shaders, *must(makeDrawable(land)), {sunEast, 0.28F, 0}));
        auto map = bounce.map().read<glm::vec4>(gpu::kRgba32F);
        map.flipRows();
        return glm::vec3(map(at.x, at.y));
    };
    constexpr float kHalfFloatStep = 2.5e-4F;
    EXPECT_LT(glm::distance(around(levelLand(1000), -0.96F, {30, 30}), {0.28F, 0, 0}),
              kHalfFloatStep);
    const glm::vec3 beforeLitWall = around(step(), -0.96F, {62, 64});
    EXPECT_GT(beforeLitWall.x, 0.35);
    EXPECT_GT(beforeLitWall.y, 0.15);
    EXPECT_LT(around(step(), 0.96F, {62, 64}).x, 0.02);
}

TEST(Exposure, OpensUpForShadeAndNotForSunOrSky) {
    const Terrain land = step();
    const auto exposure = [&](double pitch, double sunEast) {
        return adaptedExposure(
            meter(land, sampleView(land, {{-300, 100, 0}, 0, pitch}, 1), {sunEast, 0.28, 0}));
    };
    EXPECT_FLOAT_EQ(exposure(-89, 0.96), 4);
    EXPECT_NEAR(exposure(-89, -0.96), 1, 1e-3);
    EXPECT_FLOAT_EQ(exposure(89, 0.96), 1);
}

TEST_F(Rendering, MistThinsByTheSameFactorWithEachStepUp) {
    // The land is unlit and black, so all that is seen is the light of the mist before it.
    Frame frame{.camera = {{0, 3000, 0}, 0, -90, 1}, .size = {16, 16}};
    frame.look.sky.haze = 0;
    frame.look.sky.mistDepth = 200;
    frame.look.render.lighting = false;
    for (MaterialOptions& material : frame.look.ground.materials) material.color = {};
    const auto seen = [&](double height, double mist) {
        show(landOf(20000, 65, [&](double x, double) { return x < -9000 ? 0 : height; }));
        frame.look.sky.mist = mist;
        return brightness(must(renderer.picture(frame))(8, 8));
    };
    const double low = seen(0, 0.3);
    EXPECT_GT(low, seen(0, 0) + 15);
    // Banks vary its depth, so the factor that makes up for one step is sought.
    double factor = 1;
    for (int i = 0; i < 7; ++i) {
        if (const double more = factor + std::ldexp(0.5, -i); seen(50, 0.3 * more) < low)
            factor = more;
    }
    EXPECT_THAT(factor, testing::AllOf(testing::Gt(1.1), testing::Lt(1.8)));
    EXPECT_NEAR(seen(100, 0.3 * factor * factor), low, 4);
}

TEST_F(Rendering, AirInTheShadeOfARidgeIsDarker) {
    show(landOf(8000, 129,
                [](double x, double) { return std::max(2000 - std::abs(x - 2000), 0.0); }));
    Frame frame{.camera = {{-1500, 300, 0}, 90, 10}, .size = {64, 64}};
    frame.look.sun = {.time = 7, .noonElevation = 90};
    frame.look.sky.haze = 5;
    frame.look.render.adaptation = 0;
    // The slope faces away from the sun, so the maps change only the air before it.
    const double shaded = brightness(picture(frame)(32, 32));
    frame.look.shadows.enabled = false;
    EXPECT_LT(shaded, brightness(picture(frame)(32, 32)) - 20);
}

TEST_F(Rendering, AMarkedEdgeIsALineWithDimLandBeyondIt) {
    show(levelLand(2000));
    Frame frame{.camera = {{1000, 1500, 0}, 0, -89.9}, .size = {96, 64}};
    frame.look.render.surroundings = true;
    frame.look.render.adaptation = 0;
    const Grid<Color> plain = picture(frame);
    frame.marksEdge = true;
    const Grid<Color> marked = picture(frame);
    EXPECT_EQ(seenAt(marked, frame, {700, 0, 0}), seenAt(plain, frame, {700, 0, 0}));
    EXPECT_LT(brightness(seenAt(marked, frame, {1300, 0, 0})),
              0.85 * brightness(seenAt(plain, frame, {1300, 0, 0})));
    const Color line = seenAt(marked, frame, {1000, 0, 0});
    EXPECT_GT(line.red, std::max(200, line.blue + 50));
}

TEST_F(Rendering, FramesAtRestAndInMotionApproachASupersampledPicture) {
    show(landOf(3000, 129,
                [](double x, double z) { return 200 * std::sin(x / 140) * std::cos(z / 190); }));
    Frame frame{.camera = {{0, 420, 1200}, 0, -12}, .size = {160, 90}};
    frame.look.render = {
        .quality = Quality::Draft, .supersample = 4, .adaptation = 0, .texturing = false};
    const Grid<Color> exact = picture(frame);
    frame.look.render.supersample = 1;
    const double alone = meanDifference(picture(frame), exact);

    for (int i = 0; i < 16; ++i) {
        frame.temporalMode = i == 0 ? TemporalMode::Restart : TemporalMode::Accumulate;
        picture(frame);
    }
    EXPECT_LT(meanDifference(renderer.readColors(), exact), 0.6 * alone);

    frame.temporalMode = TemporalMode::Reproject;
    for (int i = 20; i >= 0; --i) {
        frame.camera.yaw = 0.6 * i;
        frame.camera.position.x = 4.0 * i;
        picture(frame);
    }
    EXPECT_LT(meanDifference(renderer.readColors(), exact), alone);
}

TEST_F(Rendering, AnObjectIsLitLikeTheLandAndCastsItsShadowOnIt) {
    show(levelLand(1000));
    Frame frame{.camera = fromAbove(25), .size = {200, 200}};
    frame.look.sun = {.time = 12, .noonElevation = 45, .noonAzimuth = 270};
    frame.look.render.texturing = false;
    auto roof = std::make_shared<std::vector<SceneObject::Vertex>>();
    for (const glm::vec2 corner : {glm::vec2(-1, -1), {-1, 1}, {1, 1}, {-1, -1}, {1, 1}, {1, -1}})
        roof->push_back({{corner.x, 0, corner.y}, {0, 1, 0}, glm::vec3(0.3F)});
    frame.objects = {{roof, {0, 6, 0}, glm::mat3(2)}};
    const Grid<Color> seen = picture(frame);
    const auto at = [&](double x, double y) { return brightness(seenAt(seen, frame, {x, y, 0})); };

    EXPECT_NEAR(seenAt(renderer.readDepths(), frame, {0, 6, 0}), 19, 1e-3);
    EXPECT_NEAR(at(0, 6), at(-8, 0), 5);
    for (const double x : {4.4, 7.6}) EXPECT_LT(at(x, 0), at(-8, 0) - 40) << x;
    for (const double x : {3.5, 8.5}) EXPECT_NEAR(at(x, 0), at(-8, 0), 3) << x;
}

}  // namespace
}  // namespace talus::test
