// What a file's values mean: voids, units and colour codes.

#include <glm/gtc/packing.hpp>

#include "place_fixture.hpp"
#include "talus/core/text.hpp"
#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

bool inHole(int column, int row) {
    return column >= 70 && column < 90 && row >= 50 && row < 60;
}

Grid<float> holed(float marker) {
    return gridOf(96, 72, [&](int c, int r) { return inHole(c, r) ? marker : valleyAt(c, r); });
}

TEST(ImportVoids, UndeclaredValuesOfAnyKindAreFoundAndCanBeKept) {
    const Folder folder;
    for (const float marker :
         {-999.0F, -1234.5F, -99.0F, 0.0F, 5000.0F, 9999.0F, 32767.0F, 65535.0F}) {
        const std::string path = writeRaster(folder / "a.tif", holed(marker), placed());
        const ImportedMap map = imported({path});
        EXPECT_EQ(map.info.voids, 200U) << marker;
        EXPECT_LT(errorFrom(map, valley()), 60) << marker;
        EXPECT_THAT(notesOf(map), HasSubstr("source.nodata"));
        EXPECT_EQ(imported({.path = path, .encoding = Encoding::Metres, .nodata = "none"})
                      .map->values(75, 55),
                  marker);
    }
    Grid<float> several = holed(-9999);
    several(1, 1) = several(2, 1) = -32768;
    several(40, 9) = 32767;
    several(41, 9) = -3.4e38F;
    EXPECT_EQ(imported({writeRaster(folder / "a.tif", std::move(several), placed())}).info.voids,
              204U);
}

TEST(ImportVoids, NamedValuesAndTheirFate) {
    const Folder folder;
    const std::string path = writeRaster(folder / "a.tif", holed(500.5), placed());
    EXPECT_EQ(imported({path}).info.voids, 0U);
    const ImportedMap sea = imported({.path = path, .nodata = "-1, 500.5", .voids = Voids::Sea});
    EXPECT_EQ(errorFrom(sea, holed(0)), 0);
    EXPECT_THAT(errorOf(importHeightmap({.path = path, .nodata = "x"})),
                HasSubstr("source.nodata: 'x'"));

    const auto island = [](float around) {
        return gridOf(96, 72, [=](int c, int r) {
            return std::hypot(c - 48, r - 36) < 25 ? 210 - 8 * std::hypot(c - 48, r - 36) : around;
        });
    };
    writeRaster(path, island(-9999), placed());
    EXPECT_EQ(errorFrom(imported({path}), island(0)), 0);
    EXPECT_GT(imported({.path = path, .voids = Voids::Fill}).map->values(0, 0), 9);
}

TEST(ImportVoids, RealGroundIsLeftAlone) {
    const Folder folder;
    const std::vector<std::function<double(int, int)>> lands{
        [](int c, int r) { return std::max(valleyAt(c, r), 450.0F); },         // a lake
        [](int c, int r) { return std::round(-10500 + 1500 * hills(c, r)); },  // a trench
        [](int c, int r) { return c < 60 ? 0 : 300 + valleyAt(c, r); },  // a cliff over a wide sea
        [](int c, int r) { return inHole(c, r) ? 1500 : valleyAt(c, r); },   // a tower
        [](int c, int r) { return c < 40 ? 0 : 60 + valleyAt(c, r) / 30; },  // a cliff coast
        [](int c, int r) {
            return inHole(c, r) ? 1883 : 2000 + valleyAt(c, r) / 2;
        },  // a crater lake
        [](int c, int r) { return inHole(c, r) ? 1800 : 1500 + valleyAt(c, r) / 30; },  // a mesa
        [](int c, int r) { return inHole(c, r) ? 100 : 0; }};
    for (const auto& land : lands)
        EXPECT_EQ(
            errorFrom(imported({writeRaster(folder / "a.tif", gridOf(96, 72, land), placed())}),
                      gridOf(96, 72, land)),
            0)
            << &land - lands.data();
    EXPECT_EQ(notesOf(imported({writeRaster(folder / "a.tif", valley(), placed())})), "");
}

