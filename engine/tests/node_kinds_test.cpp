// What each kind of node makes of land whose answer is known on paper.

#include <numbers>
#include <set>

#include "graph_fixture.hpp"
#include "talus/look/shading/ground_cover.hpp"
#include "talus/terrain/sculpt/canvas.hpp"

namespace talus::test {
namespace {

/// Rises from 0 in the west to 100 m in the east, so a column's number is its height.
constexpr std::string_view kRamp = "ramp gradient radius=500 angle=90 height=100";
constexpr std::string_view kCone = "cone gradient radius=500 radial=true height=300";

Grid<float> ofRamp(std::string_view line) {
    return valuesOf(graphOf({kRamp, kCone, line}), "n");
}

TEST(NodeKinds, ShapesStandWhereTheyArePutAndTurnWithTheirHandles) {
    EXPECT_LT(largestDifference(valuesOf(graphOf({kRamp}), "ramp"),
                                gridOf(101, 101, [](int c, int) { return c; })),
              1e-4);
    for (const std::string kind : {"mountain", "ridge", "mesa", "crater"}) {
        SCOPED_TRACE(kind);
        const auto shape = [&](const std::string& more) {
            return valuesOf(graphOf({fmt::format("n {} height=100 {}", kind, more)}), "n");
        };
        const Grid<float> plain = shape("radius=300");
        EXPECT_NEAR(rangeOf(plain).max, 100, 25);
        EXPECT_EQ(plain(0, 0), 0);
        const Grid<float> moved = shape("radius=300 x=100 z=-50 angle=90");
        const Grid<float> doubled = shape("radius=600");
        for (int d = -20; d <= 20; d += 5) {
            EXPECT_NEAR(moved(60 - 7, 45 + d), plain(50 + d, 50 + 7), 0.01);
            EXPECT_NEAR(doubled(50 + 2 * d, 50 + 14), plain(50 + d, 50 + 7), 0.01);
        }
    }
    EXPECT_NEAR(ofRamp("n crater height=100 radius=400 roughness=0")(50, 50), -160, 1e-3);
    EXPECT_NEAR(ofRamp("n mesa source=ramp height=70 radius=400 roughness=0 blend=max")(55, 50), 70,
                1e-3);
    EXPECT_NEAR(ofRamp("n island source=ramp height=20 radius=400 blend=subtract")(50, 50), 30,
                1e-3);
}

TEST(NodeKinds, APictureIsLandOrAMask) {
    const TerrainInputs files{.images = {{{"p", kLatestImportRules},
                                          std::make_shared<const SourceMap>(SourceMap{gridOf(
                                              2, 2, [](int c, int) { return 0.2 + 0.4 * c; })})}}};
    const Project project = graphOf({"a import path=p radius=200 height=50 fade=0",
                                     "b import path=p radius=200 stretch=false",
                                     "m mask.picture path=p radius=200 angle=90"});
    EXPECT_NEAR(valuesOf(project, "a", files)(60, 50), 37.5, 1e-3);
    EXPECT_EQ(valuesOf(project, "a", files)(71, 50), 0);
    EXPECT_NEAR(valuesOf(project, "b", files)(60, 50), 0.5, 1e-6);
    EXPECT_NEAR(valuesOf(project, "m", files)(50, 60), 0.5, 1e-6);
}

TEST(NodeKinds, FiltersOfARamp) {
    EXPECT_NEAR(ofRamp("n combine source=ramp other=cone operation=subtract amount=0.5")(50, 50),
                -100, 1e-3);
    EXPECT_NEAR(ofRamp("n combine source=ramp other=cone.shape operation=multiply")(75, 50), 37.5,
                1e-3);
    EXPECT_NEAR(ofRamp("n levels source=ramp gamma=2 out_low=10 out_high=20")(50, 0), 12.5, 1e-3);
    EXPECT_NEAR(ofRamp("n levels source=ramp fit=false low=20 high=40")(25, 0), 0.25, 1e-5);
    const Grid<float> curved = ofRamp("n curve source=ramp points=0:0,0.2:0.7,0.6:0.7,1:1");
    EXPECT_NEAR(curved(20, 0), 70, 1e-3);
    EXPECT_NEAR(curved(40, 0), 70, 1e-3);
    EXPECT_NEAR(ofRamp("n clamp source=ramp high=30")(50, 0), 30, 1e-3);
    EXPECT_NEAR(ofRamp("n transform source=ramp radius=250 angle=90 z=100")(0, 70), 70, 1e-3);
    EXPECT_NEAR(valuesOf(graphOf({kRamp, "e libnoise.const const_value=0.5",
                                  "n warp source=ramp east=e south=e distance=70"}),
                         "n")(50, 50),
                53.5, 1e-3);
}

TEST(NodeKinds, ABlurOfAnyWidthIsDiffusion) {
    // A checkerboard's first harmonic is 4 / pi high, and keeps exp(-k² d² / 2) of that on each
    // axis.
    for (const double deviation : {9.0, 30.0}) {
        const double wave = 2 * deviation;  // metres to a square
        Project project = graphOf(
            {"c libnoise.checkerboard",
             fmt::format("s libnoise.scale_point source0=c z_scale=0 x_scale={}", 1000 / wave),
             fmt::format("n blur source=s distance={}", deviation), "world.resolution=1000"});
        const double expected =
            4 / std::numbers::pi * std::exp(-std::pow(std::numbers::pi * deviation / wave, 2) / 2);
        EXPECT_NEAR(outputOf(project, "n").heightAt({wave / 2, 0}), expected, 0.006);
    }
    EXPECT_LT(largestDifference(ofRamp("n blur source=ramp distance=150"),
                                ofRamp("n blur source=ramp distance=0")),
              0.01);
}

TEST(NodeKinds, ATileableMapHasNoStepOrCreaseAtItsEdges) {
    const Grid<float> tile =
        valuesOf(graphOf({"a noise frequency=2 octaves=2", "n tileable source=a"}), "n");
    for (int i = 0; i <= 100; ++i) {
        EXPECT_EQ(tile(0, i), tile(100, i));
        EXPECT_EQ(tile(i, 0), tile(i, 100));
        EXPECT_NEAR(tile(1, i) - tile(0, i), tile(100, i) - tile(99, i), 0.025);
    }
}

TEST(NodeKinds, RockShowsOnSlopesAndKeepsTheirRise) {
    const Grid<float> ledges = ofRamp("n strata source=ramp thickness=25 dip=0 strength=1");
    const Grid<float> rises =
        gridOf(100, 1, [&](int c, int) { return ledges(c + 1, 50) - ledges(c, 50); });
    EXPECT_GT(std::ranges::max(rises), 2);
    EXPECT_LT(std::ranges::min(rises), 0.5);
    EXPECT_LT(largestDifference(ledges, ofRamp("n blur source=ramp distance=0")), 25);
    EXPECT_EQ(largestDifference(ofRamp("n outcrops source=ramp"),
                                ofRamp("n blur source=ramp distance=0")),
              0);  // 5.7 degrees
    EXPECT_GT(largestDifference(ofRamp("n outcrops source=cone cover=1"),
                                ofRamp("n blur source=cone distance=0")),
              10);
}

TEST(NodeKinds, MasksOfARampAndACone) {
    const Grid<float> height = ofRamp("n mask.height source=ramp min=40 max=60 softness=4");
    EXPECT_THAT((std::array{height(37, 0), height(40, 0), height(50, 0), height(63, 0)}),
                testing::Pointwise(testing::FloatNear(1e-4F), {0.0F, 0.5F, 1.0F, 0.0F}));
    EXPECT_EQ(ofRamp("n mask.slope source=cone min=30 max=32 softness=0.5")(25, 50),
              1);  // 31 degrees
    EXPECT_EQ(ofRamp("n mask.slope source=cone min=0 max=20")(0, 0), 1);
    const Grid<float> east = ofRamp("n mask.aspect source=cone direction=90 spread=45 softness=10");
    EXPECT_THAT((std::array{east(75, 50), east(25, 50), east(50, 25), east(70, 30)}),
                testing::Pointwise(testing::FloatNear(1e-3F), {1.0F, 0.0F, 0.0F, 0.5F}));
    EXPECT_GT(ofRamp("n mask.curvature source=cone")(50, 50), 0.9);
    EXPECT_LT(rangeOf(ofRamp("n mask.curvature source=ramp")).max, 1e-4);
    // At the bottom of a funnel the horizon is 31 degrees up all round, which hides sin² of the
    // light.
    const Project funnel = graphOf(
        {"f gradient radius=500 radial=true height=-300", "n mask.occlusion source=f gain=1"});
    EXPECT_NEAR(valuesOf(funnel, "n")(50, 50), 0.36 / 1.36, 1e-3);
    // On a plane, a sample drains the strip above it: 0.005 km² in the middle.
    const Grid<float> flow = ofRamp("n mask.flow source=ramp min_area=0.0005 max_area=0.05");
    double drained = 0;
    for (int row = 30; row < 70; ++row) drained += 0.0005 * std::pow(100, flow(50, row)) / 40;
    EXPECT_NEAR(drained, 0.005, 0.001);
}

TEST(NodeKinds, ErosionRepeatsObeysMaskAndHardnessAndGivesFloats) {
    const Project project =
        graphOf({kRamp, "a noise frequency=3", "land combine source=a other=ramp",
                 "world.resolution=129", "east mask.height source=ramp min=50 softness=0",
                 "e erosion source=land valley_size=300", "twice erosion source=e valley_size=300",
                 "masked erosion source=land valley_size=300 mask=east",
                 "hard erosion source=land valley_size=300 hardness=east"});
    const Grid<float> land = valuesOf(project, "land");
    const auto meanChange = [&](const char* id, int firstColumn) {
        const Grid<float> eroded = valuesOf(project, id);
        double sum = 0;
        for (int i = 0; i < 50 * 129; ++i)
            sum +=
                std::abs(eroded(firstColumn + i % 50, i / 50) - land(firstColumn + i % 50, i / 50));
        return sum / (50 * 129);
    };
    EXPECT_GT(meanChange("twice", 0), 1.2 * meanChange("e", 0));
    EXPECT_EQ(meanChange("masked", 0), 0);
    EXPECT_EQ(meanChange("masked", 79), meanChange("e", 79));
    EXPECT_LT(meanChange("hard", 79), 0.5 * meanChange("e", 79));
    EXPECT_GT(meanChange("hard", 0), 0.7 * meanChange("e", 0));
    EXPECT_EQ(outputOf(project, "masked").erosionAt({20, 60}), glm::vec4(0));

    const Terrain eroded = outputOf(project, "e");
    int part = 0;
    for (const char* port : {"e.flow", "e.wear", "e.sediment", "e.rockfall"}) {
        const Grid<float> floats = valuesOf(project, port);
        EXPECT_LE(largestDifference(floats, gridOf(129, 129,
                                                   [&](int c, int r) {
                                                       return eroded.erosionAt({c, r})[part];
                                                   })),
                  0.501 / 255);
        EXPECT_GT(std::set(floats.begin(), floats.end()).size(), 256U) << port;
        ++part;
    }
}

TEST(NodeKinds, ColoursFollowRampsAndMasksAndRunDownhill) {
    const Project project = graphOf(
        {kRamp, "top mask.height source=ramp min=80 softness=0",
         "r color.ramp source=ramp stops=0:#000000,0.5:#c86400,1:#ffffff",
         "blue color.flat color=#0000ff", "red color.flat color=#ff0000 under=blue mask=top",
         "only color.flat color=#ff0000 mask=top",
         "washed color.downhill source=red land=ramp distance=300"});
    EXPECT_EQ((*outputOf(project, "r").colors)(25, 0), glm::u8vec4(100, 50, 0, 255));
    EXPECT_EQ((*outputOf(project, "red").colors)(70, 50), glm::u8vec4(0, 0, 255, 255));
    EXPECT_EQ((*outputOf(project, "only").colors)(70, 50).a, 0);
    const Terrain washed = outputOf(project, "washed");
    const auto redIn = [&](int column) {
        double sum = 0;
        for (int row = 20; row < 80; ++row) sum += (*washed.colors)(column, row).r / 60.0;
        return sum;
    };
    EXPECT_GT(redIn(72), 25);
    EXPECT_GT(redIn(72), 2 * redIn(30));
    EXPECT_EQ(redIn(85), 255);  // nothing runs uphill
}

TEST(NodeKinds, FieldsDriveMaterialsColourAndPlants) {
    Project project = graphOf({kRamp, "top mask.height source=ramp min=50 softness=0",
                               "low mask.height source=ramp min=25 softness=0",
                               "red color.flat color=#ff0000 mask=top",
                               "graph.output=ramp graph.plants=low trees.enabled=true"});
    const auto coverAt = [&](int column) {
        return GroundCover(must(buildTerrain(project.terrain)), project.sceneLook(), {})
            .at(column, 50);
    };
    EXPECT_EQ(coverAt(10).forest, 0);
    EXPECT_GT(coverAt(70).forest, 0.5);
    addLines(project, {"graph.color=red"});
    EXPECT_LT(glm::distance(coverAt(70).color, glm::vec3(1, 0, 0)), 1e-6);
    EXPECT_GT(coverAt(70).forest, 0.5);  // unlike a photograph, it does not rule the plants
    addLines(project, {"graph.snow=top"});
    EXPECT_EQ(coverAt(70).weights[glsl::kSnow], 1);
    EXPECT_EQ(coverAt(30).weights[glsl::kSnow], 0);
}

HandEdits afterStroke(const Terrain& terrain, const HandEdits& edits, const Brush& brush,
                      Strokes strokes = Strokes::Land) {
    Canvas canvas(terrain, edits, strokes);
    canvas.begin(brush, {-50, 0});
    canvas.advance({50, 0}, 2);
    return canvas.end();
}

TEST(HandEditNodes, LevelledGroundStaysSoUnderANewSeedAndResolution) {
    for (const BrushKind kind : {BrushKind::Flatten, BrushKind::SetHeight}) {
        TerrainOptions options{.world = {.size = 2000, .resolution = 201}};
        editsOf(options) =
            afterStroke(must(buildTerrain(options)), {}, {BrushKind::Raise, 400, 0.2});
        const Terrain before = must(buildTerrain(options));
        const double level = kind == BrushKind::Flatten ? before.heightAt({-50, 0}) : 123;
        editsOf(options) = afterStroke(
            before, editsOf(options),
            {.kind = kind, .radius = 400, .strength = 1, .falloff = 0.3, .height = 123});
        options.seed = 9;
        options.world.resolution = 333;
        const Terrain after = must(buildTerrain(options));
        for (const glm::dvec2 at : {glm::dvec2(0), {150, 90}, {-120, -130}})
            EXPECT_NEAR(after.heightAt(at), level, 0.01);
        editsOf(options) = {};
        EXPECT_EQ(after.heightAt({0, 500}), must(buildTerrain(options)).heightAt({0, 500}));
    }
}

TEST(HandEditNodes, SeveralLieAroundErosionAndAreFadedOrHidden) {
    TerrainOptions options{.world = {.size = 2000, .resolution = 129}};
    const Terrain plain = must(buildTerrain(options));
    const HandEdits hill = afterStroke(plain, {}, {BrushKind::Raise, 400});
    const auto rise = [&] {
        return must(buildTerrain(options)).heightAt({0, 0}) - plain.heightAt({0, 0});
    };
    editsOf(options) = hill;
    const double once = rise();
    const std::string early = addEdits(options.graph, true).id;
    EXPECT_EQ(needErosion(options.graph).inputs[0], early);
    *findNode(options.graph, early)->options.as<EditsNode>() = {hill, 0.5};
    EXPECT_NEAR(rise(), 1.5 * once, 1e-3);
    findNode(options.graph, "edits")->enabled = false;
    EXPECT_NEAR(rise(), 0.5 * once, 1e-3);
}

TEST(HandEditNodes, PaintObeysTheirMask) {
    Project project = graphOf({kRamp, "east mask.height source=ramp min=50 softness=0",
                               "e edits source=ramp mask=east", "graph.output=e"});
    const Brush snow{
        .kind = BrushKind::Material, .radius = 300, .strength = 1, .material = glsl::kSnow};
    findNode(project.terrain.graph, "e")->options.as<EditsNode>()->edits =
        afterStroke(must(buildTerrain(project.terrain)), {}, snow);
    const Terrain terrain = must(buildTerrain(project.terrain));
    EXPECT_EQ(terrain.paint->at(glsl::kSnow + 1, 53, 50), 1);
    EXPECT_EQ(terrain.paint->at(glsl::kSnow + 1, 47, 50), 0);
}

TEST(HandEditNodes, AMaskIsPaintedOnItsTint) {
    Project project = graphOf({kRamp, "m mask.brush", "graph.output=ramp"});
    TerrainOptions shown = project.terrain;
    must(showOutput(shown, {}, "m"));
    findNode(project.terrain.graph, "m")->options.as<EditsNode>()->edits =
        afterStroke(must(buildTerrain(shown)), {}, {.radius = 200, .strength = 1}, Strokes::Mask);
    EXPECT_NEAR(valuesOf(project, "m")(50, 50), 1, 1e-5);
    EXPECT_EQ(valuesOf(project, "m")(50, 75), 0);
}

}  // namespace
}  // namespace talus::test
