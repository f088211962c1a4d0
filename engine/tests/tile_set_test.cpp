// Tiles that have no place on Earth.

#include "place_fixture.hpp"
#include "scene_fixture.hpp"
#include "talus/io/import/files/map_set.hpp"

namespace talus::test {
namespace {

float codeOfHills(int column, int row) {
    return static_cast<float>(std::round(60000 * hills(column, row)));
}

/// Writes 3 x 2 tiles as 16-bit PNGs, and returns the whole that they are cut from.
template <class Name>
Grid<float> writeTileSet(const Folder& folder, glm::ivec2 overlap, Name nameOf) {
    const glm::ivec2 side(48, 40);
    const glm::ivec2 step = side - overlap;
    for (int y = 0; y < 2; ++y) {
        for (int x = 0; x < 3; ++x)
            writeRaster(
                folder / (nameOf(x, y) + ".png"),
                gridOf(side.x, side.y,
                       [&](int c, int r) { return codeOfHills(x * step.x + c, y * step.y + r); }),
                {"PNG", GDT_UInt16});
    }
    return gridOf(2 * step.x + side.x, step.y + side.y,
                  [](int c, int r) { return codeOfHills(c, r) / 65535; });
}

TEST(TileSet, EveryUsualNameAndOverlapGivesTheWhole) {
    const std::vector<std::function<std::string(int, int)>> schemes{
        [](int x, int y) { return fmt::format("Out_y{}_x{}", y, x); },
        [](int x, int y) { return fmt::format("land_{}_{}", x, y); },
        [](int x, int y) { return fmt::format("land_{}_{}", x, 1 - y); },
        [](int x, int y) { return fmt::format("land-{:02}-{:02}", y + 1, x + 1); },
        [](int x, int y) { return fmt::format("land_row{}_col{}", y, x); },
        [](int x, int y) { return fmt::format("land_u{}_v{}", x + 1, 2 - y); },
        [](int x, int y) { return fmt::format("land.{}", 1001 + x + 10 * (1 - y)); }};
    for (const auto& nameOf : schemes) {
        for (const glm::ivec2 overlap : {glm::ivec2(0), {1, 1}, {2, 2}, {8, 8}, {12, 10}}) {
            const Folder folder;
            const Grid<float> whole = writeTileSet(folder, overlap, nameOf);
            const ImportedMap map = imported({folder.path().string()});
            EXPECT_LT(errorFrom(map, whole), 1e-6) << nameOf(0, 0) << ' ' << notesOf(map);
            EXPECT_EQ(notesOf(map).find("overlap by") != std::string::npos, overlap.x > 1);
            EXPECT_EQ(otherTilesOf({folder / (nameOf(0, 0) + ".png")}).size(), 5U);
        }
    }
}

TEST(TileSet, AProjectOfReleaseTwoKeepsItsOverlapsTwice) {
    const Folder folder;
    writeTileSet(folder, {8, 8}, [](int x, int y) { return fmt::format("a_x{}_y{}", x, y); });
    EXPECT_EQ(imported({.path = folder.path().string(), .rules = kSecondImportRules}).info.samples,
              glm::ivec2(144, 80));
}

TEST(TileSet, NumbersInUnrelatedNamesPlaceNothing) {
    const Folder folder;
    folder.write("dunes_1_2.pgm", hillsPgm(20, 20));
    folder.write("crater_1_3.pgm", hillsPgm(20, 20));
    EXPECT_THAT(errorOf(importHeightmap({folder.path().string()})), HasSubstr("is not named like"));
}

/// The largest difference from a land, wherever the map has a sample on it.
double errorFromLand(const ImportedMap& map, const Heightfield& land, glm::dvec2 cell) {
    double worst = 0;
    for (int r = 0; r < map.info.samples.y; ++r) {
        for (int c = 0; c < map.info.samples.x; ++c) {
            const glm::dvec2 at = glm::min(glm::dvec2(c, r) * cell, land.size) / land.cellSize();
            worst = std::max<double>(worst,
                                     std::abs(map.map->values(c, r) - bilinear(land.metres, at)));
        }
    }
    return worst;
}

TEST(TileSet, EveryExportOfTilesIsReadBack) {
    for (const ExportTarget target :
         {ExportTarget::Any, ExportTarget::Unreal, ExportTarget::Unity, ExportTarget::Godot}) {
        for (const std::string_view extension : suitableExtensions({.target = target})) {
            if (extension == ".glb" || extension == ".obj" || extension == ".stl") continue;
            SCOPED_TRACE(fmt::format("{} for {}", extension, static_cast<int>(target)));
            const SceneExporting world;
            world.write(fmt::format("land{}", extension),
                        {.target = target, .tiles = glm::ivec2(2)});
            const ImportedMap map = imported({world.folder.path().string()});
            EXPECT_EQ(map.info.files, 4);
            EXPECT_NEAR(map.world.size, 2000, 1e-3);
            // The engines' sizes are resampled, and a BMP has 8 bits.
            EXPECT_LT(errorFromLand(map, *world.terrain.heights,
                                    2000.0 / glm::dvec2(map.info.samples - 1)),
                      target != ExportTarget::Any ? 4
                      : extension == ".bmp"       ? world.terrain.range.span() / 500
                                                  : 0.01);
        }
    }
}

TEST(TileSet, TheHeightsOfASceneAreReadBack) {
    for (const std::string target : {"unreal", "unity", "godot"}) {
        for (const std::string tiles : {"1", "2"}) {
            SCOPED_TRACE(target + tiles);
            SceneExporting world({"trees.enabled=false", "world.resolution=513"});
            const nlohmann::json manifest = world.writeScene(
                {"export.target=" + target, "export.columns=" + tiles, "export.rows=" + tiles});
            const ImportedMap map = imported({world.folder / "scene"});
            EXPECT_EQ(map.info.files, tiles == "1" ? 1 : 4);
            EXPECT_EQ(map.info.samples, glm::ivec2(manifest["samples"][0].get<int>()));
            EXPECT_NEAR(map.world.size, 2000, 1e-3);
            EXPECT_LT(errorFromLand(map, *world.terrain.heights,
                                    2000.0 / glm::dvec2(map.info.samples - 1)),
                      4);
            if (target != "unity" || tiles == "1") continue;

            // Without the manifest, only the scale is lost.
            fs::remove(world.file("manifest.json"));
            const ImportedMap bare = imported({world.folder / "scene"});
            Grid<float> shares = map.map->values.copy();
            for (float& value : shares)
                value = (value - world.terrain.range.min) / world.terrain.range.span();
            EXPECT_LT(errorFrom(bare, shares), 1e-4);
            EXPECT_THAT(notesOf(bare), HasSubstr("source.row_order"));
        }
    }
}

}  // namespace
}  // namespace talus::test
