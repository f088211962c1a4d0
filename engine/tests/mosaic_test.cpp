// Joining the files of a map.

#include <glm/geometric.hpp>

#include "place_fixture.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/io/import/files/map_set.hpp"
#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

/// Smooth land, as a function of UTM coordinates.
double groundAt(glm::dvec2 at) {
    return 600 + 200 * std::sin((at.x - 500000) / 190) * std::cos((at.y - 5200000) / 260);
}

std::string writeGround(const std::string& path, const Georeference& place, glm::ivec2 samples,
                        int epsg) {
    std::array<OGRSpatialReferenceH, 2> systems{};
    for (int i = 0; i < 2; ++i) {
        OSRImportFromEPSG(systems[i] = OSRNewSpatialReference(nullptr), i == 0 ? epsg : kUtm32);
        OSRSetAxisMappingStrategy(systems[i], OAMS_TRADITIONAL_GIS_ORDER);
    }
    OGRCoordinateTransformationH toUtm = OCTNewCoordinateTransformation(systems[0], systems[1]);
    Grid<float> values = gridOf(samples.x, samples.y, [&](int c, int r) {
        glm::dvec2 at = place.mapPosition({c + 0.5, r + 0.5});
        OCTTransform(toUtm, 1, &at.x, &at.y, nullptr);
        return groundAt(at);
    });
    OCTDestroyCoordinateTransformation(toUtm);
    for (OGRSpatialReferenceH system : systems) OSRRelease(system);
    return writeRaster(path, std::move(values), {.transform = place.transform, .epsg = epsg});
}

TEST(Join, TilesThatAbutShareOrOverlapGiveTheWholeExactly) {
    for (const int overlap : {0, 1, 9}) {
        const Folder tiles;
        const Folder downloads;
        const std::vector paths{
            writeTile(tiles / "d.tif", {{48, 36}, {48, 36}}),
            writeTile(tiles / "a.asc", {{0, 0}, {48 + overlap, 36 + overlap}}, placed("AAIGrid")),
            writeTile(tiles / "b.bil", {{48, 0}, {48, 36 + overlap}}, placed("EHdr", GDT_Int16)),
            writeTile(tiles / "c.tif", {{0, 36}, {48 + overlap, 36}})};
        writeTile(tiles / "c_NUM.tif", {{0, 0}, {96, 72}}, placed(), 7);
        const Opened first({paths[0]});
        must(exportTerrain(first.project, first.files,
                           {.path = tiles / "0.tif", .map = MapKind::Slope}));
        writeColours(
            tiles / "0-ortho.tif", {120, 90}, 3,
            [](int c, int r) { return 0x204060 + c + 256 * r; }, placed());
        for (const ImportOptions& options :
             {ImportOptions{.path = paths[0], .more = {paths.begin() + 1, paths.end()}},
              {tiles.path().string()},
              {zipped(tiles, downloads / "all.zip")}}) {
            const ImportedMap map = imported(options);
            EXPECT_EQ(errorFrom(map, valley()), 0) << overlap << options.path;
            EXPECT_EQ(map.georeference->transform, kTenMetres);
            EXPECT_EQ(map.info.files, 4);
        }
    }
}

TEST(Join, GapsAreVoidsAndUnitsAreReconciled) {
    const Folder folder;
    writeTile(folder / "a.tif", {{0, 0}, {46, 72}});
    RasterSpec feet = placed();
    feet.adjust = [](GDALRasterBandH band) {
        GDALSetRasterUnitType(band, "ft");
        GDALSetRasterScale(band, 1 / 0.3048);
    };
    writeTile(folder / "b.tif", {{48, 0}, {48, 72}}, feet);
    const ImportedMap map = imported({folder.path().string()});
    EXPECT_EQ(map.info.voids, 2U * 72);
    EXPECT_LT(errorFrom(map, valley()), 12);
    EXPECT_THAT(errorOf(importHeightmap(
                    {.path = folder / "a.tif", .more = {folder.write("c.pgm", hillsPgm(9, 9))}})),
                HasSubstr("c.pgm: it does not say where it lies"));
    EXPECT_THAT(errorOf(importHeightmap({.path = folder / "a.tif", .more = {folder / "gone.tif"}})),
                HasSubstr("gone.tif: no such file"));
}

