// Joining and cropping.

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "place_fixture.hpp"
#include "talus/graph/handles.hpp"
#include "talus/graph/node_settings.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/io/import/crop.hpp"
#include "talus/io/import/map_set.hpp"
#include "talus/io/project_file.hpp"

namespace talus::test {
namespace {

Grid<float> partOfValley(Window window) {
    return gridOf(window.samples.x, window.samples.y,
                  [&](int c, int r) { return valleyAt(window.first.x + c, window.first.y + r); });
}

std::string writeTile(const std::string& path, Window window, RasterSpec spec = placed(),
                      float lift = 0) {
    spec.transform = Georeference{kTenMetres}.from(window.first).transform;
    Grid<float> values = partOfValley(window);
    for (float& value : values) value += lift;
    return writeRaster(path, std::move(values), spec);
}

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

TEST(Crop, LongitudesCountedEitherWayAndRotatedGrids) {
    const Folder folder;
    const auto columnsOf = [&](double west, const char* crop) {
        return imported({.path = writeRaster(
                             folder / "a.tif", valley(100, 9),
                             {.transform = {{west, 0.01, 0, 50, 0, -0.01}}, .epsg = 4326}),
                         .crop = crop})
            .info.samples.x;
    };
    EXPECT_EQ(columnsOf(-0.5, "-0.4,0,-0.1,80"), 30);
    EXPECT_EQ(columnsOf(250, "-109.9,0,-109.5,80"), 40);
    EXPECT_EQ(columnsOf(179.5, "179.8,0,-179.7,80"), 50);
    const std::string rotated =
        writeRaster(folder / "b.tif", valley(), {.transform = {{500000, 8, 6, 5200000, 6, -8}}});
    const Window part{{5, 7}, {20, 20}};
    EXPECT_EQ(errorFrom(imported({.path = rotated,
                                  .crop = cropText(part, imported({rotated}).uncropped)}),
                        partOfValley(part)),
              0);
}

const Window kCropped{{20, 10}, {50, 40}};
const std::string kCrop = "500200,5199500,500700,5199900";

TEST(Crop, KeepsSamplesAndPlaceInEveryExport) {
    const Folder folder;
    const std::array<double, 6> southFirst{500000, 10, 0, 5199280, 0, 10};
    Grid<float> flipped = valley();
    flipped.flipRows();
    for (const std::string& path : {writeRaster(folder / "a.tif", valley(), placed()),
                                    writeRaster(folder / "b.asc", valley(), placed("AAIGrid")),
                                    writeRaster(folder / "c.tif", std::move(flipped),
                                                {.transform = southFirst, .epsg = kUtm32})}) {
        const Opened opened({.file = path, .assignments = {"source.crop=" + kCrop}});
        for (const char* name : {"out.tif", "out.asc", "out.xyz"}) {
            must(exportTerrain(opened.project, opened.files, {.path = folder / name}));
            const ReadRaster read = readRaster(folder / name);
            EXPECT_EQ(largestDifference(read.values, partOfValley(kCropped)), 0) << path << name;
            EXPECT_EQ(read.transform, (std::array<double, 6>{500200, 10, 0, 5199900, 0, -10}))
                << name;
            EXPECT_THAT(imported({folder / name}).georeference->wkt, HasSubstr("32N")) << name;
        }
    }
    const auto attempt = [&](const char* crop) {
        return importHeightmap({.path = folder / "a.tif", .crop = crop});
    };
    EXPECT_THAT(errorOf(attempt("19,46,20,47")), HasSubstr("covers 500000,5199280,500960,5200000"));
    EXPECT_THAT(errorOf(attempt("1,2,3")), HasSubstr("WEST,SOUTH,EAST,NORTH"));
    EXPECT_EQ(must(attempt("0,0,500100,9999999")).info.samples, glm::ivec2(10, 72));
    EXPECT_EQ(errorFrom(imported({.path = writeRaster(folder / "d.tif", valley(), {}),
                                  .crop = "20,10,70,50"}),
                        partOfValley(kCropped)),
              0);
}

TEST(Crop, TextExportsOfAMapInFeetComeBackInMetres) {
    const Folder folder;
    const Opened opened({writeRaster(folder / "a.tif", valley(),
                                     {.transform = {{1e6, 10, 0, 2e5, 0, -10}}, .epsg = 2263})});
    for (const char* name : {"out.asc", "out.xyz"}) {
        must(exportTerrain(opened.project, opened.files, {.path = folder / name}));
        EXPECT_EQ(errorFrom(imported({folder / name}), opened.terrain.heights->metres), 0) << name;
    }
}

TEST(Crop, ATextExportNeitherReplacesNorInheritsAProjection) {
    const Folder folder;
    writeVirtual("/vsigzip/" + folder / "a.asc.gz",
                 contentsOf(writeRaster(folder / "a.asc", valley(), placed("AAIGrid"))));
    const Opened packed({folder / "a.asc.gz"});
    EXPECT_THAT(errorOf(exportTerrain(packed.project, packed.files, {.path = folder / "a.xyz"})),
                HasSubstr("a.prj: the project reads"));
    const Opened noise({.preset = "classic", .assignments = {"world.resolution=9"}});
    must(exportTerrain(noise.project, noise.files, {.path = folder / "a.asc"}));
    EXPECT_FALSE(imported({folder / "a.asc"}).degreesAt({0, 0}));
    EXPECT_EQ(imported({folder / "a.asc"}).world.size, 8000);
}

TEST(Crop, ReadsAPartOfAMapThatIsTooLargeToHold) {
    const Folder folder;
    GDALAllRegister();
    std::array<const char*, 4> sparse{"TILED=YES", "SPARSE_OK=YES", "BIGTIFF=YES"};
    GDALDatasetH file = GDALCreate(GDALGetDriverByName("GTiff"), (folder / "a.tif").c_str(), 100000,
                                   100000, 1, GDT_Float32, sparse.data());
    place(file, placed());
    ASSERT_EQ(GDALRasterIO(GDALGetRasterBand(file, 1), GF_Write, 0, 0, 96, 72, valley().begin(), 96,
                           72, GDT_Float32, 0, 0),
              CE_None);
    GDALClose(file);
    EXPECT_THAT(
        errorOf(importHeightmap({.path = folder / "a.tif", .rowOrder = RowOrder::SouthFirst})),
        HasSubstr("source.crop"));
    const ImportedMap strip =
        must(importHeightmap({.path = folder / "a.tif", .crop = "samples 0,0,40000,72"}));
    EXPECT_TRUE(must(strip.map->windowed.value().read(0, {{0, 0}, {96, 72}}, {})) == valley());
    EXPECT_EQ(
        errorFrom(imported({.path = folder / "a.tif", .crop = kCrop}), partOfValley(kCropped)), 0);
}

TEST(Crop, AProjectKeepsItsScaleLayersAndEditsOnTheirGround) {
    const Folder folder;
    const ProjectRequest request{
        .file = writeTile(folder / "a.tif", {{0, 0}, {48, 72}}),
        .assignments = {"source.encoding=normalized", "world.size=1900", "world.height=300",
                        "layers.0.kind=volcano", "layers.0.x=100", "layers.0.enabled=false"},
        .more = {writeTile(folder / "b.tif", {{48, 0}, {48, 72}})}};
    Project project = Opened(request).project;
    EditSheet sheet{{-200, -200}, {20, 20}};
    EditSheet::Tile mound{};
    mound[5 * EditSheet::kTileSide + 7] = 40;
    sheet.tiles[{0, 0, 0}] = std::make_shared<EditSheet::Tile>(mound);
    editsOf(project.terrain) = HandEdits({sheet});
    must(saveProject(project, folder / "a.talus"));
    const Opened whole({folder / "a.talus"});
    const Opened part({.file = folder / "a.talus", .assignments = {"source.crop=" + kCrop}});
    EXPECT_LT(largestDifference(part.terrain.heights->metres,
                                gridOf(50, 40,
                                       [&](int c, int r) {
                                           return whole.terrain.heights->metres(20 + c, 10 + r);
                                       })),
              0.01);
    // The crop's middle is three cells of 20 m further west.
    EXPECT_NEAR(layerAt(part.project.terrain, 0).centre.x, 160, 1e-6);
    EXPECT_EQ(
        errorOf(OutputFiles(project).allows(folder / "b.tif")),
        folder / "b.tif" + ": the project reads this file, for source.path; choose another name");
}

TEST(Crop, LeavesEveryPathOnItsGround) {
    const Folder folder;
    ProjectRequest request{.file = writeRaster(folder / "a.tif", valley(), placed())};
    for (const NodeKind& kind : nodeKinds()) {
        Nodes graph = blankGraph();
        if (!setNodeValue(graph, "nodes.a.kind", kind.name) ||
            pathOf(*findNode(graph, "a")) == nullptr)
            continue;
        const std::string key = fmt::format("nodes.path{}", request.assignments.size());
        request.assignments.insert(
            request.assignments.end(),
            {fmt::format("{}.kind={}", key, kind.name), key + ".points=-100:50, 20:-30, 70:90"});
    }
    must(saveProject(Opened(request).project, folder / "a.talus"));
    Opened part({.file = folder / "a.talus", .assignments = {"source.crop=" + kCrop}});
    int paths = 0;
    for (Node& node : part.project.terrain.graph) {
        if (pathOf(node) == nullptr) continue;
        // The crop's middle is three cells of 10 m further west, and six further north.
        EXPECT_EQ(*pathOf(node), "-70:110, 50:30, 100:150") << node.id;
        ++paths;
    }
    EXPECT_GE(paths, 4);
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
    EXPECT_THAT(filesReadFor({vrt(0)}), testing::Contains(fs::path(tile)));
    EXPECT_THAT(errorOf(importHeightmap({vrt(1)})), HasSubstr("'tile.tif': no such file"));
}

double globeAt(double longitude, double latitude) {
    return std::round(900 + 500 * std::sin(glm::radians(3 * longitude + 20)) + 3 * latitude);
}

/// Cells of one degree, whose north-west corner is `corner`.
Grid<float> partOfGlobe(glm::dvec2 corner, glm::ivec2 samples) {
    return gridOf(samples.x, samples.y,
                  [&](int c, int r) { return globeAt(corner.x + c + 0.5, corner.y - r - 0.5); });
}

TEST(Crop, CrossesTheEdgeOfAWorldMapInEitherConvention) {
    for (const double left : {0.0, -180.0}) {
        const Folder folder;
        for (const auto& [name, driver] : {std::pair("a.tif", "GTiff"), {"a.asc", "AAIGrid"}}) {
            const std::string path =
                writeRaster(folder / name, partOfGlobe({left, 90}, {360, 180}),
                            {driver, GDT_Float32, {{left, 1, 0, 90, 0, -1}}, 4326});
            for (const auto& [crop, west] : {std::pair("-10,35,6,45", -10),
                                             {"350,35,6,45", 350},
                                             {"172,35,-172,45", 172},
                                             {"172,35,188,45", 172},
                                             {"-188,35,-172,45", 172},
                                             {"200,35,216,45", 200}}) {
                const ImportedMap map = imported({.path = path, .crop = crop});
                EXPECT_EQ(errorFrom(map, partOfGlobe({west, 45}, {16, 10})), 0) << left << crop;
                EXPECT_EQ(std::remainder(map.georeference->transform[0] - west, 360), 0);
                EXPECT_EQ(map.info.files, 1);
            }
        }
        const ImportOptions streamed{.path = folder / "a.tif",
                                     .crop = left == 0 ? "-10,35,6,45" : "172,35,188,45",
                                     .streamed = true};
        EXPECT_EQ(errorFrom(imported(streamed), partOfGlobe({left == 0 ? -10 : 172, 45}, {16, 10})),
                  0);
        EXPECT_EQ(
            imported({.path = folder / "a.tif", .crop = "-10,35,6,45", .rules = kSecondImportRules})
                .info.samples.x,
            left == 0 ? 6 : 16);
        EXPECT_THAT(errorOf(importHeightmap({.path = folder / "a.tif", .crop = "11,35,6,45"})),
                    HasSubstr("west must be less than east"));
    }
}

TEST(Crop, TakesDegreesSamplesOrASquareOnAnyMap) {
    const Folder folder;
    const std::string path = writeRaster(folder / "a.tif", valley(), placed());
    const auto windowOf = [&](const std::string& crop) {
        return imported({.path = path, .crop = crop}).window;
    };
    // By cs2cs, 9.002 E 46.952 N is at 500152.2, 5199830.1, and 9.008 E 46.949 N at 500608.8,
    // 5199496.7.
    const Window inDegrees{{15, 17}, {46, 33}};
    EXPECT_EQ(windowOf("degrees 9.002,46.949,9.008,46.952"), inDegrees);
    const ImportedMap guessed = imported({.path = path, .crop = "9.002,46.949,9.008,46.952"});
    EXPECT_EQ(guessed.window, inDegrees);
    EXPECT_THAT(notesOf(guessed), HasSubstr("taken as degrees"));

    EXPECT_EQ(windowOf("square 33"), (Window{{31, 19}, {33, 33}}));
    EXPECT_EQ(windowOf("square 9 500205,5199695"), (Window{{16, 26}, {9, 9}}));
    EXPECT_EQ(windowOf("square 9 degrees 9.008,46.949"), (Window{{56, 46}, {9, 9}}));
    const ImportedMap moved = imported({.path = path, .crop = "square 32 samples 90,16"});
    EXPECT_EQ(moved.window, (Window{{64, 0}, {32, 32}}));
    EXPECT_THAT(notesOf(moved), HasSubstr("moved by 10 samples"));

    const std::string picture = folder.write("a.pgm", hillsPgm(70, 70));
    EXPECT_EQ(imported({.path = picture, .crop = "samples 5,5,60,60"}).window,
              (Window{{5, 5}, {55, 55}}));
    for (const auto& [crop, cause] : {std::pair("square 71", "2 to 70 samples"),
                                      {"square nan", "2 to 70 samples"},
                                      {"square 9 200,3", "outside the map"},
                                      {"square 9 3", "X,Y"},
                                      {"degrees 1,2,3,4", "no coordinate system"}})
        EXPECT_THAT(errorOf(importHeightmap({.path = picture, .crop = crop})), HasSubstr(cause));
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
