#ifndef _WIN32
#include <sys/resource.h>
#endif

#include <csignal>
#include <cstring>

#include "export_fixture.hpp"
#include "exr_fixture.hpp"
#include "gdal_fixture.hpp"
#include "talus/io/project_loader.hpp"

namespace talus::test {
namespace {

template <class T>
Grid<float> readHeaderless(const std::string& path, int side) {
    const std::string bytes = contentsOf(path);
    std::vector<T> values(std::size_t{1} * side * side);
    EXPECT_EQ(bytes.size(), values.size() * sizeof(T));
    std::memcpy(values.data(), bytes.data(), std::min(bytes.size(), values.size() * sizeof(T)));
    return gridOf(side, side, [&](int c, int r) { return values[r * side + c]; });
}

double numberAfter(const std::string& text, const std::string& label) {
    return std::stod(text.substr(text.find(label) + label.size()));
}

TEST(Export, HeightsReadBackInIndependentReaders) {
    const Exporting out;
    const HeightRange range = out.terrain.range;
    const auto coded = [&](double top) {
        return gridOf(129, 129, [&](int c, int r) {
            return top * (out.heights()(c, r) - range.min) / range.span();
        });
    };
    const ReadRaster png = readRaster(out.write("a.png"));
    EXPECT_TRUE(png.type == GDT_UInt16 && png.bands == 1);
    EXPECT_LT(largestDifference(png.values, coded(65535)), 0.52);
    EXPECT_LT(largestDifference(readRaster(out.write("a.bmp")).values, coded(255)), 0.51);
    EXPECT_TRUE(readHeaderless<std::uint16_t>(out.write("a.r16"), 129) == png.values);
    EXPECT_LT(largestDifference(readHeaderless<float>(out.write("a.r32"), 129), coded(1)), 1e-6);
    EXPECT_TRUE(readExr(out.write("a.exr")) == out.heights());
    const ReadRaster tiff = readRaster(out.write("a.TIF"));
    EXPECT_TRUE(tiff.values == out.heights());
    EXPECT_EQ(tiff.transform[1], 2000.0 / 128);
}

TEST(Export, ARoundTripKeepsTheScale) {
    const Exporting out;
    for (const auto& [name, target] : {std::pair("a.png", ExportTarget::Any),
                                       {"a.r16", ExportTarget::Any},
                                       {"a.r32", ExportTarget::Any},
                                       {"a.exr", ExportTarget::Any},
                                       {"a.tif", ExportTarget::Any},
                                       {"u.raw", ExportTarget::Unity}}) {
        const Exporting back(ProjectRequest{out.write(name, {.target = target})});
        EXPECT_LT(largestDifference(back.heights(), out.heights()),
                  out.terrain.range.span() / 65535)
            << name;
        EXPECT_NEAR(back.terrain.heights->size.y, 2000, 1e-6) << name;
    }
}

TEST(Export, SixteenBitCodesComeOutAsTheyWentIn) {
    const Folder folder;
    const Grid<float> codes =
        gridOf(70, 45, [](int c, int r) { return std::round(9000 + 30000 * hills(c, r)); });
    const Exporting out(
        ProjectRequest{writeRaster(folder / "in.png", codes.copy(), {"PNG", GDT_UInt16})});
    EXPECT_TRUE(readRaster(out.write("out.png")).values == codes);
    EXPECT_THAT(errorOf(exportTerrain(out.project, out.files, {folder / "in.png"})),
                HasSubstr("the project reads this file"));
}

TEST(Export, GeoTiffKeepsItsPlace) {
    const Folder folder;
    const std::array<double, 6> transform{12.5, 0.001, 0, 42, 0, -0.001};
    const Exporting out(ProjectRequest{writeRaster(
        folder / "in.tif", gridOf(41, 31, [](int c, int r) { return 500 * hills(c, r); }),
        {.transform = transform, .epsg = 4326})});
    const ReadRaster whole = readRaster(out.write("a.tif"));
    EXPECT_THAT(whole.transform, testing::Pointwise(testing::DoubleNear(1e-12), transform));
    EXPECT_THAT(whole.wkt, HasSubstr("4326"));
    out.write("t.tif", {.tiles = {{2, 2}}});
    const ReadRaster tile = readRaster(out.folder / "t_x1_y1.tif");
    EXPECT_NEAR(tile.transform[0], 12.52, 1e-12);
    EXPECT_NEAR(tile.transform[3], 41.985, 1e-12);
}

TEST(Export, ThePrintedNumbersRebuildTheHeightsInEachEngine) {
    const Exporting out(200);
    const float northEast = out.heights()(199, 0);

    const std::string unreal = must(out.attempt("ue", {.target = ExportTarget::Unreal})).summary;
    const Grid<float> codes = readRaster(out.folder / "ue.png").values;
    ASSERT_EQ(codes.columns(), 253);
    EXPECT_NEAR(numberAfter(unreal, "Scale X") * 252, 200000, 0.1);
    EXPECT_NEAR((numberAfter(unreal, "Location Z") +
                 (codes(252, 0) - 32768) / 128 * numberAfter(unreal, "Scale Z")) /
                    100,
                northEast, 0.03);

    const std::string unity = must(out.attempt("unity", {.target = ExportTarget::Unity})).summary;
    const float code = readHeaderless<std::uint16_t>(out.folder / "unity.raw", 257)(256, 256);
    EXPECT_NEAR(numberAfter(unity, "Position Y") + code / 65536 * numberAfter(unity, "  Y "),
                northEast, 0.02);

    const std::string godot = must(out.attempt("godot", {.target = ExportTarget::Godot})).summary;
    const Grid<float> metres = readExr(out.folder / "godot.exr");
    ASSERT_EQ(metres.rows(), 256);
    EXPECT_NEAR(metres(255, 0), northEast, 1e-3);
    EXPECT_NEAR(numberAfter(godot, "Vertex Spacing") * 255, 2000, 0.1);
    EXPECT_THAT(errorOf(out.attempt("a.png", {.target = ExportTarget::Godot})),
                HasSubstr("must end in .exr"));
}

TEST(Export, GodotGetsSquareCellsForAnOblongWorld) {
    const Folder folder;
    const Exporting out(ProjectRequest{
        writeRaster(folder / "in.tif", gridOf(64, 22, [](int, int r) { return 100 + 10 * r; }),
                    {.transform = {{0, 10, 0, 0, 0, -10}}})});
    EXPECT_TRUE(readExr(out.write("a.exr", {.target = ExportTarget::Godot})) ==
                gridOf(64, 64, [](int, int r) { return 100 + 10 * std::min(r, 21); }));
}

TEST(Export, TilesShareEdgesAndOneRange) {
    const Exporting out(101);
    for (const MapKind map : {MapKind::Height, MapKind::Normals, MapKind::Occlusion}) {
        const Grid<float> whole = readRaster(out.write("whole.png", {.map = map})).values;
        out.write("t.png", {.map = map, .tiles = {{3, 2}}});
        for (int y = 0, top = 0; y < 2; ++y, top += 50) {
            int left = 0;
            for (int x = 0; x < 3; ++x) {
                const Grid<float> tile =
                    readRaster(out.folder / fmt::format("t_x{}_y{}.png", x, y)).values;
                EXPECT_TRUE(tile == gridOf(tile.columns(), 51,
                                           [&](int c, int r) { return whole(left + c, top + r); }));
                left += tile.columns() - 1;
            }
            EXPECT_EQ(left, 100);
        }
    }
}

TEST(Export, MapsOfAPlaneHaveTheValuesOnPaper) {
    const Folder folder;
    // It rises 3 m in 4 towards the south, so it faces north: its normal is (0, 0.8, -0.6).
    const Exporting out(ProjectRequest{
        writeRaster(folder / "in.tif", gridOf(9, 9, [](int, int r) { return 100 + 3 * r; }),
                    {.transform = {{0, 4, 0, 0, 0, -4}}})});
    const auto value = [&](MapKind map, int band) {
        return readRaster(out.write("m.png", {.map = map}), band).values(4, 4);
    };
    EXPECT_NEAR(value(MapKind::Normals, 1), 127.5, 0.5);
    EXPECT_NEAR(value(MapKind::Normals, 2), 255 * 0.8, 0.5);
    EXPECT_NEAR(value(MapKind::NormalsDirectX, 2), 255 * 0.2, 0.5);
    EXPECT_NEAR(value(MapKind::Normals, 3), 255 * 0.9, 0.51);
    EXPECT_NEAR(value(MapKind::Slope, 1), 65535 * 0.2, 1);
    EXPECT_NEAR(value(MapKind::Hillshade, 1), 255 * (0.8 * std::sqrt(0.5) + 0.3), 0.5);
}

TEST(Export, WeightsSumToOne) {
    const Exporting out;
    Grid<float> sum(129, 129, 0);
    for (const fs::path& path : must(out.attempt("w.png", {.map = MapKind::Weights})).files) {
        const ReadRaster layer = readRaster(path.string());
        EXPECT_EQ(layer.type, GDT_Byte);
        for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += layer.values[i];
    }
    EXPECT_TRUE(sum == Grid<float>(129, 129, 255));
}

TEST(Export, AFullDiskOrACancelLeavesTheOldFileAlone) {
    const Exporting out(257);
    Project larger = out.project;
    larger.terrain.world.resolution = 1025;

    for (const char* name :
         {"a.png", "a.bmp", "a.r16", "a.exr", "a.tif", "a.glb", "a.obj", "a.stl"}) {
        [[maybe_unused]] const auto size = fs::file_size(out.write(name));
        fs::remove(out.folder / (name + std::string(".json")));
        out.folder.write(name, "precious");
#ifndef _WIN32  // which has no limit on file sizes
        std::signal(SIGXFSZ, SIG_IGN);
        for (const rlim_t room : {size / 3, size - 10}) {
            rlimit limit{room, RLIM_INFINITY};
            ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &limit), 0);
            const std::string error = errorOf(out.attempt(name));
            limit.rlim_cur = RLIM_INFINITY;
            setrlimit(RLIMIT_FSIZE, &limit);
            EXPECT_THAT(error, HasSubstr(name + std::string(": cannot be written")));
        }
#endif
        expectCancelStops(0.35F, [&](const Progress& progress) {
            fs::remove(out.folder / (name + std::string(".json")));
            out.folder.write(name, "precious");
            ExportOptions options{.path = out.folder / name};
            return exportTerrain(larger, {}, options, progress);
        });
        EXPECT_EQ(contentsOf(out.folder / name), "precious");
        EXPECT_THAT(out.folder.names(), testing::ElementsAre(name));
        fs::remove(out.folder / name);
    }
    // The last tile cannot be written, so none is.
    fs::create_directory(out.folder / "t_x1_y0.png");
    EXPECT_FALSE(out.attempt("t.png", {.tiles = {{2, 1}}}));
    EXPECT_THAT(out.folder.names(), testing::ElementsAre("t_x1_y0.png"));
}

TEST(Export, ASixteenBitTiffHoldsThePngsCodesAndDeclaresTheirScale) {
    const Exporting world;
    const std::string path = world.write("a.tif", {.bits = 16});
    const ReadRaster tiff = readRaster(path);
    EXPECT_EQ(tiff.type, GDT_UInt16);
    EXPECT_LE(largestDifference(tiff.values, readRaster(world.write("a.png")).values), 1);
    fs::remove(path + ".json");
    const ImportedMap again = must(importHeightmap({path}));
    EXPECT_LT(largestDifference(again.map->values, world.heights()),
              world.terrain.range.span() / 65535);
    EXPECT_EQ(readRaster(world.write("n.tif", {.map = MapKind::Normals, .bits = 16})).bands, 3);
    EXPECT_EQ(readRaster(world.write("b.tif", {.bits = 32})).type, GDT_Float32);
    EXPECT_THAT(errorOf(world.attempt("c.tif", {.bits = 8})), HasSubstr("must be 16 or 32"));
    EXPECT_THAT(errorOf(world.attempt("c.png", {.bits = 16})), HasSubstr("only for .tif"));
}

}  // namespace
}  // namespace talus::test
