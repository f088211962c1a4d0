#include <glm/geometric.hpp>

#include <numeric>

#include "support.hpp"
#include "talus/core/hash.hpp"
#include "talus/graph/evaluation/showing.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/project/format/presets.hpp"
#include "talus/project/format/project_json.hpp"

namespace talus::test {
namespace {

/// A ramp from 0 m in the west to 100 m in the east, 1000 m wide, under one layer.
Grid<float> rampWith(const std::vector<std::string>& settings) {
    const Folder folder;
    std::vector<std::string> all{"world.resolution=101", "world.size=1000", "world.height=100",
                                 "source.smoothing=0"};
    for (const std::string& setting : settings) all.push_back("layers.0." + setting);
    if (settings[0] == "kind=image")
        all.push_back("layers.0.path=" + folder.write("stamp.pgm", "P2 2 2 9 0 0 9 9"));
    ProjectLoader loader;
    const Project project =
        must(loader.open({folder.write("ramp.pgm", "P2 2 2 1 0 1 0 1"), "", all})).project;
    return must(buildTerrain(project.terrain, must(loader.load(project)).terrain))
        .heights->metres.copy();
}

TEST(Layers, BlendsOfAShapeWithARamp) {
    // At its centre an island's value is 1, so it stands for 80 m; the ramp there is 50 m high.
    for (const auto& [blend, centre, corner] : {std::tuple("add", 130, 110),
                                                {"multiply", 50, 10},
                                                {"min", 50, 10},
                                                {"max", 80, 100},
                                                {"mix", 80, 10}}) {
        const Grid<float> heights = rampWith(
            {"kind=island", "radius=400", "height=70", "base=10", fmt::format("blend={}", blend)});
        EXPECT_NEAR(heights(50, 50), centre, 1e-3) << blend;
        EXPECT_NEAR(heights(100, 0), corner, 1e-3) << blend;
    }
    EXPECT_NEAR(rampWith({"kind=island", "height=70", "opacity=0.5"})(50, 50), 85, 1e-3);
    EXPECT_NEAR(rampWith({"kind=island", "enabled=false"})(50, 50), 50, 1e-3);
    EXPECT_NEAR(rampWith({"kind=image", "radius=500", "height=40"})(50, 75), 80, 1e-3);
    const Grid<float> volcano =
        rampWith({"kind=volcano", "blend=mix", "radius=500", "height=100", "crater=0.2"});
    EXPECT_LT(volcano(50, 50), volcano(60, 50) - 10);
}

TEST(Layers, MasksLimitALayer) {
    const auto raised = [](std::vector<std::string> mask, int column) {
        mask.insert(mask.begin(), {"kind=island", "radius=9000", "height=1000", "mask.softness=1"});
        return rampWith(mask)(column, 50) - static_cast<float>(column);
    };
    EXPECT_NEAR(raised({"mask.kind=height", "mask.min=60"}, 70), 1000, 0.01);
    EXPECT_NEAR(raised({"mask.kind=height", "mask.min=60"}, 50), 0, 0.01);
    EXPECT_NEAR(raised({"mask.kind=height", "mask.min=60", "mask.invert=true"}, 50), 1000, 0.01);
    // The ramp's slope is 5.7 degrees.
    EXPECT_NEAR(raised({"mask.kind=slope", "mask.min=5", "mask.max=6.5"}, 50), 1000, 0.01);
    EXPECT_NEAR(raised({"mask.kind=slope", "mask.min=6.5"}, 50), 0, 0.01);
    EXPECT_NEAR(raised({"mask.kind=noise", "mask.min=5"}, 50), 0, 0.01);
    double shares = 0;
    for (const std::string_view biome : kBiomeNames)
        shares += raised({"mask.kind=biome", fmt::format("mask.biome={}", biome)}, 50);
    EXPECT_NEAR(shares, 1000, 0.01);
}

TEST(Layers, FiltersOfARamp) {
    const HeightRange clamped = rangeOf(rampWith({"kind=clamp", "low=20", "high=70"}));
    EXPECT_EQ(clamped.min + 100 * clamped.max, 7020);
    const Grid<float> curved = rampWith({"kind=curve", "high=100", "curve_1=0.1", "curve_2=0.2"});
    EXPECT_NEAR(curved(25, 0), 10, 1e-3);
    EXPECT_NEAR(curved(50, 0), 20, 1e-3);
    EXPECT_TRUE(std::ranges::is_sorted(curved.row(0)));
    const Grid<float> terraced = rampWith({"kind=terraces", "step=25", "sharpness=1"});
    EXPECT_NEAR(terraced(50, 0), 50, 1e-3);
    EXPECT_NEAR(terraced(55, 0) - terraced(54, 0), 0.15, 1e-3);
}

TEST(Layers, SmoothingIsDiffusion) {
    // A sine of wave number k keeps exp(-k² d² / 2) of its height.
    const Terrain waves = terrainOf(201, 1000, [](double x, double) { return std::cos(0.05 * x); });
    const ClimateOptions climate;
    const Grid<float> smooth =
        must(applyLayer({.kind = LayerKind::Smooth, .smoothing = 20}, waves.heights->metres,
                        {SampleGrid::covering({1000, 1000}, {201, 201}), 0, climate}));
    EXPECT_NEAR(smooth(100, 100), std::exp(-0.5), 0.005);
}

TEST(Layers, KeysAddLayersInOrderAndWithinTheLimit) {
    Project project;
    EXPECT_THAT(errorOf(setValue(project, "layers.1.kind", "noise")),
                HasSubstr("the next new one is layers.0"));
    EXPECT_THAT(errorOf(setValue(project, "layers.0.kinds", "noise")),
                HasSubstr("did you mean 'layers.0.kind'"));
    EXPECT_THAT(errorOf(setValue(project, "layers.999999999.kind", "noise")),
                HasSubstr("at most 32"));
    EXPECT_TRUE(layerNodes(project.terrain.graph).empty());
}

TEST(Stages, AnEditRecomputesOnlyThoseAfterIt) {
    TerrainOptions options;
    options.world.resolution = 129;
    needErosion(options.graph).enabled = true;
    addLayer(options.graph, {.kind = LayerKind::Terraces}, 0, true);
    addLayer(options.graph, {.kind = LayerKind::Volcano});
    addLayer(options.graph, {.kind = LayerKind::Smooth});
    TerrainBuilder builder;
    const auto stagesRun = [&] {
        EXPECT_TRUE(must(builder.build(options)).heights->metres ==
                    must(buildTerrain(options)).heights->metres);
        Evaluator previews;
        const NodePreviews shown = must(previewNodes(options, {}, previews));
        EXPECT_EQ(std::ranges::count_if(shown.pictures,
                                        [](const auto& each) {
                                            return each.first.ends_with(".shape") &&
                                                   each.second.value.field;
                                        }),
                  3);
        std::string names;
        for (const StepTime& step : builder.evaluator().lastRun()) names += step.id + ' ';
        return names;
    };
    EXPECT_EQ(stagesRun(), "noise layer1 layer2 erosion layer0 ");
    layerOf(*layerNodes(options.graph)[0]).step = 10;
    EXPECT_EQ(stagesRun(), "layer0 ");
    layerOf(*layerNodes(options.graph)[2]).smoothing = 90;
    EXPECT_EQ(stagesRun(), "layer2 erosion layer0 ");
    EXPECT_EQ(stagesRun(), "");
}

TEST(Biomes, FollowWhittakerAndCoolWithAltitude) {
    const BiomeClassifier classifier({.blend = 0.1});
    const auto at = [&](float degrees, float centimetres, float height = 0) {
        const BiomeWeights weights = classifier.weights({degrees, centimetres}, height);
        EXPECT_NEAR(std::accumulate(weights.begin(), weights.end(), 0.0F), 1, 1e-5);
        return kBiomeNames[std::ranges::max_element(weights) - weights.begin()];
    };
    EXPECT_EQ(at(-8, 40), "tundra");
    EXPECT_EQ(at(10, 60), "grassland");
    EXPECT_EQ(at(28, -5), "desert");
    EXPECT_EQ(at(27, 150), "jungle");
    EXPECT_EQ(at(10, 130), "forest");
    EXPECT_EQ(at(27, 70), "savanna");
    EXPECT_EQ(at(10, 250), "ocean");
    EXPECT_EQ(at(10, 130, 1500), "tundra");
}

TEST(Biomes, BordersHaveNoCliffsOrRipples) {
    // Far from the origin, where blending frequencies would ripple the most.
    const SampleGrid points{{3e5, 3e5}, {25, 25}, {1000, 1000}};
    const auto steepest = [&](const ClimateOptions& options) {
        Grid<float> heights(1000, 1000, 0);
        must(addBiomeRelief(heights, options, 1, points));
        return largestDifference(
                   heights,
                   gridOf(1000, 1000, [&](int c, int r) { return heights.clamped(c + 1, r); })) /
               25;
    };
    ClimateOptions mixed{.temperature = 10};
    ClimateOptions roughest = mixed;
    roughest.temperature = -40;
    roughest.precipitation = 0;
    EXPECT_LT(steepest(mixed), 1.3 * steepest(roughest));
}

}  // namespace
}  // namespace talus::test
