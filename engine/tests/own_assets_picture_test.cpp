// What the user's materials, models and skies look like on screen.

#include "asset_fixture.hpp"
#include "render_fixture.hpp"
#include "talus/core/hash.hpp"
#include "talus/lod/live_terrain.hpp"
#include "talus/look/shading/ground_cover.hpp"
#include "talus/look/shading/sky_sun.hpp"

namespace talus::test {
namespace {

class OwnAssets : public Rendering {
protected:
    Frame open(const std::vector<std::string>& assignments, const Camera& camera) {
        const Opened world(meadow(assignments));
        show(world.terrain);
        return {.camera = camera,
                .look = world.project.sceneLook(),
                .size = {128, 128},
                .images = world.files.look};
    }

    static bool isRed(Color color) { return color.red > 2 * std::max(color.green, color.blue); }
    static bool isBlue(Color color) { return color.blue > 2 * std::max(color.green, color.red); }

    /// A random grey for each texel.
    std::string writeNoise() const {
        return writePng(folder, "noise.png", 16, [](int x, int y) {
            return glm::vec4(glm::vec3(Random(1, x, y).between(0.2F, 0.8F)), 1);
        });
    }

    Folder folder;
};

/// Looks down on 16 m, at 8 pixels to the metre.
const Camera kOverSixteenMetres{{0, 80, 0}, 0, -90, 2 * glm::degrees(std::atan(0.1))};

TEST_F(OwnAssets, TheLastOf32MaterialsShowsUnderItsMaskAndItsBrush) {
    std::vector<std::string> many{"render.lighting=false", "sky.enabled=false"};
    for (int i = 0; i < 24; ++i) many.push_back(fmt::format("materials.m{}.color=#808080", i));
    many.insert(
        many.end(),
        {"materials.blue.color=#1010c0", "materials.blue.amount=0", "materials.red.mask=west",
         "materials.red.texture=" + writePlainPng(folder, "red.png", {0.8, 0.05, 0.05})});
    const Frame frame = open(many, {{0, 400, 0}, 0, -90, 50});
    const Grid<Color> before = picture(frame);
    EXPECT_TRUE(isRed(before(4, 64)));
    EXPECT_NEAR(before(110, 64).red, before(110, 64).green, 4);

    LiveTerrain live(*renderer.terrain(), {});
    live.canvas().begin({.kind = BrushKind::Material,
                         .radius = 30,
                         .strength = 1,
                         .channel = listChannel("materials.blue")},
                        {0, 0});
    for (const double east : {0.0, 135.0, 135.0}) {
        live.canvas().advance({east, 0}, 1);
        renderer.updateTerrain(live.drawable(), live.refresh(false));
        must(renderer.draw(frame));
    }
    const Grid<Color> after = renderer.readColors();
    EXPECT_TRUE(isBlue(after(110, 64)));
    EXPECT_EQ(after(110, 20), before(110, 20));
}

TEST_F(OwnAssets, ABuiltInMaterialKeepsToCrestsOnScreenAndInExports) {
    Frame frame =
        open({"render.lighting=false", "sky.enabled=false", "materials.snow.color=#c01010",
              "materials.snow.min_height=-9000", "materials.snow.min_curvature=0.3"},
             {{0, 400, 0}, 0, -90, 50});
    // A roof, whose ridge runs north through the middle.
    const Terrain roof = terrainOf(129, 400, [](double x, double) { return -0.2 * std::abs(x); });
    show(roof);
    const auto snowAt = [&](double x) {
        return GroundCover(roof, frame.look, {}).at({x, 0}, 1).weights[glsl::kSnow];
    };
    const Grid<Color> pixels = picture(frame);
    EXPECT_TRUE(isRed(pixels(64, 64)));
    EXPECT_FALSE(isRed(pixels(74, 64)));
    EXPECT_GT(snowAt(0), 0.99);
    EXPECT_EQ(snowAt(30), 0);
    frame.look.ground[Material::Snow].rules.flows.x = 0.5;
    EXPECT_FALSE(isRed(picture(frame)(64, 64))) << "no water gathers here";
    EXPECT_EQ(snowAt(0), 0);
}

TEST_F(OwnAssets, GrassStaysGreenOnAnAddedMaterial) {
    const Grid<Color> pixels =
        picture(open({"grass.enabled=true", "grass.flowers=0", "materials.blue.color=#1010c0",
                      "materials.blue.grass=1"},
                     {{0, 1, 0}, 0, -20, 50}));
    EXPECT_GT(std::ranges::count_if(pixels, [](Color color) { return color.green > color.blue; }),
              2000);
    EXPECT_GT(std::ranges::count_if(pixels, isBlue), 500);
}

TEST_F(OwnAssets, ATextureRepeatsOnlyIfAskedTo) {
    Frame frame = open({"render.lighting=false", "sky.enabled=false", "materials.variation=0",
                        "materials.own.tile_size=4", "materials.own.texture=" + writeNoise()},
                       kOverSixteenMetres);
    const auto changeOverOneTile = [&] {
        const Grid<Color> pixels = picture(frame);
        double sum = 0;
        for (int i = 0; i < 96 * 128; ++i)
            sum += std::abs(brightness(pixels(i % 96, i / 96)) -
                            brightness(pixels(i % 96 + 32, i / 96)));
        return sum / (96 * 128);
    };
    const double shuffled = changeOverOneTile();
    frame.look.ground.materials.back().shuffle = false;
    EXPECT_LT(changeOverOneTile(), shuffled / 5);
    EXPECT_GT(shuffled, 10);
}

TEST_F(OwnAssets, HeightMapsDecideWhereMaterialsMeetAndDisplaceTheGround) {
    // Red is high in stripes 2 m wide. The two have the same weight, half way across the mask.
    const std::string stripes = writePng(folder, "stripes.png", 64, [](int, int y) {
        return glm::vec4(0.8, 0.05, 0.05, y < 32 ? 1 : 0);
    });
    Camera camera = kOverSixteenMetres;
    camera.position.x = -100;
    Frame frame = open(
        {"render.lighting=false", "sky.enabled=false",
         "materials.blue.texture=" +
             writePng(folder, "blue.png", 8,
                      [](int x, int y) {
                          return glm::vec4(0.05, 0.05, 0.8, x + y == 0 ? 0 : x + y == 14 ? 1 : 0.5);
                      }),
         "materials.blue.depth=0", "materials.red.texture=" + stripes, "materials.red.tile_size=4",
         "materials.red.shuffle=false", "materials.red.mask=west", "materials.red.depth=0.5"},
        camera);
    const Grid<Color> pixels = picture(frame);
    for (int stripe = 0; stripe < 8; ++stripe)
        EXPECT_GT(
            std::ranges::count_if(pixels.row(16 * stripe + 8), stripe % 2 == 0 ? isRed : isBlue),
            96)
            << stripe;

    frame.look.ground.displacement = 1;
    frame.look.render.quality = Quality::High;
    frame.camera = {{-195, 6, 0}, 0, -90, 40};
    const Grid<float> metres = depths(frame);
    EXPECT_NEAR(metres(64, 93), 6 - 0.25, 0.03);
    EXPECT_NEAR(metres(64, 35), 6 + 0.25, 0.03);
}

TEST_F(OwnAssets, ACutOutModelShowsTheSkyThroughItAndCastsItsShape) {
    // Four bands, of which the top one and the third are red.
    writePng(folder, "leaf.png", 64,
             [](int, int y) { return glm::vec4(0.9, 0, 0, 1 - y / 16 % 2); });
    const std::string card = writeCard(folder, "leaf.png");
    Frame frame = open({"objects.sign.model=" + card, "objects.sign.scale=2", "sun.time=12",
                        "sun.noon_elevation=45"},
                       {{2, 4, 40}, 0, 0, 2 * glm::degrees(std::atan(0.1))});
    const Grid<Color> front = picture(frame);
    for (int band = 0; band < 4; ++band)
        EXPECT_EQ(isRed(front(64, 32 * band + 16)), band % 2 == 0) << band;

    // At 45 degrees, a point's shadow lies as far north as it is high.
    frame.camera = kOverSixteenMetres;
    const Grid<Color> above = picture(frame);
    const auto lightAt = [&](int north) { return brightness(above(64 + 16, 64 - 8 * north)); };
    EXPECT_LT(std::max(lightAt(7), lightAt(3)), 0.7 * std::min(lightAt(5), lightAt(1)));
}

TEST_F(OwnAssets, AModelKeepsItsShapeAsAnImpostor) {
    writePng(folder, "leaf.png", 64,
             [](int, int y) { return glm::vec4(0.9, 0, 0, 1 - y / 16 % 2); });
    Frame frame =
        open({"plants.signs.model=" + writeCard(folder, "leaf.png"), "plants.signs.density=30"},
             {{0, 2, 190}, 0, 0, 20});
    const auto redPixels = [&](Quality quality) {
        frame.look.render.quality = quality;
        return static_cast<double>(std::ranges::count_if(picture(frame), isRed));
    };
    const double asImpostors = redPixels(Quality::Draft);
    EXPECT_GT(asImpostors, 500);
    EXPECT_NEAR(redPixels(Quality::High) / asImpostors, 1, 0.3);
}

TEST_F(OwnAssets, AModelsNormalMapTurnsItsLight) {
    const auto lightWith = [&](glm::vec3 normal) {
        const Frame frame =
            open({"objects.sign.model=" + writeCard(folder),
                  "objects.sign.textures.all=" + writePlainPng(folder, "grey.png", glm::vec3(0.4F)),
                  "objects.sign.normal_maps.leaf=" +
                      writePlainPng(folder, "normal.png", 0.5F + 0.5F * normal),
                  "sun.time=12", "sun.noon_azimuth=120", "sun.noon_elevation=40"},
                 {{1, 2, 20}, 0, 0, 5});
        return brightness(picture(frame)(64, 64));
    };
    // The sun is high in the south-east, to the right of the camera.
    EXPECT_GT(lightWith({0.7, 0, 0.7}), lightWith({-0.7, 0, 0.7}) + 30);
    EXPECT_GT(lightWith({0, 0.7, 0.7}), lightWith({0, -0.7, 0.7}) + 30);
}

TEST(SkySun, SteersTheSunUnlessTheUserHasSetIt) {
    const LookImages images{.skySun = directionOf(90, 30)};
    const auto sunWith = [&](const std::vector<std::string>& assignments) {
        Project project;
        must(setValues(project, assignments));
        followSkySun(project.look, images);
        return project.look.sun.direction();
    };
    EXPECT_LT(glm::distance(sunWith({"sky.image=a.hdr"}), directionOf(90, 30)), 1e-6);
    EXPECT_LT(
        glm::distance(sunWith({"sky.image=a.hdr", "sky.image_rotation=100"}), directionOf(190, 30)),
        1e-6);
    EXPECT_EQ(sunWith({"sun.time=9", "sky.image=a.hdr"}), sunWith({"sun.time=9"}));
    EXPECT_EQ(sunWith({"sky.image=a.hdr", "sun.time=9"}), sunWith({"sun.time=9"}));
}

}  // namespace
}  // namespace talus::test
