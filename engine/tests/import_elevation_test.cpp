#include "gdal_fixture.hpp"
#include "talus/io/project_loader.hpp"

namespace talus::test {
namespace {

constexpr std::array<double, 6> kThirtyMetres{500000, 30, 0, 4000000, 0, -30};
constexpr int kUtm = 32633;

Grid<float> wholeMetres(int columns = 40, int rows = 30) {
    return gridOf(columns, rows, [](int c, int r) { return std::round(200 + 900 * hills(c, r)); });
}

/// As the editor and the commands would show it, with no options.
Terrain opened(const std::string& path) {
    ProjectLoader loader;
    const Project project = must(loader.open({path})).project;
    return must(buildTerrain(project.terrain, must(loader.load(project)).terrain));
}

TEST(ImportElevation, ComesInExactlyAndAtTrueScale) {
    const Folder folder;
    const std::vector<RasterSpec> specs{
        {"GTiff", GDT_Float32, kThirtyMetres, kUtm, {"COMPRESS=LZW", "TILED=YES", "BIGTIFF=YES"}},
        {"GTiff", GDT_UInt16, kThirtyMetres, kUtm, {"COMPRESS=ZSTD"}},
        {"GTiff", GDT_Float64, kThirtyMetres},
        {"BT", GDT_Int16, kThirtyMetres, kUtm},
        {"AAIGrid", GDT_Float32, kThirtyMetres, kUtm},
        {"XYZ", GDT_Float32, kThirtyMetres}};
    for (std::size_t i = 0; i < specs.size(); ++i) {
        const Terrain terrain =
            opened(writeRaster(folder / fmt::format("{}.dat", i), wholeMetres(), specs[i]));
        EXPECT_TRUE(terrain.heights->metres == wholeMetres()) << i;
        EXPECT_NEAR(terrain.heights->cellSize().x, 30, 1e-6) << i;
        EXPECT_NEAR(terrain.heights->cellSize().y, 30, 1e-6) << i;
    }
}

TEST(ImportElevation, DegreesBecomeMetres) {
    const Folder folder;
    // At 60.5 degrees north, a degree is 54.96 km east and 111.42 km north on WGS 84.
    const auto oneDegree = [](int side) {
        const double cell = 1.0 / (side - 1);
        return std::array{10 - cell / 2, cell, 0.0, 61 + cell / 2, 0.0, -cell};
    };
    for (const auto& [name, driver, side] : {std::tuple("N60E010.hgt", "SRTMHGT", 1201),
                                             {"a.tif", "GTiff", 101},
                                             {"a.asc", "AAIGrid", 101}}) {
        const Terrain terrain = opened(writeRaster(folder / name, wholeMetres(side, side),
                                                   {driver, GDT_Int16, oneDegree(side), 4326}));
        EXPECT_NEAR(terrain.heights->size.x, 54960, 20) << name;
        EXPECT_NEAR(terrain.heights->size.y, 111420, 20) << name;
        EXPECT_TRUE(terrain.heights->metres == wholeMetres(side, side)) << name;
    }
    fs::rename(folder / "N60E010.hgt", folder / "renamed.HGT");
    EXPECT_TRUE(opened(folder / "renamed.HGT").heights->metres == wholeMetres(1201, 1201));
}

TEST(ImportElevation, DtedAndUsgsDemAgreeWithGdal) {
    const Folder folder;
    constexpr double kCell = 1.0 / 120;
    for (const char* driver : {"DTED", "USGSDEM"}) {
        const std::string path = writeRaster(
            folder / driver, wholeMetres(121, 121),
            {driver, GDT_Int16, {{10 - kCell / 2, kCell, 0, 1 + kCell / 2, 0, -kCell}}, 4326});
        const Terrain terrain = opened(path);
        EXPECT_TRUE(terrain.heights->metres == readRaster(path).values) << driver;
        EXPECT_NEAR(terrain.heights->size.x, 111315, 200) << driver;
    }
}

TEST(ImportElevation, TerragenIsStoredSouthFirst) {
    const Folder folder;
    const auto shorts = [](const std::vector<std::int16_t>& values) { return bytesOf(values); };
    // Heights are (base + value * scale / 65536) * 10 m.
    const Terrain terrain = opened(folder.write(
        "a.ter", "TERRAGENTERRAIN SIZE" + shorts({1, 0}) + "XPTS" + shorts({2, 0}) + "YPTS" +
                     shorts({2, 0}) + "SCAL" + bytesOf(std::vector<float>(3, 10)) + "ALTW" +
                     shorts({16384, 5, 0, 4, 40, 400}) + "EOF "));
    EXPECT_THAT(std::vector(terrain.heights->metres.begin(), terrain.heights->metres.end()),
                testing::ElementsAre(150, 1050, 50, 60));
    EXPECT_EQ(terrain.heights->size.x, 10);
}

TEST(ImportElevation, HonoursScaleOffsetFeetAndOrientation) {
    const Folder folder;
    const auto open = [&](const RasterSpec& spec) {
        return opened(writeRaster(folder / "a.tif", wholeMetres(), spec));
    };
    const float stored = wholeMetres()(3, 2);
    const auto scaled = [](GDALRasterBandH band) {
        GDALSetRasterScale(band, 0.25);
        GDALSetRasterOffset(band, -100);
    };
    EXPECT_EQ(open({.type = GDT_UInt16, .transform = kThirtyMetres, .adjust = scaled})
                  .heights->metres(3, 2),
              stored / 4 - 100);
    const auto feet = [](GDALRasterBandH band) { GDALSetRasterUnitType(band, "ft"); };
    EXPECT_NEAR(open({.transform = kThirtyMetres, .adjust = feet}).heights->metres(3, 2),
                stored * 0.3048, 1e-3);
    EXPECT_NEAR(
        open({.transform = {{1e6, 10, 0, 2e5, 0, -10}}, .epsg = 2263}).heights->cellSize().x, 3.048,
        1e-3);
    EXPECT_EQ(open({.transform = {{0, 30, 0, 0, 0, 30}}}).heights->metres(3, 27), stored);
    // Web Mercator doubles distances at 60 degrees north.
    EXPECT_NEAR(
        open({.transform = {{0, 30, 0, 8399738, 0, -30}}, .epsg = 3857}).heights->cellSize().x, 15,
        0.1);
}

TEST(ImportElevation, VoidsAreCountedAndFilledWithoutSpikes) {
    const Folder folder;
    Grid<float> values = wholeMetres();
    values(5, 5) = NAN;
    values(6, 5) = INFINITY;
    values(20, 9) = 12345;
    values(0, 0) = -9999;
    const std::string path = writeRaster(
        folder / "a.tif", std::move(values),
        {.transform = kThirtyMetres,
         .adjust = [](GDALRasterBandH band) { GDALSetRasterNoDataValue(band, 12345); }});
    EXPECT_EQ(must(importHeightmap({path})).info.voids, 4U);
    EXPECT_LT(largestDifference(opened(path).heights->metres, wholeMetres()), 25);
    EXPECT_THAT(errorOf(importHeightmap({writeRaster(path, {4, 4, NAN}, {})})),
                HasSubstr("every sample"));
}

TEST(ImportText, GridsOpenAsPeopleSaveThem) {
    const Folder folder;
    const std::string esri =
        "NCOLS 3\r\nnRows\t2\r\n\r\nXLLCENTER 0\r\nyllcenter 0\r\nCellSize 2,5\r\n10,5 11 "
        "12\r\n\r\n13 14 15,25\r\n";
    std::string wide = "\xff\xfe";
    for (const char letter : esri) wide += {letter, '\0'};
    for (const std::string& text :
         {esri, "\xef\xbb\xbf" + esri, wide,
          std::string(
              "Survey\nX;Y;Z\n0;0;13\n2,5;0;14\n5;0;15,25\n0;2,5;10,5\n2,5;2,5;11\n5;2,5;12\n"),
          std::string("\"north\",\"east\",\"elev\"\r2.5,5,12\r0,0,13\r0,2.5,14\r2.5,0,10.5\r0,5,15."
                      "25\r2.5,2.5,11")}) {
        const Terrain terrain = opened(folder.write("grid.txt", text));
        EXPECT_THAT(std::vector(terrain.heights->metres.begin(), terrain.heights->metres.end()),
                    testing::ElementsAre(10.5, 11, 12, 13, 14, 15.25))
            << text;
        EXPECT_EQ(terrain.heights->size, glm::dvec2(5, 2.5));
    }
}

TEST(ImportText, FaultsNameTheLine) {
    const Folder folder;
    const auto attempt = [&](const std::string& text) {
        return errorOf(importHeightmap({folder.write("a.asc", text)}));
    };
    const std::string header = "ncols 2\nnrows 2\ncellsize 1\n";
    EXPECT_THAT(attempt(header + "10 20\n30 4O\n"), HasSubstr("line 5: '4O' is not a number"));
    EXPECT_THAT(attempt(header + "100 200\n300\n"), HasSubstr("truncated"));
    EXPECT_THAT(attempt(header + "1 2\n3 4\n5\n"), HasSubstr("line 6: there are more values"));
    EXPECT_THAT(attempt("ncols 99999\nnrows 99999\ncellsize 1\n1\n"), HasSubstr("limit"));
    EXPECT_THAT(attempt("0,0,5\n1,0,5,5\n"), HasSubstr("line 2: expected 3 numbers"));
    EXPECT_THAT(attempt("0 0 1\n1.4 0.3 2\n2.1 5 3\n7.7 1.9 4\n3.3 2.6 4\n"),
                HasSubstr("not on a regular grid"));
}

TEST(ImportReal, EverySharedFileHasItsListedValues) {
    SKIP_WITHOUT_REAL_DATA();
    struct Listed {
        const char* name;
        glm::ivec2 samples;
        double scale, min, max, mean;
        std::size_t voids = 0;
    };
    for (const Listed& listed : std::vector<Listed>{
             {"unrealheightmap_gray16.png", {1280, 1280}, 65535, 0, 65528, 13043.136},
             {"islands_rgb.jpg", {512, 512}, 255, 0, 255, 56.196},
             {"irrlicht_rle8.bmp", {256, 256}, 255, 1, 251, 98.047},
             {"fuji_terrainrgb.png", {512, 512}, 1, 13.7, 3751, 929.258},
             {"rome_deg_i16_deflate_pred2.tif", {360, 360}, 1, 5, 115, 47.436},
             {"N44W072.hgt", {1201, 1201}, 1, 115, 1908, 530.267},
             {"west_bijou_gully.asc", {43, 89}, 1, 1680.779, 1725.433, 1708.478, 2739},
             {"gameplay_256.r16", {256, 256}, 65535, 4500, 48308, 21960.374},
             {"bgfx_f32_zip.exr", {1024, 1024}, 100, 0, 67.627, 23.969}}) {
        SCOPED_TRACE(listed.name);
        const HeightmapInfo info =
            must(importHeightmap({(realData() / "heightmaps" / listed.name).string()})).info;
        EXPECT_EQ(info.samples, listed.samples);
        EXPECT_EQ(info.metres, listed.scale == 1);
        EXPECT_NEAR(info.min * listed.scale, listed.min, 0.003);
        EXPECT_NEAR(info.max * listed.scale, listed.max, 0.003);
        EXPECT_NEAR(info.mean * listed.scale, listed.mean, 0.003);
        EXPECT_EQ(info.voids, listed.voids);
    }
}

}  // namespace
}  // namespace talus::test
