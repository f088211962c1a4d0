// Maps that stay on disk.

#include <gdal_utils.h>
#include <glm/geometric.hpp>

#include "export_fixture.hpp"
#include "gdal_fixture.hpp"
#include "render_fixture.hpp"
#include "talus/io/import/mosaic/overview_cache.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/lod/clipmap.hpp"
#include "talus/lod/geometric_error.hpp"
#include "talus/project/views/framing.hpp"

namespace talus::test {
namespace {

constexpr glm::ivec2 kStreamedTile(1500, 700);
constexpr int kStreamedSystem = 32632;
const Georeference kStreamedPlace{{400000, 30, 0, 5300000, 0, -30}};

float streamedGround(double column, double row) {
    return static_cast<float>(900 + 500 * std::sin(column / 170) * std::cos(row / 130) +
                              60 * std::sin(column / 19 + row / 23));
}

/// As gdalbuildvrt makes it.
std::string writeVrt(const std::string& path, const std::vector<std::string>& sources) {
    std::vector<const char*> names;
    std::ranges::transform(sources, std::back_inserter(names),
                           [](const std::string& name) { return name.c_str(); });
    GDALClose(GDALBuildVRT(path.c_str(), static_cast<int>(names.size()), nullptr, names.data(),
                           nullptr, nullptr));
    return path;
}

/// Three by two files, which make a map too long to be built whole.
struct StreamedMosaic {
    StreamedMosaic() {
        for (int i = 0; i < 6; ++i) {
            const glm::ivec2 first = kStreamedTile * glm::ivec2(i % 3, i / 3);
            RasterSpec spec{.transform = kStreamedPlace.from(first).transform,
                            .epsg = kStreamedSystem};
            const bool southFirst = i == 4;
            Grid<float> values = gridOf(kStreamedTile.x, kStreamedTile.y, [&](int c, int r) {
                return streamedGround(first.x + c, first.y + r);
            });
            if (southFirst) {
                values.flipRows();
                (*spec.transform)[3] -= 30 * kStreamedTile.y;
                (*spec.transform)[5] = 30;
            }
            writeRaster(tiles / fmt::format("{}.tif", i), std::move(values), spec);
        }
    }

    void open(std::vector<std::string> assignments = {}) {
        assignments.emplace_back("source.streamed=true");
        ProjectLoader loader;
        project = must(loader.open({.file = source, .assignments = assignments})).project;
        files = must(loader.load(project));
    }

    const WindowedMap& map() const { return *files.terrain.source->windowed->map; }

    std::string exported(std::string_view name, ExportOptions options) const {
        options.path = out / name;
        return must(exportTerrain(project, files, options)).files[0].string();
    }