TEST(ImportVoids, NoNeedleComesWithoutANote) {
    const Folder folder;
    for (const float spike : {-400.0F, 3000.0F, 880.0F}) {
        Grid<float> values = valley();
        values(40, 5) = spike;
        EXPECT_THAT(notesOf(imported({writeRaster(folder / "a.tif", std::move(values), placed())})),
                    HasSubstr(fmt::format("{} in column 40, row 5", spike)));
    }
    Grid<float> blurred = holed(-9999);
    for (int column = 70; column < 90; ++column)
        blurred(column, 60) =
            glm::mix(valleyAt(column, 60), -9999.0F, static_cast<float>(column - 69) / 21);
    EXPECT_LT(errorFrom(imported({writeRaster(folder / "a.tif", std::move(blurred), placed())}),
                        valley()),
              70);
}

TEST(ImportVoids, TransparencyIsAMaskUnlessItIsGraded) {
    const Folder folder;
    const auto voidsWith = [&](const std::function<int(int, int)>& alpha) {
        return imported({writeColours(folder / "a.png", {96, 72}, 2,
                                      [&](int c, int r) {
                                          return 256 * std::round(255 * hills(c, r)) + alpha(c, r);
                                      })})
            .info.voids;
    };
    EXPECT_EQ(voidsWith([](int c, int r) { return inHole(c, r) ? 0 : 255; }), 200U);
    EXPECT_EQ(voidsWith([](int c, int) { return c; }), 0U);
    EXPECT_EQ(voidsWith([](int, int) { return 0; }), 0U);
    const auto keyed = [](GDALRasterBandH band) { GDALSetRasterNoDataValue(band, 0); };
    EXPECT_EQ(imported({writeRaster(folder / "b.png", holed(0),
                                    {.driver = "PNG", .type = GDT_UInt16, .adjust = keyed})})
                  .info.voids,
              200U);
}

TEST(ImportUnits, EachGuessIsNotedAndCanBeOverridden) {
    const Folder folder;
    const std::string path = folder / "a.tif";
    const auto scaled = [](double gain, double offset) {
        return gridOf(96, 72, [=](int c, int r) { return offset + gain * hills(c, r); });
    };

    writeRaster(path, scaled(65535, 0), placed("GTiff", GDT_UInt16));
    EXPECT_LT(errorFrom(imported({path}), scaled(1, 0)), 1e-4);
    EXPECT_THAT(notesOf(imported({path})), HasSubstr("source.encoding"));
    EXPECT_LT(
        errorFrom(imported({.path = path, .encoding = Encoding::Centimetres}), scaled(655.35, 0)),
        0.01);

    writeRaster(path, scaled(0.9, 0.02), placed());
    EXPECT_TRUE(imported({path}).info.metres);
    EXPECT_FALSE(imported({.path = path, .encoding = Encoding::Normalized}).info.metres);

    writeRaster(path, scaled(5000, 3396000 - 3000), {});
    EXPECT_LT(errorFrom(imported({path}), scaled(5000, -3000)), 0.2);
    RasterSpec moon = placed();
    moon.adjust = [](GDALRasterBandH band) {
        GDALSetRasterScale(band, 0.0005);
        GDALSetRasterOffset(band, 1737.4);
        GDALSetRasterUnitType(band, "km");
    };
    EXPECT_LT(
        errorFrom(imported({writeRaster(path, scaled(8000, -6000), moon)}), scaled(4000, -3000)),
        0.01);

    writeRaster(path, valley(), {.transform = {{-20, 0.05, 0, 1.8, 0, -0.05}}});
    EXPECT_NEAR(imported({path}).world.size, 95 * 0.05 * 111319.5, 1);
    EXPECT_THAT(notesOf(imported({path})), HasSubstr("source.cells"));
    EXPECT_NEAR(imported({.path = path, .cells = CellUnit::Metres}).world.size, 4.75, 1e-9);
    // A table-top scan has small cells too, but gentle slopes.
    writeRaster(path, scaled(0.2, 3), {.transform = {{0, 0.01, 0, 1, 0, -0.01}}});
    EXPECT_NEAR(imported({path}).world.size, 0.95, 1e-9);
}

