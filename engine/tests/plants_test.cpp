#include <map>

#include "scenery_fixture.hpp"
#include "talus/look/plants/scatter.hpp"

namespace talus::test {
namespace {

SceneLook forest() {
    SceneLook look;
    look.trees = {.enabled = true, .cover = 1};
    return look;
}

std::map<Species, int> census(const Terrain& land, const SceneLook& look,
                              Storey storey = Storey::Canopy) {
    std::map<Species, int> counts;
    const Scatter scatter(land, look, {}, storey);
    for (int tile = 0; tile < 16; ++tile) {
        for (const PlantInstance& placement : scatter.tile({tile % 4 - 2, tile / 4 - 2}))
            ++counts[placement.species];
    }
    return counts;
}

TEST(Species, EachModelIsOneUnitTallAndDarkerWithin) {
    for (int i = 0; i < kForestSpeciesCount; ++i) {
        const Model model = generateModel(static_cast<Species>(i));
        float top = 0;
        HeightRange light;
        for (const Model::Vertex& vertex : model.vertices) {
            ASSERT_TRUE(std::isfinite(glm::dot(vertex.position, vertex.normal))) << i;
            top = std::max(top, vertex.position.y);
            if (vertex.diffused > 0) light.include(vertex.diffused);
        }
        EXPECT_FLOAT_EQ(top, 1) << i;
        EXPECT_TRUE(!isTree(static_cast<Species>(i)) || light.min < 0.6 * light.max) << i;
    }
}

TEST(Species, TheSettingsChooseTheSpecies) {
    const Terrain land = levelLand(4000);
    SceneLook look = forest();
    EXPECT_THAT(census(land, look),
                testing::ElementsAre(testing::Key(Species::YoungSpruce),
                                     testing::Key(Species::OldSpruce), testing::Key(Species::Pine),
                                     testing::Key(Species::Oak), testing::Key(Species::Birch)));
    EXPECT_THAT(
        census(land, look, Storey::Undergrowth),
        testing::ElementsAre(testing::Key(Species::YoungSpruce), testing::Key(Species::Snag),
                             testing::Key(Species::Bush), testing::Key(Species::Fern),
                             testing::Key(Species::FallenTrunk)));
    look.trees.conifers = look.trees.undergrowth = 0;
    look.trees.palms = 1;
    EXPECT_THAT(census(land, look), testing::ElementsAre(testing::Key(Species::Palm)));
    EXPECT_THAT(census(land, look, Storey::Undergrowth), testing::IsEmpty());
}

TEST_F(Rendering, ImpostorsHaveTheColourOfTheirMeshes) {
    show(levelLand(400));
    Frame frame{.camera = {{0, 8, 260}, 0, 0, 20}, .look = forest()};
    frame.look.trees.spacing = 30;
    frame.look.trees.undergrowth = 0;
    frame.look.grass.enabled = frame.look.sky.enabled = false;
    frame.look.render.quality = Quality::High;
    // The larger the picture, the further off trees are still meshes.
    const auto meanOfTrees = [&](int rows) {
        frame.size = {2 * rows, rows};
        const Grid<Color> seen = picture(frame);
        const Grid<float> depths = renderer.readDepths();
        glm::dvec4 sum(0);
        double covered = 0;
        for (int y = 0; y < rows / 2 - 1; ++y) {
            for (int x = 0; x < 2 * rows; ++x) {
                covered += depths(2 * x, 2 * y) > 0 ? 1 : 0;
                // The colour of an outline is partly the backdrop's.
                if (std::min({depths(2 * x, 2 * y), depths(2 * x + 1, 2 * y),
                              depths(2 * x, 2 * y + 1), depths(2 * x + 1, 2 * y + 1)}) > 0)
                    sum += glm::dvec4(seen(x, y).red, seen(x, y).green, seen(x, y).blue, 1);
            }
        }
        return glm::dvec4(glm::dvec3(sum) / sum.w, covered / (rows * rows));
    };
    for (const double conifers : {0, 1}) {
        frame.look.trees.conifers = conifers;
        const glm::dvec4 impostors = meanOfTrees(100);
        const glm::dvec4 meshes = meanOfTrees(500);
        EXPECT_GT(meshes.w, 0.01);
        EXPECT_NEAR(impostors.w / meshes.w, 1, 0.2) << conifers;
        for (int channel = 0; channel < 3; ++channel)
            EXPECT_NEAR(impostors[channel], meshes[channel], 8) << conifers << channel;
    }
}

TEST_F(Rendering, ANewColourOfLeavesShowsWithoutRedrawingTheShadows) {
    show(levelLand(400, 0));
    Frame frame{.camera = fromAbove(90), .look = forest(), .size = {96, 96}};
    frame.look.render.quality = Quality::Draft;
    const Grid<Color> green = picture(frame);
    frame.look.trees.color = Color::hex(0xc02010);
    EXPECT_EQ(must(renderer.draw(frame)).cascadesDrawn, 0);
    const Grid<Color> red = picture(frame);
    EXPECT_GT(meanDifference(green, red), 3);
    show(levelLand(400, 0));
    EXPECT_LT(meanDifference(picture(frame), red), 0.01) << "the same as when grown in that colour";
}

TEST_F(Rendering, TreesCastShadowsBelowHeightZeroToo) {
    const auto darkening = [&](double height) {
        show(levelLand(400, height));
        Frame frame{.camera = fromAbove(height + 90), .look = forest(), .size = {96, 96}};
        frame.look.trees.spacing = 30;
        frame.look.render.quality = Quality::Draft;
        const Grid<Color> shadowed = picture(frame);
        frame.look.shadows.enabled = false;
        return meanDifference(shadowed, picture(frame));
    };
    EXPECT_GT(darkening(20), 3);
    EXPECT_GT(darkening(-20), 3);
}

TEST_F(Rendering, TreesShowInTheSeaAndSwayInTheWind) {
    show(landOf(1000, 129, [](double, double z) { return std::clamp(-0.3 * z, -20.0, 4.0); }));
    Frame frame{.camera = {{0, 3, 90}, 0, 0}, .look = forest(), .size = {200, 120}};
    frame.look.sea = {true, 0};
    frame.look.water = {.waveHeight = 0, .ripples = 0, .foam = false};
    frame.look.grass.wind = 1;
    const glm::dvec3 mirroredCrowns(0, -11, -20);
    const auto mirrored = [&](const Grid<Color>& seen) {
        const int row = static_cast<int>(projected(frame, mirroredCrowns).y);
        double sum = 0;
        for (const Color color : seen.row(row)) sum += brightness(color);
        return sum / seen.columns();
    };
    const Grid<Color> wooded = picture(frame);
    frame.time = 1.5;
    const double swayed = meanDifference(wooded, picture(frame));
    frame.look.grass.wind = 0;
    const Grid<Color> calm = picture(frame);
    frame.time = 0;
    EXPECT_GT(swayed, 10 * meanDifference(calm, picture(frame)) + 0.1);
    frame.look.trees.enabled = false;
    EXPECT_LT(mirrored(wooded), mirrored(picture(frame)) - 30);
}

}  // namespace
}  // namespace talus::test