TEST(Join, OverlapsThatDisagreeFadeIntoEachOther) {
    const Folder folder;
    const ImportedMap map =
        imported({.path = writeTile(folder / "a.tif", {{0, 0}, {60, 72}}),
                  .more = {writeTile(folder / "b.tif", {{36, 0}, {60, 72}}, placed(), 20)}});
    for (const int row : {0, 30, 71}) {
        const auto lift = [&](int column) {
            return map.map->values(column, row) - valleyAt(column, row);
        };
        EXPECT_EQ(lift(40), 0);
        EXPECT_EQ(lift(60), 20);
        for (int column = 1; column < 96; ++column)
            EXPECT_NEAR(lift(column), lift(column - 1), 2) << column;
    }
}

TEST(Join, OtherCellsAndProjectionsLeaveNoSeam) {
    const Folder folder;
    const std::string fine = writeGround(folder / "fine.tif", {kTenMetres}, {48, 72}, kUtm32);
    for (const std::string& other :
         {writeGround(folder / "coarse.tif", {{500480, 30, 0, 5200000, 0, -30}}, {16, 24}, kUtm32),
          writeGround(folder / "degrees.tif", {{9.005, 0.0002, 0, 46.954, 0, -0.00015}}, {40, 50},
                      4326)}) {
        const ImportedMap map =
            imported({.path = fine, .crop = "500000,5199280,500960,5200000", .more = {other}});
        EXPECT_EQ(map.georeference->transform, kTenMetres);
        EXPECT_EQ(map.info.voids, 0U);
        // A step of one cell is up to 10 m.
        EXPECT_LT(errorFrom(map, gridOf(96, 72,
                                        [](int c, int r) {
                                            return groundAt({500005 + 10 * c, 5199995 - 10 * r});
                                        })),
                  1.7)
            << other;
    }
    EXPECT_EQ(imported({.path = folder / "coarse.tif", .more = {fine}}).georeference->transform,
              kTenMetres);
}

TEST(Join, NumberedSetsWhicheverWayTheyWereCut) {
    for (const auto& [shared, fromSouth] :
         {std::pair(1, false), {0, false}, {1, true}, {0, true}}) {
        const Folder folder;
        for (int i = 0; i < 6; ++i) {
            const glm::ivec2 at(i % 3, i / 3);
            writeRaster(
                folder / fmt::format("land_x{}_y{}.png", at.x + 1, fromSouth ? 1 - at.y : at.y),
                partOfValley({32 * at, glm::ivec2(32 + shared)}), {"PNG", GDT_UInt16});
        }
        EXPECT_EQ(
            errorFrom(imported({.path = folder.path().string(), .encoding = Encoding::Metres}),
                      valley(96 + shared, 64 + shared)),
            0)
            << shared << fromSouth;
        EXPECT_EQ(otherTilesOf({folder / "land_x1_y0.png"}).size(), 5U);
    }
}

TEST(Join, OurOwnTilesComeBackAtTheirScale) {
    const Folder folder;
    const Opened hills({.preset = "hills", .assignments = {"world.resolution=65"}});
    must(exportTerrain(hills.project, hills.files, {.path = folder / "a.r16", .tiles = {{2, 2}}}));
    const Opened back({folder.path()});
    EXPECT_LT(largestDifference(back.terrain.heights->metres, hills.terrain.heights->metres), 0.02);
    EXPECT_EQ(back.terrain.heights->size, hills.terrain.heights->size);
}

TEST(Join, WebTilesOfTheDeepestZoomEvenIfOneIsLevel) {
    const Folder folder;
    const auto height = [](int c, int r) { return c >= 64 && r >= 64 ? 500 : valleyAt(c, r); };
    for (const auto& [zoom, x, y] : {std::array{10, 511, 511},
                                     {10, 512, 511},
                                     {10, 511, 512},
                                     {10, 512, 512},
                                     {9, 255, 255}}) {
        fs::create_directories(folder / fmt::format("{}/{}", zoom, x));
        writeColours(folder / fmt::format("{}/{}/{}.png", zoom, x, y), {64, 64}, 3,
                     [&, first = 64 * (glm::ivec2(x, y) - 511)](int c, int r) {
                         return 256.0 * (32768 + height(first.x + c, first.y + r));
                     });
    }
    const ImportedMap map = imported({folder.path().string()});
    EXPECT_EQ(errorFrom(map, gridOf(128, 128, height)), 0);
    EXPECT_LT(glm::length(*map.degreesAt({0.5, 0.5})), 1e-6);
    EXPECT_NEAR(map.world.size, 40075017.0 / 512 * 127 / 128, 1);
    EXPECT_EQ(otherTilesOf({folder / "10/511/511.png"}).size(), 3U);
    folder.write("tilemapresource.xml", "<TileMap/>");
    EXPECT_EQ(imported({folder.path().string()}).map->values(3, 66), valleyAt(3, 2));
    fs::remove(folder / "tilemapresource.xml");
    // A crop leaves the other tiles unread.
    folder.write("10/512/512.png", "damaged");
    EXPECT_EQ(errorFrom(imported({.path = folder.path().string(), .crop = "-39000,0,0,39000"}),
                        valley(64, 64)),
              0);
}