TEST(ImportColours, CodesAreToldFromTints) {
    const Folder folder;
    const auto read = [&](const std::function<double(int, int)>& code) {
        return imported({writeColours(folder / "a.png", {96, 72}, 3, code)});
    };
    const auto land = [](double low, double high) {
        return [=](int c, int r) { return low + (high - low) * hills(c, r); };
    };
    for (const auto& [low, high] : {std::pair(-5500, -3600), {-3000, 800}, {200, 900}}) {
        const ImportedMap map = read([&, height = land(low, high)](int c, int r) {
            return inHole(c, r) ? 10 : (height(c, r) + 10000) * 10;
        });
        EXPECT_NEAR(map.map->values(3, 2), land(low, high)(3, 2), 0.06) << low;
        EXPECT_EQ(map.info.voids, 200U) << low;
    }
    for (const auto& [low, high] : {std::pair(200, 900), {-20, 60}, {900, 3700}})
        EXPECT_LT(errorFrom(read([height = land(low, high)](int c, int r) {
                                return 0x1000000 + 100 * height(c, r);
                            }),
                            gridOf(96, 72, land(low, high))),
                  0.006)
            << low;
    const ImportedMap coast =
        read([&](int c, int r) { return inHole(c, r) ? 0x800000 : 100 * land(700, 800)(c, r); });
    EXPECT_THAT(coast.info.format, HasSubstr("GSI"));
    EXPECT_EQ(coast.info.voids, 200U);

    EXPECT_LT(errorFrom(read([](int c, int r) { return 256 * std::round(65535 * hills(c, r)); }),
                        gridOf(96, 72, hills)),
              1e-5);
    EXPECT_LT(
        errorFrom(read([](int c, int r) { return 0xffffff * hills(c, r); }), gridOf(96, 72, hills)),
        1e-6);
    EXPECT_LT(
        errorFrom(read([](int c, int r) { return 0x400000 + 256 * std::round(255 * hills(c, r)); }),
                  gridOf(96, 72, hills)),
        0.002);
    const ImportedMap tinted = read([](int c, int r) {
        return 65536 * std::round(255 * hills(c, r)) + 256 * std::round(200 - 120 * hills(c, r)) +
               40;
    });
    EXPECT_FALSE(tinted.info.metres);
    EXPECT_THAT(notesOf(tinted), HasSubstr("colour picture"));
}

TEST(ImportRawKinds, ChannelsAndWideOrHalfSamples) {
    const Folder folder;
    for (const glm::ivec2 size : {glm::ivec2(129), {160, 96}}) {
        const auto check = [&](const char* kind, double gain, double offset, double slack,
                               auto pixelOf) {
            std::string bytes;
            for (const float share : gridOf(size.x, size.y, hills))
                bytes += bytesOf(pixelOf(share));
            const ImportedMap map = imported({folder.write("a.raw", bytes)});
            EXPECT_LE(
                errorFrom(map, gridOf(size.x, size.y,
                                      [&](int c, int r) { return offset + gain * hills(c, r); })),
                slack)
                << kind << " was read as " << map.info.format;
        };
        const auto byte = [](float share) {
            return static_cast<std::uint8_t>(std::lround(255 * share));
        };
        const auto word = [](float share) {
            return static_cast<std::uint16_t>(std::lround(65535 * share));
        };
        check("RGB", 1, 0, 0.002, [&](float v) { return std::array{byte(v), byte(v), byte(v)}; });
        check("grey and alpha", 1, 0, 0.002, [&](float v) { return std::array{byte(v), byte(1)}; });
        check("RGBA16", 1, 0, 1e-5, [&](float v) {
            return std::array{word(v), word(v), word(v), word(1)};
        });
        check("float RGB", 1, 0, 0, [](float v) { return std::array{v, v, v}; });
        check("half", 700, 200, 0.26,
              [](float v) { return std::array{glm::packHalf1x16(200 + 700 * v)}; });
        check("half fractions", 1, 0, 5e-4,
              [](float v) { return std::array{glm::packHalf1x16(v)}; });
        check("int32", 4000, -500, 1,
              [](float v) { return std::array{static_cast<std::int32_t>(4000 * v - 500)}; });
        check("uint32", 1, 0, 1e-6,
              [](float v) { return std::array{static_cast<std::uint32_t>(4294967295.0 * v)}; });
        check("double", 700, 200, 1e-3, [](float v) { return std::array{200 + 700.0 * v}; });
        check("uint16 in the range of halves", 2200.0 / 65535, 23000.0 / 65535, 2e-5,
              [](float v) { return std::array{static_cast<std::uint16_t>(23000 + 2200 * v)}; });
    }
}

