// Tiles, and depth far away.

#include "render_fixture.hpp"
#include "talus/render/picture_tiles.hpp"

namespace talus::test {
namespace {

TEST(PictureTiles, KeepEveryPixelOnce) {
    for (const glm::ivec2 size : {glm::ivec2(1, 1), {301, 77}, {2, 999}, {640, 640}}) {
        Grid<int> kept(size.x, size.y, 0);
        for (const PictureTile& tile : tilesOf(size, 100 * 100, 128)) {
            EXPECT_LE(std::max(tile.drawn.samples.x, tile.drawn.samples.y), 128);
            EXPECT_EQ(spanning(tile.drawn, tile.kept), tile.drawn);
            for (int i = 0; i < tile.kept.samples.x * tile.kept.samples.y; ++i)
                ++kept(tile.kept.first.x + i % tile.kept.samples.x,
                       tile.kept.first.y + i / tile.kept.samples.x);
        }
        EXPECT_TRUE(kept == Grid<int>(size.x, size.y, 1));
    }
}

TEST_F(Rendering, APictureInTilesIsThePictureInOne) {
    Project project = must(loadPreset("alpine"));
    project.terrain.world.resolution = 257;
    show(must(buildTerrain(project.terrain)));
    for (const Quality quality : {Quality::Draft, Quality::Balanced, Quality::High}) {
        Frame frame{project.camera, project.sceneLook(), {321, 183}};
        frame.look.render.quality = quality;
        const Grid<Color> whole = must(renderer.picture(frame));
        const Grid<Color> tiled = must(renderer.picture(frame, {}, 120 * 120));
        // Rounding moves a few edges, but a seam would be a whole row or column.
        std::vector<int> inColumn(whole.columns());
        std::vector<int> inRow(whole.rows());
        for (int y = 0; y < whole.rows(); ++y) {
            for (int x = 0; x < whole.columns(); ++x) {
                const int differs =
                    std::abs(brightness(whole(x, y)) - brightness(tiled(x, y))) > 2 ? 1 : 0;
                inColumn[x] += differs;
                inRow[y] += differs;
            }
        }
        EXPECT_LT(meanDifference(whole, tiled), 0.1);
        EXPECT_LT(std::ranges::max(inColumn), whole.rows() / 20);
        EXPECT_LT(std::ranges::max(inRow), whole.columns() / 20);
    }
}

TEST_F(Rendering, ShallowSeaHidesItsBedKilometresFromTheEye) {
    // The camera stands on a peak, so its near plane is a few centimetres away.
    show(terrainOf(201, 10000,
                   [](double x, double z) { return std::hypot(x, z - 4000) < 60 ? 2000 : -0.5; }));
    Frame frame{.camera = {{0, 2001.7, 3950}, 0, -20, 8}, .size = {64, 64}};
    frame.look.sea = {true, 0};
    frame.look.water = {.waveHeight = 0};
    frame.look.render.quality = Quality::Draft;
    must(renderer.draw(frame));
    const Grid<float> depths = renderer.readDepths();
    for (int row = 0; row < 64; ++row) {
        const glm::dvec3 ray = frame.camera.forward() +
                               frame.camera.up() * (31.5 - row) / frame.camera.focalLength(64);
        // The bed lies 1.5 m further along the ray.
        EXPECT_NEAR(depths(32, row), 2001.7 / -ray.y, 0.7) << row;
    }
}

}  // namespace
}  // namespace talus::test
