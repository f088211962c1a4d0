// What the bands of a picture mean, and where its tiles lie.

#include <glm/geometric.hpp>

#include "place_fixture.hpp"

namespace talus::test {
namespace {

using Rgb = glm::dvec3;

/// Water, forest, sand and road, from the north-west.
const std::array<Rgb, 4> kQuarters{{{30, 60, 130}, {40, 90, 35}, {190, 170, 130}, {110, 110, 115}}};

Rgb colourAtUtm(glm::dvec2 at) {
    return kQuarters[(at.x > 500480 ? 1 : 0) + (at.y < 5199640 ? 2 : 0)];
}

struct BandSpec {
    std::function<double(glm::dvec2 position)> valueAt;
    const char* name = "";
    GDALColorInterp label = GCI_Undefined;
};

/// One band of the quarters, through `encode`.
BandSpec quarterBand(int part, const char* name = "", GDALColorInterp label = GCI_Undefined,
                     const std::function<double(double)>& encode = std::identity()) {
    return {[=](glm::dvec2 at) { return encode(colourAtUtm(at)[part]); }, name, label};
}

std::vector<BandSpec> quarterBands(const std::function<double(double)>& encode = std::identity()) {
    return {quarterBand(0, "", GCI_Undefined, encode), quarterBand(1, "", GCI_Undefined, encode),
            quarterBand(2, "", GCI_Undefined, encode)};
}

std::string writeBands(const std::string& path, const std::vector<BandSpec>& bands,
                       const RasterSpec& spec, glm::ivec2 size = {96, 72},
                       const std::function<void(GDALDatasetH)>& finish = {}) {
    GDALAllRegister();
    GDALDatasetH file = GDALCreate(GDALGetDriverByName("GTiff"), path.c_str(), size.x, size.y,
                                   static_cast<int>(bands.size()), spec.type, nullptr);
    finish ? finish(file) : place(file, spec);
    for (int i = 0; i < std::ssize(bands); ++i) {
        GDALRasterBandH band = GDALGetRasterBand(file, i + 1);
        if (bands[i].label != GCI_Undefined) GDALSetRasterColorInterpretation(band, bands[i].label);
        GDALSetDescription(band, bands[i].name);
        if (spec.adjust) spec.adjust(band);
    }
    for (int i = 0; i < std::ssize(bands); ++i) {
        Grid<float> values = gridOf(size.x, size.y, [&](int c, int r) {
            return bands[i].valueAt(Georeference{*spec.transform}.mapPosition({c + 0.5, r + 0.5}));
        });
        EXPECT_EQ(GDALRasterIO(GDALGetRasterBand(file, i + 1), GF_Write, 0, 0, size.x, size.y,
                               values.begin(), size.x, size.y, GDT_Float32, 0, 0),
                  CE_None);
    }
    GDALClose(file);
    return path;
}

/// A picture as a project drapes it on a map.
struct Draped {
    Draped(const std::string& map, const std::string& picture,
           std::vector<std::string> settings = {}) {
        settings.push_back("imagery.path=" + picture);
        ProjectLoader loader;
        files =
            must(loader.load(must(loader.open({.file = map, .assignments = settings})).project));
        for (const std::string& note : files.notes()) notes += note;
    }

    glm::dvec4 at(double east, double south) const {
        const Imagery& texels = *files.look.imagery;
        return texels(static_cast<int>(east * texels.columns()),
                      static_cast<int>(south * texels.rows()));
    }

    /// The largest distance, beside the middle, from opaque quarters of these colours.
    double errorFrom(const std::array<Rgb, 4>& quarters = kQuarters) const {
        double worst = 0;
        for (const double away : {0.03, 0.25, 0.49}) {
            for (int i = 0; i < 4; ++i)
                worst = std::max(worst, glm::distance(at(0.5 + (i % 2 == 0 ? -away : away),
                                                         0.5 + (i < 2 ? -away : away)),
                                                      glm::dvec4(quarters[i], 255)));
        }
        return worst;
    }