TEST(ImportRules, AProjectOfReleaseOneKeepsItsReadingUntilItIsChanged) {
    const Folder folder;
    writeRaster(folder / "a.tif", holed(-999), placed());
    const std::string path = folder.write(
        "a.talus",
        R"({"format": "talus", "version": 1, "world": {"size": 950, "height": 1899, "resolution": 96},
    "source": {"path": "a.tif", "low": -999, "high": 900, "base": -999}})");
    const Opened old({path});
    EXPECT_EQ(largestDifference(old.terrain.heights->metres, holed(-999)), 0);
    must(saveProject(old.project, path));
    EXPECT_EQ(largestDifference(Opened({path}).terrain.heights->metres, holed(-999)), 0);

    const Opened corrected({.file = path,
                            .assignments = {"source.rules=2", "world.height=1", "source.low=0",
                                            "source.high=1", "source.base=0"}});
    EXPECT_LT(largestDifference(corrected.terrain.heights->metres, valley()), 60);
    must(saveProject(Opened({folder / "a.tif"}).project, path));
    EXPECT_LT(largestDifference(Opened({path}).terrain.heights->metres, valley()), 60);
}

TEST(ImportReal, EveryReportedFileHasItsExpectedValues) {
    SKIP_WITHOUT_REAL_DATA();
    const fs::path folder = realData() / "inputs";
    const std::string table = contentsOf(folder / "expected.tsv");
    const std::vector<std::string_view> lines = split(trimmed(table), '\n');
    ASSERT_GT(lines.size(), 40U);
    for (const std::string_view line : std::span(lines).subspan(1)) {
        SCOPED_TRACE(line);
        std::vector<std::string_view> cells = split(line, '\t');
        cells.resize(13);
        const Result<ImportedMap> map = importHeightmap({(folder / cells[0]).string()});
        if (cells[2].empty()) {
            EXPECT_THAT(map ? notesOf(*map) : errorOf(map), HasSubstr(std::string(cells[12])));
            continue;
        }
        ASSERT_TRUE(map) << errorOf(map);
        const HeightmapInfo& info = map->info;
        const auto expect = [&](int cell, double value, double slack) {
            if (!cells[cell].empty()) {
                EXPECT_NEAR(value, std::stod(std::string(cells[cell])), slack) << cell;
            }
        };
        const double slack = 0.002 * (info.max - info.min);
        const double depth = map->world.size * map->map->depthOverWidth;
        expect(2, info.samples.x, 0);
        expect(3, info.samples.y, 0);
        expect(5, info.min, slack);
        expect(6, info.max, slack);
        expect(7, info.mean, slack);
        expect(8, static_cast<double>(info.voids), 0);
        expect(9, map->world.size, map->world.size / 100);
        expect(10, depth, depth / 100);
        EXPECT_TRUE(cells[4].empty() || info.metres);
        const auto summit = std::ranges::max_element(map->map->values) - map->map->values.begin();
        EXPECT_TRUE(cells[11].empty() || cells[11] == fmt::format("{},{}", summit / info.samples.x,
                                                                  summit % info.samples.x));
    }
}