TEST(Join, TheRestOfASetIsItsNeighboursAlone) {
    const Folder folder;
    const std::string first = writeTile(folder / "west.tif", {{0, 0}, {30, 72}});
    const std::vector rest{writeTile(folder / "middle.tif", {{30, 0}, {30, 72}}),
                           writeTile(folder / "east.tif", {{60, 0}, {30, 72}})};
    writeTile(folder / "copy.tif", {{0, 0}, {30, 72}});
    writeTile(folder / "far.tif", {{500, 0}, {30, 72}});
    EXPECT_EQ(otherTilesOf({first}), rest);
    EXPECT_THAT(otherTilesOf({folder / "far.tif"}), testing::IsEmpty());
}

TEST(Join, TheGabonTilesMeetOnTheirSharedColumn) {
    SKIP_WITHOUT_REAL_DATA();
    const std::string west = (realData() / "places/N00E010.hgt").string();
    const std::string east = (realData() / "places/N00E011.hgt.zip").string();
    const Grid<float> a = readRaster(west).values;
    const Grid<float> b = readRaster(east).values;
    EXPECT_EQ(errorFrom(imported({.path = east, .more = {west}}),
                        gridOf(2401, 1201,
                               [&](int c, int r) { return c <= 1200 ? a(c, r) : b(c - 1200, r); })),
              0);
}

TEST(Join, AProjectKeepsItsScaleAndItsWorkOnItsGround) {
    const Folder folder;
    must(saveProject(Opened({.file = writeTile(folder / "a.tif", {{48, 0}, {48, 72}}),
                             .assignments = {"world.size=940", "layers.0.x=0"}})
                         .project,
                     folder / "a.talus"));
    const Project joined =
        Opened(
            {.file = folder / "a.talus",
             .assignments = {"source.more.0=" + writeTile(folder / "b.tif", {{0, 0}, {48, 72}})}})
            .project;
    EXPECT_NEAR(joined.terrain.world.size, 1900, 1e-6);
    EXPECT_NEAR(layerAt(joined.terrain, 0).centre.x, 480, 1e-6);
}

TEST(Join, AVrtFindsSourcesThatAreRelativeToWhereItWasMade) {
    const Folder folder;
    const std::string tile = writeTile(folder / "tile.tif", {{0, 0}, {96, 72}});
    fs::create_directories(folder / "sub/deeper");
    const auto vrt = [&](int relative) {
        return folder.write("sub/deeper/a.vrt",
                            fmt::format(R"(<VRTDataset rasterXSize="96" rasterYSize="72">
                <GeoTransform>500000,10,0,5200000,0,-10</GeoTransform>
                <VRTRasterBand dataType="Float32" band="1"><SimpleSource>
                <SourceFilename relativeToVRT="{}">tile.tif</SourceFilename>
                </SimpleSource></VRTRasterBand></VRTDataset>)",
                                        relative));
    };
    EXPECT_EQ(errorFrom(imported({vrt(0)}), valley()), 0);
    EXPECT_THAT(notesOf(imported({vrt(0)})), HasSubstr("was found in " + folder.path().string()));
    EXPECT_THAT(filesReadFor({vrt(0)}), testing::Contains(fs::path(tile)));
    EXPECT_THAT(errorOf(importHeightmap({vrt(1)})), HasSubstr("'tile.tif': no such file"));
}

/// A cone that stands 300 m out of the sea, in cells of `cell` metres, held within `kept`.
std::string writeIsland(const std::string& path, double cell, double side, glm::dvec2 kept) {
    const auto samples = static_cast<int>(side / cell);
    const auto heightAt = [&](int c, int r) {
        const double away = glm::length((glm::dvec2(c, r) + 0.5) * cell - side / 2);
        return std::clamp(std::round(300 - away), kept.x, kept.y);
    };
    return writeRaster(path, gridOf(samples, samples, heightAt),
                       {.transform = {{500000 - side / 2, cell, 0, 5200000 + side / 2, 0, -cell}},
                        .epsg = kUtm32});
}