    ProjectFiles files;
    std::string notes;
};

struct ImageryFiles : testing::Test {
    Folder folder;
    std::string map = writeRaster(folder / "map.tif", valley(), placed());
    std::string picture = folder / "picture.tif";
};

/// A sensor's values for a brightness. The 190 of sand is then half of white.
double reflectanceOf(double brightness) {
    return 0.6 * std::pow(brightness / 255, 2.2);
}

TEST_F(ImageryFiles, BandsGoByTheirNamesOrTheSetting) {
    const auto nothing = [](glm::dvec2) { return 77; };
    for (const auto& [red, green, blue, other] : {std::array{"B4", "B3", "B2", "B8"},
                                                  {"SR_B4", "SR_B3", "SR_B2", "SR_B5"},
                                                  {"Red", "Green", "Blue", "Red Edge"},
                                                  {"R", "G", "B", "N"}}) {
        writeBands(
            picture,
            {{nothing, other}, quarterBand(2, blue), quarterBand(1, green), quarterBand(0, red)},
            placed("GTiff", GDT_UInt16));
        const Draped draped(map, picture);
        EXPECT_EQ(draped.errorFrom(), 0) << red;
        EXPECT_THAT(draped.notes, HasSubstr("Bands 4, 3 and 2 were taken"));
    }
    EXPECT_EQ(Draped(map, picture, {"imagery.bands=n, r,3"}).at(0.2, 0.2),
              glm::dvec4(77, 30, 60, 255));

    writeBands(picture, {quarterBand(2), quarterBand(1), quarterBand(0)},
               placed("GTiff", GDT_Byte));
    EXPECT_GT(Draped(map, picture).errorFrom(), 100);
    EXPECT_EQ(Draped(map, picture, {"imagery.bands=3,2,1"}).errorFrom(), 0);
    Project project = Opened({map}).project;
    for (const auto& [bands, cause] :
         {std::pair("3,2,9", "no band '9'"), {"1,2", "one band, three"}}) {
        project.look.imagery = {.path = picture, .reading = {bands}};
        EXPECT_THAT(errorOf(ProjectLoader().load(project)), HasSubstr(cause));
    }
}

TEST_F(ImageryFiles, InfraredIsNoAlphaButAMaskIs) {
    std::vector<BandSpec> bands = quarterBands();
    bands.push_back(
        {[](glm::dvec2 at) { return colourAtUtm(at).y + std::fmod(at.x, 37); }, "", GCI_AlphaBand});
    writeBands(picture, bands, placed("GTiff", GDT_Byte));
    EXPECT_EQ(Draped(map, picture).errorFrom(), 0);
    EXPECT_THAT(Draped(map, picture).notes, HasSubstr("imagery.bands=1,2,3,4 makes it alpha"));
    EXPECT_LT(Draped(map, picture, {"imagery.bands=1,2,3,4"}).at(0.2, 0.2).a, 100);

    bands[3].valueAt = [](glm::dvec2 at) { return at.x < 500700 ? 0 : 255; };
    const Draped masked(map, writeBands(picture, bands, placed("GTiff", GDT_Byte)));
    EXPECT_EQ(masked.at(0.2, 0.2).a, 0);
    EXPECT_EQ(masked.at(0.9, 0.2).a, 255);
    EXPECT_EQ(masked.notes, "");
}

TEST_F(ImageryFiles, ASensorsValuesAreScaledAsDeclaredAndBrightened) {
    std::array<Rgb, 4> brightened = kQuarters;
    for (Rgb& colour : brightened) colour *= 255.0 / 190 * std::pow(0.5, 1 / 2.2);
    RasterSpec landsat = placed("GTiff", GDT_UInt16);
    landsat.adjust = [](GDALRasterBandH band) {
        GDALSetRasterScale(band, 2.75e-5);
        GDALSetRasterOffset(band, -0.2);
    };
    writeBands(picture, quarterBands([](double b) { return (reflectanceOf(b) + 0.2) / 2.75e-5; }),
               landsat);
    EXPECT_LT(Draped(map, picture).errorFrom(brightened), 1.5);
    writeBands(picture, quarterBands([](double b) { return 1e4 * reflectanceOf(b); }),
               placed("GTiff", GDT_UInt16));
    EXPECT_LT(Draped(map, picture).errorFrom(brightened), 1.5);
    writeBands(picture, quarterBands(reflectanceOf), placed());
    EXPECT_LT(Draped(map, picture).errorFrom(brightened), 1.5);
    EXPECT_THAT(Draped(map, picture).notes, HasSubstr("imagery.encoding=srgb"));
    EXPECT_EQ(Draped(map, picture, {"imagery.encoding=srgb"}).at(0.2, 0.8).x,
              std::round(255 * reflectanceOf(190)));
}

TEST_F(ImageryFiles, APhotographInAWideTypeKeepsItsColours) {
    for (const auto& [type, gain] : {std::pair(GDT_UInt16, 1.0),
                                     {GDT_Int32, 1.0},
                                     {GDT_Float32, 1.0},
                                     {GDT_UInt16, 257.0},
                                     {GDT_Float32, 1 / 255.0}}) {
        writeBands(picture, quarterBands([by = gain](double b) { return by * b; }),
                   placed("GTiff", type));
        EXPECT_EQ(Draped(map, picture).errorFrom(), 0) << gain;
        EXPECT_THAT(Draped(map, picture).notes, HasSubstr("imagery.encoding=linear"));
    }
}

TEST_F(ImageryFiles, TheEncodingOverridesTheGuess) {
    writeBands(picture, quarterBands(), placed("GTiff", GDT_Byte));
    // Linear values get a gamma of 2.2, with white at twice the brightest, which is the sand's red.
    std::array<Rgb, 4> brightened = kQuarters;
    for (Rgb& colour : brightened) colour = 255.0 * glm::pow(colour / (2 * 190.0), Rgb(1 / 2.2));
    EXPECT_LT(Draped(map, picture, {"imagery.encoding=linear"}).errorFrom(brightened), 1);

    writeBands(picture, quarterBands([](double b) { return 100 * b; }),
               placed("GTiff", GDT_UInt16));
    std::array<Rgb, 4> asStored = kQuarters;
    for (Rgb& colour : asStored) colour *= 100 / 257.0;
    EXPECT_GT(Draped(map, picture).errorFrom(asStored), 50);
    EXPECT_LT(Draped(map, picture, {"imagery.encoding=srgb"}).errorFrom(asStored), 1);
}

TEST_F(ImageryFiles, ControlPointsPlaceAPicture) {
    const Georeference turned{{499000, 6, 3, 5200000, 3, -6}};
    const auto write = [&](const std::vector<glm::dvec2>& pixels) {
        return writeBands(
            picture, quarterBands(), {"GTiff", GDT_Byte, turned.transform}, {400, 300},
            [&](GDALDatasetH file) {
                std::string none;
                std::vector<GDAL_GCP> points;
                for (const glm::dvec2 pixel : pixels) {
                    const glm::dvec2 at = turned.mapPosition(pixel);
                    points.push_back({none.data(), none.data(), pixel.x, pixel.y, at.x, at.y, 0});
                }
                GDALSetGCPs(file, static_cast<int>(points.size()), points.data(),
                            readRaster(map).wkt.c_str());
            });
    };
    const Draped draped(map, write({{0, 0}, {400, 10}, {390, 300}, {5, 280}}));
    EXPECT_EQ(draped.errorFrom(), 0);
    EXPECT_THAT(draped.notes, HasSubstr("placed by its control points"));

    Project project = Opened({map}).project;
    project.look.imagery.path = write({{0, 0}, {10, 10}, {20, 20}});
    EXPECT_THAT(errorOf(ProjectLoader().load(project)), HasSubstr("not in a line"));
}

TEST_F(ImageryFiles, AFolderOfTilesOrOfBandsIsOnePicture) {
    const Folder tiles;
    const Folder downloads;
    writeBands(tiles / "west.tif", quarterBands(), placed("GTiff", GDT_Byte), {48, 72});
    writeBands(tiles / "east.tif", quarterBands(),
               {"GTiff", GDT_Byte, {{500480, 5, 0, 5200000, 0, -5}}, kUtm32}, {96, 144});
    writeBands(tiles / "far.tif", quarterBands(),
               {"GTiff", GDT_Byte, {{600000, 1, 0, 5200000, 0, -1}}, kUtm32});
    writeRaster(tiles / "heights.tif", valley(), placed());
    for (const std::string& path : {tiles.path().string(), zipped(tiles, downloads / "all.zip")}) {
        for (const std::string streamed : {"false", "true"})
            EXPECT_EQ(Draped(map, path, {"source.streamed=" + streamed}).errorFrom(), 0)
                << streamed;
    }
    const Draped draped(map, tiles.path().string());
    EXPECT_EQ(draped.files.look.imagery->columns(), 191);
    EXPECT_TRUE(std::ranges::all_of(*draped.files.look.imagery,
                                    [](glm::u8vec4 texel) { return texel.a == 255; }));
    EXPECT_THAT(draped.notes, HasSubstr("heights.tif have no colours"));

    const Folder bands;
    for (int part = 0; part < 3; ++part)
        writeBands(bands / fmt::format("T32_B0{}_10m.tif", 4 - part), {quarterBand(part)},
                   placed("GTiff", GDT_UInt16));
    EXPECT_EQ(Draped(map, bands.path().string()).errorFrom(), 0);

    const Folder numbered;
    for (int i = 0; i < 4; ++i)
        writeColours(numbered / fmt::format("photo_x{}_y{}.png", i % 2, i / 2), {64, 64}, 3,
                     [&](int, int) { return glm::dot(kQuarters[i], Rgb(65536, 256, 1)); });
    EXPECT_EQ(Draped(map, numbered.path().string()).errorFrom(), 0);
}

TEST_F(ImageryFiles, AWorldPictureLiesAcrossItsSeamAndAroundAPole) {
    const Rgb east(200, 40, 30);
    const Rgb west(30, 60, 200);
    std::vector<BandSpec> bands;
    bands.reserve(3);
    for (int part = 0; part < 3; ++part)
        bands.push_back({[&, part](glm::dvec2 at) {
            return (std::remainder(at.x, 360) > 0 ? east : west)[part];
        }});
    const std::array eastThenWest{east, west, east, west};
    const std::array westThenEast{west, east, west, east};
    const auto mapIn = [&](int epsg, glm::dvec2 middle, double cell) {
        return writeRaster(
            map, valley(),
            {.transform = {{middle.x - 48 * cell, cell, 0, middle.y + 36 * cell, 0, -cell}},
             .epsg = epsg});
    };
    for (const double left : {-180.0, 0.0}) {
        SCOPED_TRACE(left);
        writeBands(picture, bands, {"GTiff", GDT_Byte, {{left, 0.25, 0, 90, 0, -0.25}}, 4326},
                   {1440, 720});
        for (const double middle : {180, -180})
            EXPECT_EQ(Draped(mapIn(4326, {middle, -16}, 0.1), picture).errorFrom(eastThenWest), 0);
        for (const double middle : {0, 360})
            EXPECT_EQ(Draped(mapIn(4326, {middle, 50}, 0.1), picture).errorFrom(westThenEast), 0);
        // Mercator for the Pacific at 180 degrees, and the south pole with Greenwich up.
        EXPECT_EQ(Draped(mapIn(3832, {3339585, 0}, 1e4), picture).errorFrom(eastThenWest), 0);
        const Draped pole(mapIn(3031, {0, 0}, 2e4), picture);
        EXPECT_EQ(pole.errorFrom(westThenEast), 0);
        EXPECT_TRUE(std::ranges::all_of(*pole.files.look.imagery,
                                        [](glm::u8vec4 texel) { return texel.a == 255; }));
    }
}

TEST_F(ImageryFiles, WebTilesLieWhereTheirPathsSay) {
    // The four tiles of zoom 3 that meet at 180 degrees on the equator.
    for (int i = 0; i < 4; ++i) {
        const fs::path column = folder.path() / "web" / "3" / (i % 2 == 0 ? "7" : "0");
        fs::create_directories(column);
        writeColours((column / fmt::format("{}.png", 3 + i / 2)).string(), {256, 256}, 3,
                     [&](int, int) { return glm::dot(kQuarters[i], Rgb(65536, 256, 1)); });
    }
    writeRaster(map, valley(), {.transform = {{168, 0.25, 0, 9, 0, -0.25}}, .epsg = 4326});
    EXPECT_EQ(Draped(map, folder / "web").errorFrom(), 0);
}

}  // namespace
}  // namespace talus::test