TEST(ImportText, SpacesMayPartTheThousandsOfANumber) {
    const auto heightAt = [](int c, int r) { return c == 2 ? -1200.5 - r : 990.5 + 7 * c + r; };
    for (const std::string space : {" ", "\u00a0", "\u202f", "\u2009", "\xa0"}) {
        const auto number = [&](double value) {
            std::string text = fmt::format("{:.1f}", std::abs(value));
            text[text.size() - 2] = ',';
            for (std::ptrdiff_t at = std::ssize(text) - 5; at > 0; at -= 3) text.insert(at, space);
            return value < 0 ? "\u2212" + text : text;
        };
        std::string points;
        std::string matrix;
        for (int r = 0; r < 8; ++r) {
            for (int c = 0; c < 12; ++c) {
                points += fmt::format("{};{};{}\r\n", number(500005 + 10 * c),
                                      number(5199995 - 10 * r), number(heightAt(c, r)));
                matrix += number(heightAt(c, r)) + (c == 11 ? "\n" : ";");
            }
        }
        const Folder folder;
        for (const std::string& text : {"x;y;z\r\n" + points, points, matrix}) {
            const ImportedMap map =
                imported({.path = folder.write("a.csv", text), .nodata = "none"});
            EXPECT_EQ(errorFrom(map, gridOf(12, 8, heightAt)), 0) << text.substr(0, 40);
            EXPECT_EQ(map.world.size == 110, text != matrix);
        }
    }
}

TEST(ImportMeaning, AProjectedMapKeepsItsSizeOnAPoleAndOnTheDateLine) {
    const Folder folder;
    const auto size = [&](int epsg, glm::dvec2 middle, int rules = kLatestImportRules) {
        const ImportedMap map =
            imported({.path = writeRaster(
                          folder / "a.tif", valley(101, 101),
                          {.transform = {{middle.x - 5050, 100, 0, middle.y + 5050, 0, -100}},
                           .epsg = epsg}),
                      .rules = rules});
        EXPECT_NEAR(map.map->depthOverWidth, 1, 1e-3) << epsg;
        return map.world.size;
    };
    // The scale factors at the poles are those of the EPSG registry.
    EXPECT_NEAR(size(3031, {0, 0}), 10000 / 0.97277, 1);
    EXPECT_NEAR(size(3413, {20, -10}), 10000 / 0.96986, 1);
    EXPECT_NEAR(size(3832, {3339584.72, 0}), 10000, 1);  // 180 degrees on the equator
    EXPECT_NEAR(size(3031, {0, 0}, kSecondImportRules), 10000 / 0.97277 * std::numbers::pi / 2, 5);
}

TEST(ImportRules, AnImportNodeOfReleaseTwoKeepsItsReading) {
    const Folder folder;
    const auto rulesIn = [](const std::string& path) {
        Project project = must(loadProject(path));
        return findNode(project.terrain.graph, "a")->options.image().rules;
    };
    const std::string path = folder.write("a.talus", R"({"format": "talus", "version": 2,
        "nodes": {"a": {"kind": "import", "path": "a.tif"}}})");
    EXPECT_EQ(rulesIn(path), 2);
    Project project = must(loadProject(path));
    must(saveProject(project, path));
    EXPECT_EQ(rulesIn(path), 2);
    must(setValues(project, std::vector<std::string>{"nodes.a.rules=3"}));
    must(saveProject(project, path));
    EXPECT_EQ(rulesIn(path), 3);
}

TEST(ImportRules, NodesThatReadOneFileByOtherRulesEachGetTheirOwnMap) {
    const Folder folder;
    const std::string grey = folder.write("b.pgm", hillsPgm(20, 20));
    Project project;
    must(setValues(project,
                   std::vector<std::string>{"nodes.old.kind=import", "nodes.old.path=" + grey,
                                            "nodes.old.rules=2", "nodes.new.kind=import",
                                            "nodes.new.path=" + grey}));
    const ProjectFiles files = must(ProjectLoader().load(project));
    const ClimateOptions climate;
    const EvalContext context{project.terrain.world, 0, project.terrain.source, files.terrain,
                              climate};
    for (const LoadedFile& loaded : files.all) {
        const auto& own = std::get<std::shared_ptr<const ImportedMap>>(loaded.contents);
        EXPECT_EQ(context.image(loaded.reference.file), own->map.get()) << loaded.reference.key;
    }
    EXPECT_EQ(files.terrain.images.size(), 2);
}

}  // namespace
}  // namespace talus::test
