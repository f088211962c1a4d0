#include <glad/gl.h>
#include <glm/geometric.hpp>

#include <thread>

#include "export_fixture.hpp"
#include "render_fixture.hpp"
#include "talus/gpu/render_target.hpp"
#include "talus/io/import/assets/look_import.hpp"
#include "talus/io/import/models/model_import.hpp"
#include "talus/look/plants/scatter.hpp"
#include "talus/render/renderer/terrain_streamer.hpp"

namespace talus::test {
namespace {

using Endless = Rendering;
using Plants = Rendering;

TEST_F(Endless, RegionsJoinBitForBitThroughEveryFilter) {
    TerrainOptions options = must(loadPreset("biomes")).terrain;
    options.world.endless = true;
    addLayer(options.graph, {.kind = LayerKind::Smooth});
    addLayer(options.graph,
             {.kind = LayerKind::Dunes, .mask = {.kind = MaskKind::Slope, .min = 5}});
    const SampleGrid large{{1e6, 0}, {10, 10}, {300, 300}};
    const Terrain whole = must(buildRegion(options, {}, large));
    const Terrain part =
        must(buildRegion(options, {}, {large.origin, large.spacing, {40, 50}, {130, 250}}));
    EXPECT_TRUE(part.heights->metres == gridOf(40, 50, [&](int c, int r) {
                    return whole.heights->metres(130 + c, 250 + r);
                }));
}

TEST_F(Endless, ShadowMapsAreRedrawnOneAtATimeAndCatchUp) {
    renderer.setTerrain(must(Clipmap({}, {}, 128).around({0, 0, 0})));
    Frame frame{.camera = {{0, 900, 0}, 40, -45}, .size = {160, 90}};
    frame.look.render.quality = Quality::Draft;
    frame.look.sun.time = 17;
    EXPECT_EQ(must(renderer.draw(frame)).cascadesDrawn, 4);
    frame.camera.position.x += 2000;
    int redrawn = 0;
    for (int i = 0; i < 15; ++i) {
        const int drawn = must(renderer.draw(frame)).cascadesDrawn;
        EXPECT_LE(drawn, 1);
        redrawn += drawn;
    }
    EXPECT_GE(redrawn, 2);
    const Grid<Color> caughtUp = picture(frame);
    Renderer fresh;
    fresh.setTerrain(must(Clipmap({}, {}, 128).around({0, 0, 0})));
    must(fresh.draw(frame));
    EXPECT_TRUE(fresh.readColors() == caughtUp);
}

TEST_F(Endless, AThousandKilometresOutNothingCracksSwimsOrJitters) {
    Clipmap clipmap({}, {});
    const glm::dvec2 far(1e6, -1e6);
    const auto drawnAround = [&](glm::dvec2 focus, const Frame& frame) {
        renderer.setTerrain(must(clipmap.around({focus.x, 0, focus.y})));
        return depths(frame);
    };
    const Terrain land = must(clipmap.around({far.x, 0, far.y}))->terrain;
    Frame frame{.camera = {{far.x, land.heightAt(far) + 30, far.y}, 40, -45}, .size = {320, 180}};
    const Grid<float> first = drawnAround(far, frame);
    EXPECT_EQ(std::ranges::count(first, 0.0F), 0);
    const glm::dvec3 ray = frame.camera.rayThrough({1.0 / 320, -1.0 / 180}, 16.0 / 9);
    EXPECT_NEAR(land.intersect(frame.camera.position, ray).value_or(0), first(160, 90), 0.25);

    // Maps centred a step away, and then a return from afar.
    EXPECT_LT(largestDifference(drawnAround(far + 300.0, frame), first), 0.02);
    drawnAround({0, 0}, frame);
    EXPECT_TRUE(drawnAround(far, frame) == first);
    // A float could not tell these two cameras apart.
    frame.camera.position += 0.01 * frame.camera.forward();
    EXPECT_NEAR(first(160, 90) - depths(frame)(160, 90), 0.01, 0.003);

    frame.camera = {{far.x, 3000, far.y}, 0, -20};
    EXPECT_GT(rangeOf(depths(frame)).max, 20000);
}

TEST(Streaming, KnowsHowFarStreamingIsBehind) {
    const Terrain terrain = must(Clipmap({}, {}, 64).around({0, 0, 0}))->terrain;
    const double width = terrain.finestLevel().heights->size.x;
    EXPECT_EQ(Clipmap::metresBehind(terrain, {width / 16, 0}), 0);  // where it would next move
    EXPECT_NEAR(Clipmap::metresBehind(terrain, {0, -width}), 0.9 * width, 1e-3);
}

TEST(EndlessGround, ARayFromAfarHitsTheFinestMap) {
    const Terrain land = must(Clipmap({}, {}, 128).around({0, 0, 0}))->terrain;
    const glm::dvec3 target(100, land.heightAt({100, 50}), 50);
    const glm::dvec3 origin = target + glm::dvec3(-20000, 30000, 3000);
    EXPECT_NEAR(land.intersect(origin, glm::normalize(target - origin)).value_or(0),
                glm::distance(origin, target), 0.01);
}

TEST_F(Endless, TheStreamerCatchesUpWithTheCamera) {
    TerrainStreamer streamer({.world = {.endless = true}});
    must(streamer.update(renderer, {0, 0, 0}));
    ASSERT_TRUE(eventually([&] {
        must(streamer.update(renderer, {9e4, 0, 0}));
        return Clipmap::isCentred(renderer.terrain()->terrain, {9e4, 0, 0});
    }));
    EXPECT_NEAR(renderer.terrain()->terrain.heightAt({9e4, 0}), ShaderNoise::of({}).at({9e4, 0}).x,
                0.5);
}

TEST_F(Endless, PresentedDepthHidesWhatIsBehindTheLand) {
    showClassic(257);
    const Frame frame{.camera = {{0, 900, 0}, 20, -40}, .size = {65, 65}};
    must(renderer.draw(frame));
    const gpu::Texture depth({gpu::kDepthStencil, frame.size, GL_NEAREST});
    gpu::RenderTarget target(gpu::kRgba8);
    target.begin(frame.size, &depth);
    must(renderer.present());
    float presented = 0;
    glReadPixels(32, 32, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &presented);
    const double distance =
        terrain.intersect(frame.camera.position, frame.camera.forward()).value_or(0);
    const auto depthAt = [&](double metres) {
        const glm::vec4 clip =
            renderer.clipFromEye() * glm::vec4(frame.camera.forward() * metres, 1);
        return 0.5F + 0.5F * clip.z / clip.w;
    };
    EXPECT_GT(presented, depthAt(0.98 * distance));
    EXPECT_LT(presented, depthAt(1.02 * distance));
    EXPECT_TRUE(target.read<Color>(gpu::kRgb8) == renderer.readColors());
}

TEST_F(Plants, PlacementsObeyTheirRulesAndTilesShareNone) {
    const Exporting out({"", "alpine", {"world.resolution=257", "trees.spacing=60"}});
    const std::string whole = contentsOf(out.write("all.csv"));
    std::stringstream lines(whole.substr(whole.find('\n') + 1));
    int trees = 0;
    for (std::string line; std::getline(lines, line);) {
        glm::dvec3 at{};
        ASSERT_EQ(std::sscanf(line.c_str(), "%*[a-z],%lf,%lf,%lf", &at.x, &at.y, &at.z), 3) << line;
        ASSERT_NEAR(at.y, out.terrain.heightAt({at.x, at.z}), 0.01);
        if (line.starts_with("rock")) continue;
        ++trees;
        ASSERT_TRUE(at.y > 0 && at.y < out.project.look.trees.maxHeight) << line;
        ASSERT_GT(out.terrain.normalAt({at.x, at.z}).y,
                  std::cos(glm::radians(out.project.look.trees.maxSlope + 0.1)));
    }
    EXPECT_GT(trees, 1000);
    std::ptrdiff_t inTiles = 0;
    for (const fs::path& path : must(out.attempt("t.csv", {.tiles = {{2, 3}}})).files)
        inTiles += std::ranges::count(contentsOf(path), '\n') - 1;
    EXPECT_EQ(inTiles, std::ranges::count(whole, '\n') - 1);
}

TEST_F(Plants, OwnModelsStandOnTheGroundWhereverItMoves) {
    const Folder folder;
    Frame frame{.size = {101, 101}};
    frame.look.grass.enabled = false;
    frame.look.trees = {.enabled = true, .cover = 1, .spacing = 100, .height = 20};
    // A square roof over a point.
    frame.look.trees.model = folder.write(
        "roof.obj", "v -1 5 -1\nv 1 5 -1\nv 1 5 1\nv -1 5 1\nv 0 0 0\nf 1 2 3 4\nf 1 2 5\n");
    frame.images = imagesOf(frame.look);
    for (const double ground : {0.0, 75.0}) {
        show(terrainOf(9, 1000, [&](double, double) { return ground; }));
        const PlantInstance tree = Scatter(terrain, frame.look, {}).tile({0, 0}).at(0);
        frame.camera = {
            {tree.at.x, ground + 40, tree.at.y}, 0, -90, 2};  // near enough to be a mesh

        must(renderer.draw(frame));
        EXPECT_NEAR(renderer.readDepths()(50, 50), 40 - tree.height, 0.05);
    }
    EXPECT_THAT(errorOf(importModel(folder.write("bad.obj", "v 0 0 0\nf 1 2 9\n"))),
                HasSubstr("bad.obj"));
    EXPECT_EQ(must(importModel(Exporting(9).write("land.glb"))).vertices.size(), 8U * 8 * 6);
}

TEST_F(Plants, GrassGrowsOnlyOnGrassSwaysAndFadesIntoTheGround) {
    show(terrainOf(9, 1000, [](double, double) { return 0; }));
    Frame frame{.camera = {{0, 1.7, 0}, 0, -12}, .size = {480, 270}};
    frame.look.ground[Material::Grass].amount = 1;
    const Grid<Color> grown = picture(frame);
    frame.time = 1;
    EXPECT_GT(meanDifference(picture(frame), grown), 0.5);
    frame.look.grass.enabled = false;
    const Grid<Color> bare = picture(frame);
    // Nearer bands are taller, or one clump would fill them.
    for (int row = 70, rows = 6; row + rows <= 270; row += rows, rows += 10) {
        double change = 0;
        for (int i = 0; i < 480 * rows; ++i)
            change += brightness(grown(i % 480, row + i / 480)) -
                      brightness(bare(i % 480, row + i / 480));
        EXPECT_LT(std::abs(change) / (480 * rows), 7) << row;
    }
    frame.look.ground[Material::Grass].amount = 0;
    const Grid<Color> soil = picture(frame);
    frame.look.grass.enabled = true;
    EXPECT_TRUE(picture(frame) == soil);
}

}  // namespace
}  // namespace talus::test