    Folder tiles;
    Folder out;
    fs::path source = tiles.path();
    Project project;
    ProjectFiles files;
};

TEST(Streaming, EveryLevelLiesOnTheGroundAndTheFinestIsExact) {
    StreamedMosaic mosaic;
    mosaic.open();
    EXPECT_EQ(mosaic.files.source->info.samples, glm::ivec2(4500, 1400));
    EXPECT_NEAR(mosaic.project.terrain.world.size, 4499 * 30, 100);  // less the projection's scale
    EXPECT_TRUE(isStreamed(mosaic.project.terrain, mosaic.files.terrain));
    ASSERT_EQ(mosaic.map().coarsestLevel(), 2);
    for (int level = 0; level <= 2; ++level) {
        const glm::ivec2 samples = mosaic.map().samples(level);
        const Grid<float> values = must(mosaic.map().read(level, {{0, 0}, samples}, {}));
        EXPECT_EQ(std::ranges::count_if(values, [](float value) { return std::isnan(value); }), 0);
        // The ground rises up to 7 m a sample, and a reduced one may be half a sample aside.
        EXPECT_LE(largestDifference(
                      values,
                      gridOf(samples.x, samples.y,
                             [&](int c, int r) { return streamedGround(c << level, r << level); })),
                  level == 0 ? 0 : 6)
            << level;
    }
}

TEST(Streaming, ATileHasTheHeightsAndThePlaceOfTheWholeThroughAFilter) {
    StreamedMosaic mosaic;
    const std::vector<std::string> smoothed{"layers.0.kind=smooth", "layers.0.radius=200"};
    mosaic.open(smoothed);
    const ReadRaster tile = readRaster(
        mosaic.exported("a.tif", {.tiles = glm::ivec2(4, 2), .onlyTile = glm::ivec2(1, 1)}));
    const Opened whole({.file = mosaic.tiles.path(), .assignments = smoothed});
    const Window window{{4499 / 4, 1399 / 2}, {tile.values.columns(), tile.values.rows()}};
    EXPECT_LT(largestDifference(tile.values, cropped(whole.terrain.heights->metres, window)), 1e-3);
    EXPECT_GT(
        std::abs(tile.values(50, 50) - streamedGround(window.first.x + 50, window.first.y + 50)),
        0.01);
    EXPECT_THAT(tile.transform, testing::Pointwise(testing::DoubleNear(1e-6),
                                                   kStreamedPlace.from(window.first).transform));
}

TEST(Streaming, AMapOverTheLimitStreamsUnasked) {
    const Folder tiles;
    for (const int column : {0, 40000})
        writeRaster(
            tiles / fmt::format("{}.tif", column), Grid<float>(100, 100, 700),
            {.transform = kStreamedPlace.from({column, 0}).transform, .epsg = kStreamedSystem});
    const ImportedMap imported = must(importHeightmap({tiles.path().string()}));
    ASSERT_TRUE(imported.map->windowed);
    EXPECT_EQ(imported.world.resolution, 40100);
    const Grid<float> row = must(imported.map->windowed->read(0, {{39998, 50}, {4, 1}}, {}));
    EXPECT_THAT(row.row(0), testing::ElementsAre(0, 0, 700, 700));
}

TEST(Streaming, ADamagedOrVanishedFileIsANoticeAndAHole) {
    StreamedMosaic mosaic;
    mosaic.tiles.write("1.tif", contentsOf(mosaic.tiles / "1.tif").substr(0, 9));
    EXPECT_THAT(errorOf(importHeightmap({mosaic.tiles.path().string()})), HasSubstr("1.tif"));
    mosaic.open();
    EXPECT_THAT(mosaic.files.holes(), testing::ElementsAre(HasSubstr("1.tif leaves a hole")));

    fs::remove(mosaic.tiles / "3.tif");
    mosaic.tiles.write("5.tif", contentsOf(mosaic.tiles / "5.tif").substr(0, 5000));
    const ReadRaster all = readRaster(mosaic.exported("a.tif", {}));
    for (const glm::ivec2 at : {glm::ivec2(2000, 100), {100, 1300}, {4400, 1300}})
        EXPECT_EQ(all.values(at.x, at.y), 0) << at.x;
    EXPECT_EQ(all.values(2000, 1300), streamedGround(2000, 1300));
    EXPECT_THAT(mosaic.files.holes(), testing::ElementsAre(HasSubstr("1.tif leaves a hole"),
                                                           HasSubstr("3.tif leaves a hole"),
                                                           HasSubstr("5.tif leaves a hole")));
}

TEST(Streaming, AVrtHasHolesOnlyWhereItsFilesAreLost) {
    StreamedMosaic mosaic;
    const auto file = [&](int number) { return mosaic.tiles / fmt::format("{}.tif", number); };
    mosaic.source = writeVrt(mosaic.out / "all.vrt", {file(0), file(1), file(2), file(3), file(5)});
    const std::string first = contentsOf(file(0));
    fs::remove(file(0));
    mosaic.tiles.write("2.tif", "not a raster");
    mosaic.tiles.write("5.tif", contentsOf(file(5)).substr(0, 5000));
    EXPECT_THAT(errorOf(importHeightmap({mosaic.source.string()})), HasSubstr("0.tif"));

    mosaic.open();
    EXPECT_THAT(mosaic.files.holes(), testing::ElementsAre(HasSubstr("0.tif leaves a hole"),
                                                           HasSubstr("2.tif leaves a hole"),
                                                           HasSubstr("5.tif leaves a hole")));
    const Grid<float> expected = gridOf(4500, 1400, [](int c, int r) {
        const int number = c / kStreamedTile.x + 3 * (r / kStreamedTile.y);
        return number == 1 || number == 3 ? streamedGround(c, r) : 0;
    });
    EXPECT_EQ(largestDifference(readRaster(mosaic.exported("a.tif", {})).values, expected), 0);
    EXPECT_THAT(errorOf(exportTerrain(mosaic.project, mosaic.files, {.path = file(1)})),
                HasSubstr("source.path"));

    // A crop needs only its own files.
    const ImportedMap crop = must(
        importHeightmap({.path = mosaic.source.string(), .crop = "448000,5290100,457000,5297000"}));
    EXPECT_EQ(crop.info.samples, glm::ivec2(300, 230));

    // The hole was not cached.
    mosaic.tiles.write("0.tif", first);
    mosaic.open();
    EXPECT_NEAR(mosaic.files.terrain.source->values(50, 50), streamedGround(200, 200), 6);
}

TEST(Streaming, ATileIsBuiltAloneWithItsOwnImagery) {
    // Too long to be built whole, with stripes of eight samples over each end.
    StreamedMosaic mosaic;
    std::vector<std::string> pictures;
    for (const int column : {0, 39900}) {
        const RasterSpec spec{.type = GDT_Byte,
                              .transform = kStreamedPlace.from({column, 0}).transform,
                              .epsg = kStreamedSystem};
        pictures.push_back(writeRaster(mosaic.out / fmt::format("stripes{}.tif", column),
                                       gridOf(101, 100, [](int c, int) { return c / 8 % 2 * 200; }),
                                       spec));
    }
    writeRaster(mosaic.tiles / "far.tif", Grid<float>(101, 100, 700),
                {.transform = kStreamedPlace.from({39900, 0}).transform, .epsg = kStreamedSystem});
    const std::string imagery = "imagery.path=" + writeVrt(mosaic.out / "stripes.vrt", pictures);
    fs::remove(pictures[0]);
    mosaic.open({imagery, "imagery.opacity=1"});
    EXPECT_THAT(mosaic.files.holes(), testing::ElementsAre(HasSubstr("stripes0.tif is left out")));

    ExportOptions options{.tiles = glm::ivec2(100, 4), .onlyTile = glm::ivec2(99, 0)};
    EXPECT_EQ(readRaster(mosaic.exported("heights.tif", options)).values(350, 50), 700);
    options.map = MapKind::Color;
    const Grid<float> reds = readRaster(mosaic.exported("colors.png", options)).values;
    ASSERT_EQ(reds.columns(), 401);
    for (int column = 0; column < 100; ++column) {
        if (column % 8 == 0 || column % 8 == 7) continue;  // a pixel is a mean that reaches over
        EXPECT_NEAR(reds(300 + column, 50), column / 8 % 2 * 200, 1) << column;
    }
}

TEST(Streaming, ASmallVoidIsFilledAndAWideOneStaysAtEveryLevel) {
    const Folder folder;
    const std::string path =
        writeRaster(folder / "a.tif",
                    gridOf(4200, 1100,
                           [](int c, int r) {
                               const bool wide = c >= 540 && c < 900 && r >= 40 && r < 400;
                               const bool small = c >= 100 && c < 140 && r >= 100 && r < 140;
                               return wide || small ? NAN : 700.0F;
                           }),
                    {.transform = kStreamedPlace.transform, .epsg = kStreamedSystem});
    const ImportedMap imported = must(importHeightmap({.path = path, .streamed = true}));
    const WindowedSource& source = imported.map->windowed.value();
    for (int level = 0; level <= 2; ++level) {
        const Grid<float> values =
            must(source.read(level, {{0, 0}, glm::ivec2(1000 >> level)}, {}));
        EXPECT_NEAR(values(120 >> level, 120 >> level), 700, 0.01) << level;
        EXPECT_EQ(values(720 >> level, 220 >> level), 0) << level;
    }
}

TEST(Streaming, AWideVoidKeepsItsRimAcrossTheTilesThatItIsReadIn) {
    const Folder folder;
    const auto isHole = [](int c, int r) { return c >= 500 && c < 1040 && r >= 490 && r < 1030; };
    const std::string path =
        writeRaster(folder / "a.tif",
                    gridOf(4200, 1100, [&](int c, int r) { return isHole(c, r) ? NAN : 700.0F; }),
                    {.transform = kStreamedPlace.transform, .epsg = kStreamedSystem});
    const ImportedMap imported = must(importHeightmap({.path = path, .streamed = true}));
    const Grid<float> values =
        must(imported.map->windowed.value().read(0, {{0, 0}, {1100, 1100}}, {}));
    EXPECT_EQ(largestDifference(
                  values, gridOf(1100, 1100, [&](int c, int r) { return isHole(c, r) ? 0 : 700; })),
              0);
}

TEST(Streaming, ASavedProjectKeepsItsLandInPlaceWhenFilesComeOrGo) {
    StreamedMosaic mosaic;
    mosaic.open();
    const fs::path saved = mosaic.out / "saved.talus";
    must(saveProject(mosaic.project, saved));
    const Opened before({.file = saved});
    EXPECT_THAT(before.files.holes(), testing::IsEmpty());

    for (const char* western : {"0.tif", "3.tif"}) fs::remove(mosaic.tiles / western);
    writeRaster(mosaic.tiles / "east.tif", Grid<float>(100, 100, 700),
                {.transform = kStreamedPlace.from({4500, 0}).transform, .epsg = kStreamedSystem});
    fs::remove(mosaic.tiles / "1.tif");
    const Opened after({.file = saved});
    EXPECT_EQ(after.terrain.heights->size, before.terrain.heights->size);
    const Window left{{3000, 0}, {1500, 1400}};
    EXPECT_TRUE(cropped(after.terrain.heights->metres, left) ==
                cropped(before.terrain.heights->metres, left));
    EXPECT_EQ(after.terrain.heights->metres(100, 100), 0);
    EXPECT_THAT(after.files.holes(), testing::ElementsAre(HasSubstr("lacks 2 of its 6 files")));
    EXPECT_THAT(after.files.source->info.notes,
                testing::Contains(HasSubstr("beyond source.extent")));

    const Opened accepted({.file = saved, .assignments = {"source.extent="}});
    EXPECT_EQ(accepted.files.source->info.samples, glm::ivec2(3100, 1400));
    EXPECT_THAT(accepted.files.holes(), testing::IsEmpty());
    for (const char* extent : {"0,0,1000,1000", "1,2,3", "-1e300,-1e300,1e300,1e300"})
        EXPECT_THAT(
            errorOf(importHeightmap({.path = mosaic.tiles.path().string(), .extent = {extent}})),
            HasSubstr("source.extent"));
}

TEST(Streaming, LandWithAHoleDoesNotReplaceAnEarlierExport) {
    StreamedMosaic mosaic;
    mosaic.open();
    const std::string whole = contentsOf(mosaic.exported("a.r16", {}));
    mosaic.open();
    fs::remove(mosaic.tiles / "2.tif");
    EXPECT_THAT(
        errorOf(exportTerrain(mosaic.project, mosaic.files, {.path = mosaic.out / "a.r16"})),
        testing::AllOf(HasSubstr("a.r16"), HasSubstr("2.tif leaves a hole")));
    EXPECT_TRUE(contentsOf(mosaic.out / "a.r16") == whole);
}

TEST(Streaming, AChangedHeaderIsNotTakenFromTheCache) {
    const Folder folder;
    const std::string path = folder.write(
        "a.bil", std::string(std::size_t{2} * 40 * 40, '\0').replace(0, 80, std::string(80, '\1')));
    const auto corner = [&](std::string_view more) {
        folder.write(
            "a.hdr",
            fmt::format("NROWS 40\nNCOLS 40\nNBITS 16\nPIXELTYPE SIGNEDINT\nULXMAP 400000\n"
                        "ULYMAP 5300000\nXDIM 30\nYDIM 30\n{}",
                        more));
        return must(importHeightmap({.path = path, .nodata = "none", .streamed = true}))
            .map->values(5, 0);
    };
    EXPECT_EQ(corner(""), 257);
    EXPECT_EQ(corner("NODATA 257\n"), 0);
}

TEST(Streaming, AChangedFileIsNotTakenFromTheCache) {
    StreamedMosaic mosaic;
    mosaic.open();
    writeRaster(
        mosaic.tiles / "0.tif", Grid<float>(kStreamedTile.x, kStreamedTile.y, 123),
        {.type = GDT_Int16, .transform = kStreamedPlace.transform, .epsg = kStreamedSystem});
    mosaic.open();
    EXPECT_EQ(mosaic.files.terrain.source->values(50, 50), 123);
}

TEST(Streaming, TheCacheKeepsItsLimitAndDistrustsItsFiles) {
    constexpr std::uintmax_t kLimit = 1 << 20;
    const Folder folder;
    folder.write("mine.txt", "not the cache's");
    const OverviewCache cache(folder.path(), kLimit);
    for (int i = 0; i < 60; ++i) {
        cache.keep(std::to_string(i), Grid<float>(100, 100, static_cast<float>(i)));
        std::uintmax_t bytes = 0;
        for (const auto& entry : fs::directory_iterator(folder.path())) bytes += entry.file_size();
        ASSERT_LE(bytes, kLimit);
    }
    EXPECT_FALSE(cache.find("0", 100, 100));
    EXPECT_TRUE(cache.find("59", 100, 100) == Grid<float>(100, 100, 59));
    EXPECT_EQ(contentsOf(folder / "mine.txt"), "not the cache's");
    for (const std::string& name : folder.names())
        folder.write(name, std::string(contentsOf(folder / name).size(), 'x'));
    EXPECT_FALSE(cache.find("59", 100, 100));
    fs::remove_all(folder.path());
    cache.keep("again", Grid<float>(2, 2, 1));
    EXPECT_TRUE(cache.find("again", 2, 2));
}

using StreamedView = Rendering;

TEST_F(StreamedView, StaysWithinAPixelFromTheWholeMapToEyeHeight) {
    StreamedMosaic mosaic;
    mosaic.open();
    const Terrain whole = must(buildTerrain(mosaic.project.terrain, mosaic.files.terrain));
    Clipmap clipmap(mosaic.project.terrain, mosaic.files.terrain);
    const double ground = whole.heightAt({9000, 3000});
    for (const Camera& camera :
         {overview({}, whole, 16.0 / 9), Camera{{9000, 30000, 3000}, 70, -60},
          Camera{{9000, ground + 900, 3000}, 100, -15},
          Camera{{9000, ground + 2, 3000}, 250, -3}}) {
        const DrawablePtr drawable = must(clipmap.around(camera.position));
        EXPECT_TRUE(Clipmap::isCentred(drawable->terrain, camera.position));
        renderer.setTerrain(drawable);
        const Grid<float> seen = depths({.camera = camera, .size = {640, 360}});
        EXPECT_LT(geometricError(seen, camera, *whole.heights, 0.99), 1) << camera.position.y;
    }
    EXPECT_FALSE(Clipmap::isCentred(renderer.terrain()->terrain, {9000, 30000, 3000}));

    // It has no cracks, and ends at the map's edge.
    const Camera above = fromAbove(200000);
    renderer.setTerrain(must(clipmap.around(above.position)));
    const Grid<float> seen = depths({.camera = above, .size = {640, 360}});
    const glm::dvec2 pixels = whole.heights->size * above.focalLength(360) / (200000.0 - 900);
    EXPECT_NEAR(
        static_cast<double>(std::ranges::count_if(seen, [](float depth) { return depth > 0; })),
        pixels.x * pixels.y, 2 * (pixels.x + pixels.y));
    EXPECT_EQ(std::ranges::count(cropped(seen, {{320 - 80, 180 - 20}, {160, 40}}), 0.0F), 0);
}

TEST_F(StreamedView, ImageryIsAsSharpAsItsFileNearTheEye) {
    StreamedMosaic mosaic;
    // Stripes of 120 m, which an overview of the whole would blur to grey.
    const std::string stripes = writeRaster(
        mosaic.out / "stripes.tif", gridOf(9000, 600, [](int c, int) { return c / 8 % 2 * 255; }),
        {.type = GDT_Byte,
         .transform = {{400000, 15, 0, 5300000 - 16500, 0, -15}},
         .epsg = kStreamedSystem});
    mosaic.open({"imagery.path=" + stripes, "trees.enabled=false", "clouds.enabled=false",
                 "sky.enabled=false", "render.lighting=false"});
    const Heightfield lattice{{4500, 1400}, sizeFor(mosaic.project.terrain, mosaic.files.terrain)};
    Clipmap clipmap(mosaic.project.terrain, mosaic.files.terrain);
    const auto seenAt = [&](double column) {
        const glm::dvec2 at = lattice.worldAt({column, 700});
        const Camera camera{{at.x, streamedGround(column, 700) + 300, at.y}, 0, -90};
        renderer.setTerrain(must(clipmap.around(camera.position)));
        return brightness(picture(
            {camera, mosaic.project.sceneLook(), {33, 33}, View::Shaded, 0, mosaic.files.look})(
            16, 16));
    };
    EXPECT_LT(seenAt(2401.5), 20);
    EXPECT_GT(seenAt(2405.5), 150);
}

TEST_F(StreamedView, ThePlanetsCurveLowersTheHorizonAndKeepsAPlainDry) {
    constexpr double kEyeMetres = 20000;
    constexpr double kRadiusMetres = 6371e3;
    show(terrainOf(129, 2e6, [](double, double) { return 5; }));
    Frame frame{.camera = {{0, kEyeMetres + 5, 0}, 0, 0}, .size = {101, 400}};
    frame.look.sky.planetRadius = kRadiusMetres / 1000;
    const Grid<float> seen = depths(frame);
    int row = 0;
    while (seen(50, row) == 0) ++row;
    EXPECT_NEAR(row - 200,
                frame.camera.focalLength(400) *
                    std::tan(std::acos(kRadiusMetres / (kRadiusMetres + kEyeMetres))),
                1);

    frame.camera.pitch = -30;
    frame.look.render.surroundings = false;
    const Grid<Color> dry = picture(frame);
    frame.look.sea.enabled = true;
    frame.look.ground.beach = 0;
    const auto ground = [](const Grid<Color>& all) { return cropped(all, {{0, 100}, {101, 300}}); };
    EXPECT_LT(meanDifference(ground(picture(frame)), ground(dry)), 3);
}

TEST_F(StreamedView, TheSkyIsBlackFromOrbitAndAsEverFromTheGround) {
    show(terrainOf(129, 2e6, [](double, double) { return 5; }));
    const auto skyFrom = [&](double metres, double planetRadius) {
        Frame frame{.camera = {{0, metres, 0}, 0, 45}, .size = {33, 33}};
        frame.look.clouds.enabled = false;
        frame.look.sky.planetRadius = planetRadius;
        return brightness(picture(frame)(16, 16));
    };
    EXPECT_LT(skyFrom(400e3, 6371), 5);
    EXPECT_GT(skyFrom(400e3, 0), 50);
    EXPECT_NEAR(skyFrom(100, 6371), skyFrom(100, 0), 2);
}

}  // namespace
}  // namespace talus::test