TEST(Join, ALevelSeaGivesWayToTheSeaBedAndLevelLandToTheLand) {
    const Folder folder;
    const std::string whole = writeIsland(folder / "whole.tif", 30, 1800, {-1e4, 1e4});
    const auto errorOfCone = [](const ImportedMap& map) {
        double worst = 0;
        for (int r = 30; r < 150; ++r) {
            for (int c = 30; c < 150; ++c) {
                const double away = glm::length(glm::dvec2(c, r) * 10.0 - 895.0);
                worst = std::max(worst, std::abs(map.map->values(c, r) - (300 - away)));
            }
        }
        return worst;
    };
    for (const glm::dvec2 kept : {glm::dvec2(0, 1e4), {-1e4, 0}}) {
        ImportOptions options{.path = writeIsland(folder / "fine.tif", 10, 1400, kept),
                              .more = {whole}};
        for (const bool streamed : {true, false}) {
            options.streamed = streamed;
            EXPECT_LT(errorOfCone(imported(options)), 20) << streamed;
            EXPECT_THAT(notesOf(imported(options)),
                        HasSubstr("source.nodata=none keeps the level"));
        }
        options.rules = kSecondImportRules;
        EXPECT_GT(errorOfCone(imported(options)), 200);
        options.rules = kLatestImportRules;
        options.nodata = "none";
        EXPECT_GT(errorOfCone(imported(options)), 200);
    }
}

TEST(Join, AStreamedMosaicTellsOfLevelSeasOnlyWhereItsFilesOverlap) {
    const Folder folder;
    const std::string west = writeTile(folder / "west.tif", {{0, 0}, {49, 72}});
    const auto notesWith = [&](int firstColumn) {
        const std::string east = writeTile(folder / "east.tif", {{firstColumn, 0}, {48, 72}});
        return notesOf(imported({.path = west, .more = {east}, .streamed = true}));
    };
    EXPECT_THAT(notesWith(30), HasSubstr("keeps the level"));
    EXPECT_THAT(notesWith(48), testing::Not(HasSubstr("keeps the level")));
}

TEST(Join, AWorldMapLiesUnderATileThatCountsLongitudeTheOtherWay) {
    const Folder folder;
    const auto write = [&](const char* name, glm::dvec2 corner, glm::ivec2 samples) {
        return writeRaster(folder / name, partOfGlobe(corner, samples),
                           {.transform = {{corner.x, 1, 0, corner.y, 0, -1}}, .epsg = 4326});
    };
    const ImportedMap map = imported({.path = write("tile.tif", {-70, 44}, {6, 6}),
                                      .crop = "-80,30,-60,50",
                                      .more = {write("world.tif", {0, 90}, {360, 180})}});
    EXPECT_EQ(errorFrom(map, partOfGlobe({-80, 50}, {20, 20})), 0);
}

TEST(Join, InADownloadTheElevationModelWins) {
    const auto noise = [](int c, int r) { return 1 + (7 * c + 13 * r) % 29; };
    for (const auto& [model, others] :
         std::vector<std::pair<std::string, std::vector<std::string>>>{
             {"10_20_dem", {"10_20_count", "10_20_mad", "10_20_datamask"}},
             {"n46_elevation", {"n46_canopy_height"}},
             {"tile", {"tile_CHM", "a_nDSM"}},
             {"x_dgm1_32", {"a_dom1_32", "a_ndom1_32"}},
             {"z_dtm", {"a_dem", "b"}},
             {"z", {"byte"}}}) {
        const Folder folder;
        writeRaster(folder / (model + ".tif"), valley(), placed());
        for (const std::string& name : others)
            writeRaster(folder / (name + ".tif"), gridOf(96, 72, noise),
                        placed("GTiff", name == "byte" ? GDT_Byte : GDT_Float32));
        const ImportedMap map = imported({folder.path().string()});
        EXPECT_EQ(errorFrom(map, valley()), 0) << model;
        EXPECT_EQ(map.info.files, 1);
        EXPECT_THAT(notesOf(map), HasSubstr(model + ".tif was taken as the elevation model"));
        EXPECT_EQ(imported({.path = folder.path().string(), .layer = others[0]}).info.max, 29);
        EXPECT_EQ(
            imported({.path = folder.path().string(), .rules = kSecondImportRules}).info.files,
            1 + std::ssize(others));
    }
    // Such a word in the name of a neighbour is only a place.
    const Folder folder;
    writeTile(folder / "lone_tree.tif", {{0, 0}, {48, 72}});
    writeTile(folder / "ridge_dem.tif", {{48, 0}, {48, 72}});
    EXPECT_EQ(errorFrom(imported({folder.path().string()}), valley()), 0);
    const ImportOptions patched{.path = writeTile(folder / "tree_farm.tif", {{60, 9}, {20, 20}}),
                                .more = {folder / "ridge_dem.tif"}};
    EXPECT_EQ(imported(patched).info.files, 2);
}

}  // namespace
}  // namespace talus::test
