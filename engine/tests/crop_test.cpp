#include <glm/geometric.hpp>

#include "place_fixture.hpp"
#include "talus/graph/handles.hpp"
#include "talus/graph/node_settings.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/io/import/files/map_set.hpp"
#include "talus/io/import/mosaic/crop.hpp"
#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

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

}  // namespace
}  // namespace talus::test
