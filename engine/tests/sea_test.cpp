#include "render_fixture.hpp"
#include "talus/core/hash.hpp"
#include "talus/look/shading/scene_uniforms.hpp"
#include "talus/look/shading/swell.hpp"

namespace talus::test {
namespace {

using SeaPictures = Rendering;

constexpr float kDeep = 1e4F;

/// What refractSwell gives where there is no bed.
glm::vec4 openWater(const glsl::Scene& scene) {
    return {0, 1, scene.uWaveHeading};
}

glsl::Scene seaOf(const WaterOptions& water, double time = 0) {
    SceneLook look;
    look.sea = {true, 0};
    look.water = water;
    return sceneOf(look, {}, terrainOf(9, 100, [](double, double) { return -500; }), time);
}

/// The wave number from the exact dispersion relation, over that in deep water.
double exactSlowness(double depth, double wavelength) {
    const double deep = 2 * std::numbers::pi / wavelength;
    double number = deep;
    for (int i = 0; i < 200; ++i) number = (number + deep / std::tanh(number * depth)) / 2;
    return number / deep;
}

TEST(Swell, TurnsToAStraightBeachBySnellsLaw) {
    // The shore is the eastern edge, and the waves come in 40 degrees off its normal.
    const Terrain bed = terrainOf(401, 4000, [](double x, double) { return 0.02 * (x - 2000); });
    for (const double direction : {50.0, 130.0}) {
        const Grid<glm::vec4> map =
            refractSwell(*bed.heights, {.wavelength = 80, .direction = direction});
        const int row = direction < 90 ? 20 : 380;
        for (const int column : {100, 340, 380}) {
            const double depth = 0.2 * (400 - column);
            const glm::vec4 texel = map(column, row);
            const double expected =
                std::asin(std::sin(glm::radians(40.0)) / exactSlowness(depth, 80));
            EXPECT_NEAR(glm::degrees(std::atan2(std::abs(texel.w), texel.z)),
                        glm::degrees(expected), 2)
                << depth;
            EXPECT_NEAR(texel.y, 1, 1e-3);
        }
    }
}

TEST(Swell, CrossesDeepWaterUnchangedAndDiesOnLand) {
    // A wall of land from north to south, with water on both sides.
    const Terrain bed =
        terrainOf(201, 2000, [](double x, double) { return std::abs(x) < 200 ? 10 : -300; });
    const Grid<glm::vec4> map = refractSwell(*bed.heights, {.wavelength = 50, .direction = 89});
    EXPECT_NEAR(map(60, 50).x, 0, 0.5);
    EXPECT_GT(map(60, 50).y, 0.99);
    EXPECT_LT(map(125, 50).y, 0.1);
}

TEST(WindSea, HasItsSignificantHeightAndItsSlopesAndNeverRepeats) {
    glsl::Scene scene = seaOf({.waveHeight = 2, .waveLength = 60}, 3.5);
    constexpr int kCount = 4000;
    Random random(1);
    std::vector<glm::vec2> points;
    double squares = 0;
    double slopes = 0;
    for (int i = 0; i < kCount; ++i) {
        points.push_back(2000.0F * glm::vec2{random.next(), random.next()});
        const glm::vec4 wave = scene.windSeaAt(points.back(), {});
        squares += wave.x * wave.x / kCount;
        slopes += (wave.y * wave.y + wave.z * wave.z) / kCount;
    }
    EXPECT_NEAR(4 * std::sqrt(squares), 0.62 * 2, 0.08);
    // From too far to see any wave, all of that slope has become roughness.
    EXPECT_NEAR(scene.windSeaAt({}, {500, 0, 0, 500}).w / slopes, 1, 0.06);

    // A tile would show as a shift by which the sea matches itself.
    double likest = 0;
    for (int shift = 0; shift < 3000; ++shift) {
        const glm::vec2 by = 60.0F + 1500.0F * glm::vec2{random.next(), random.next()};
        double product = 0;
        for (int i = 0; i < 100; ++i)
            product += scene.windSeaAt(points[i], {}).x * scene.windSeaAt(points[i] + by, {}).x;
        likest = std::max(likest, product / 100 / squares);
    }
    EXPECT_LT(likest, 0.85);
}

TEST(Sea, SlopesAsItsHeightsDoWithSwellWindAndRings) {
    glsl::Scene scene = seaOf({.waveHeight = 2, .waveLength = 60, .ringHeight = 1}, 3.5);
    const auto seaAt = [&](glm::vec2 at) { return scene.seaAt(at, openWater(scene), kDeep, {}); };
    Random random(2);
    for (int i = 0; i < 200; ++i) {
        const glm::vec2 at = 200.0F * glm::vec2{random.next(), random.next()} - 100.0F;
        const auto rise = [&](glm::vec2 step) {
            return (seaAt(at + step).height - seaAt(at - step).height) / 0.02F;
        };
        EXPECT_NEAR(seaAt(at).rise.x, rise({0.01F, 0}), 1e-3);
        EXPECT_NEAR(seaAt(at).rise.y, rise({0, 0.01F}), 1e-3);
    }
}

TEST(Sea, StaysWithinItsReachAtEveryDepth) {
    const WaterOptions water{.waveHeight = 2, .waveLength = 60, .ringHeight = 1};
    glsl::Scene scene = seaOf(water, 3.5);
    const glm::vec4 shoaled(0, 1, 3.0F * scene.uWaveHeading);
    Random random(3);
    float furthest = 0;
    for (int i = 0; i < 100'000; ++i) {
        const glm::vec2 at = 3000.0F * glm::vec2{random.next(), random.next()};
        const float height = scene.seaAt(at, shoaled, random.between(0, 12), {}).height;
        furthest = std::max({furthest, height + scene.highestRunUp(), -height});
    }
    EXPECT_LT(furthest, waveReachOf(water));
    EXPECT_GT(furthest, 0.6 * waveReachOf(water));
}

TEST(Swell, BreaksOnlyInTheShallowsAndRunsUpAndDrains) {
    const WaterOptions water{.waveHeight = 1, .waveLength = 60};
    int covered = 0;
    constexpr int kMoments = 200;
    for (int moment = 0; moment < kMoments; ++moment) {
        glsl::Scene scene = seaOf(water, 0.31 * moment);
        const auto at = [&](float depth) { return scene.seaAt({}, openWater(scene), depth, {}); };
        EXPECT_LT(at(8).breaking, 0.5);
        EXPECT_GT(at(0.1F).breaking, 1);
        covered += at(-0.1F).height > 0.1F ? 1 : 0;
        EXPECT_LT(at(-0.7F).height, 0.7F);
    }
    EXPECT_GT(covered, kMoments / 10);
    EXPECT_LT(covered, kMoments * 7 / 10);
}

TEST_F(SeaPictures, WavesStandWhereTheirFunctionSaysFromAnyCamera) {
    show(terrainOf(9, 100, [](double, double) { return -500; }));
    Frame frame{.size = {41, 41}, .time = 3.5};
    frame.look.sea = {true, 0};
    frame.look.water = {.waveHeight = 2, .waveLength = 60, .ringHeight = 1};
    frame.look.render.quality = Quality::High;
    glsl::Scene scene = sceneOf(frame.look, {}, terrain, frame.time);
    for (const double x : {0.0, 0.3, 7.0, 23.0}) {
        frame.camera = {{x, 12, 5}, 0, -50};
        must(renderer.draw(frame));
        const Grid<float> seen = renderer.readDepths();  // two samples to a pixel each way
        const glm::dvec3 hit =
            frame.camera.position + frame.camera.forward() * (0.5 * (seen(40, 40) + seen(41, 41)));
        EXPECT_NEAR(hit.y, scene.seaAt({hit.x, hit.z}, openWater(scene), kDeep, {}).height, 0.06)
            << x;
    }
}

TEST_F(SeaPictures, WetSandMirrorsTheSky) {
    show(terrainOf(129, 2000, [](double, double z) { return -0.01 * z; }));
    // Along the beach, over sand that no wave of this moment covers, but some will.
    Frame frame{.camera = {{0, 2, -30}, 90, -4, 10}, .size = {33, 33}};
    frame.look.sea = {true, 0};
    frame.look.water = {.waveHeight = 1, .waveDirection = 0, .foam = false};
    frame.look.grass.enabled = false;
    const Color wet = picture(frame)(16, 16);
    frame.look.water.visible = false;
    const Color dry = picture(frame)(16, 16);
    EXPECT_GT(dry.red, dry.blue);
    EXPECT_GT(wet.blue - wet.red, dry.blue - dry.red + 25);
}

}  // namespace
}  // namespace talus::test
