// Formats, the files beside them, archives, and files that are no maps.

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <glm/geometric.hpp>

#include "place_fixture.hpp"
#include "talus/core/text.hpp"

namespace talus::test {
namespace {

using namespace std::string_literals;

std::string tableOf(const Grid<float>& values, char separator) {
    std::string text;
    for (int row = 0; row < values.rows(); ++row) {
        for (const float value : values.row(row)) text += fmt::format("{}{}", value, separator);
        text.back() = '\n';
    }
    return text;
}

/// On Windows, GDAL names a NetCDF file in the program's code page. That is UTF-8 in talus.exe, but
/// not here.
const char* folderWordFor(std::string_view driver) {
    return driver == "netCDF" && fs::path::preferred_separator == '\\' ? "test" : "тест";
}

TEST(ImportContainer, WhatGdalWritesOpensPlainAndZipped) {
    for (const auto& [name, driver] : {std::pair("a.nc", "netCDF"),
                                       {"a.bil", "EHdr"},
                                       {"a.dat", "ENVI"},
                                       {"a.sdat", "SAGA"},
                                       {"a.img", "HFA"},
                                       {"a.jp2", "JP2OpenJPEG"},
                                       {"a.grd", "GSBG"},
                                       {"a.grd", "GSAG"},
                                       {"a.grd", "GS7BG"},
                                       {"a.gpkg", "GPKG"},
                                       {"a.cub", "ISIS3"},
                                       {"b.nc", "netCDF"}}) {
        SCOPED_TRACE(driver);
        const Folder folder(folderWordFor(driver));
        const Folder downloads;
        RasterSpec spec = placed(driver, driver == "JP2OpenJPEG"s ? GDT_Int16 : GDT_Float32);
        if (driver == "JP2OpenJPEG"s) spec.options = {"REVERSIBLE=YES", "QUALITY=100"};
        if (name == "b.nc"s) spec.options = {"FORMAT=NC4C", "COMPRESS=DEFLATE"};
        if (driver == "ISIS3"s) spec.epsg = 4087;
        const std::string path = writeRaster(folder / name, valley(), spec);
        folder.write("README.txt", "Read me first.\n");
        for (const std::string& each : {path, zipped(folder, downloads / "a.zip")}) {
            const ImportedMap map = imported({each});
            EXPECT_EQ(errorFrom(map, valley()), 0) << each;
            EXPECT_TRUE(map.info.metres);
            if (driver != "ISIS3"s) {
                EXPECT_NEAR(map.world.size, 950, 1e-3);
            }
        }
    }
}

TEST(ImportContainer, GzipFindsTheCompanionsBesideIt) {
    const Folder folder;
    writeVirtual("/vsigzip/" + folder / "a.bil.gz",
                 contentsOf(writeRaster(folder / "a.bil", valley(), placed("EHdr"))));
    EXPECT_EQ(errorFrom(imported({folder / "a.hdr"}), valley()), 0);
    fs::remove(folder / "a.bil");
    const std::vector<std::string> before = folder.names();
    const ImportedMap map = imported({folder / "a.bil.gz"});
    EXPECT_EQ(errorFrom(map, valley()), 0);
    EXPECT_THAT(map.georeference->wkt, HasSubstr("32N"));
    EXPECT_EQ(folder.names(), before);
}

TEST(ImportContainer, TruncatedFilesAreRefusedAndNotGuessedAt) {
    for (const auto& [name, driver] : {std::pair("a.nc", "netCDF"),
                                       {"a.bil", "EHdr"},
                                       {"a.dat", "ENVI"},
                                       {"a.sdat", "SAGA"},
                                       {"a.grd", "GSBG"},
                                       {"a.img", "HFA"}}) {
        const Folder folder(folderWordFor(driver));
        const std::string path = writeRaster(folder / name, valley(), placed(driver));
        const std::string archive = zipped(folder, folder / "a.zip");
        for (const std::string& each : {path, archive}) {
            fs::resize_file(each, fs::file_size(each) / 3);
            const std::string error = errorOf(importHeightmap({each}));
            EXPECT_THAT(error, HasSubstr("truncated")) << driver;
            EXPECT_EQ(error.find('\n'), std::string::npos) << error;
        }
    }
}

TEST(ImportContainer, ArchivesHaveLimits) {
    const Folder folder;
    const std::string zeros(std::size_t{257} << 20, '\0');
    writeVirtual("/vsizip/" + folder / "bomb.zip/a.raw", zeros);
    EXPECT_THAT(errorOf(importHeightmap({folder / "bomb.zip"})), HasSubstr("limit of 256 MiB"));
    writeVirtual("/vsigzip/" + folder / "bomb.gz", zeros);
    EXPECT_THAT(errorOf(importHeightmap({folder / "bomb.gz"})), HasSubstr("limit of 256 MiB"));

    writeVirtual("/vsizip/" + folder / "out.zip/xx/xx/a.pgm", hillsPgm(8, 8));
    std::string bytes = contentsOf(folder / "out.zip");
    for (std::size_t at = 0; (at = bytes.find("xx/xx/")) != std::string::npos;)
        bytes.replace(at, 6, "c:/xx/");
    EXPECT_THAT(errorOf(importHeightmap({folder.write("out.zip", bytes)})),
                HasSubstr("outside the archive"));

    std::string nested = hillsPgm(8, 8);
    for (int depth = 1; depth <= 6; ++depth) {
        writeVirtual("/vsigzip/" + folder / "a.gz", nested);
        nested = contentsOf(folder / "a.gz");
        EXPECT_EQ(importHeightmap({folder / "a.gz"}).has_value(), depth <= 5) << depth;
    }
}

TEST(ImportContainer, AVrtPlacesLocalRastersAndNothingElse) {
    const Folder folder;
    writeRaster(folder / "real.tif", valley(), {});
    folder.write("secret.txt", "not a raster\n");
    const auto vrt = [&](const std::string& source, const std::string& band = "") {
        return folder.write(
            "a.vrt",
            fmt::format(
                R"(<VRTDataset rasterXSize="96" rasterYSize="72"><VRTRasterBand dataType="Float32" band="1" {}><SimpleSource {}</SimpleSource></VRTRasterBand></VRTDataset>)",
                band, source));
    };
    const auto named = [](const std::string& name) {
        return fmt::format(R"(><SourceFilename relativeToVRT="1">{}</SourceFilename>)", name);
    };
    EXPECT_EQ(errorFrom(imported({vrt(named("real.tif"))}), valley()), 0);
    for (const auto& [source, band, says] : std::vector<std::array<std::string, 3>>{
             {named("secret.txt"), "", "not a raster"},
             {named("gone.tif"), "", "no such file"},
             {named("a.vrt"), "", "another VRT"},
             {named("/vsimem/a.tif"), "", "only local"},
             {R"(sourcefilename="/vsistdin/">)", "", "only local"},
             {named("real.tif"), R"(subClass="VRTDerivedRasterBand")", "computes"},
             {named("secret.txt"), R"(subclass="VRTRawRasterBand")", "computes"}}) {
        EXPECT_THAT(errorOf(importHeightmap({vrt(source, band)})), HasSubstr(says)) << source;
    }
}

TEST(ImportContainer, PdsLabelsAttachedOrBeside) {
    const Folder folder;
    const auto label = [](const char* pointer) {
        std::string text = fmt::format(
            "PDS_VERSION_ID = PDS3\r\nRECORD_TYPE = FIXED_LENGTH\r\nRECORD_BYTES = 384\r\n^IMAGE = "
            "{}\r\nOBJECT = IMAGE\r\nLINES = 72\r\nLINE_SAMPLES = 96\r\nSAMPLE_BITS = "
            "32\r\nSAMPLE_TYPE = PC_REAL\r\nEND_OBJECT = IMAGE\r\nEND\r\n",
            pointer);
        text.resize(384, ' ');
        return text;
    };
    folder.write("B.LBL", label("\"B.IMG\""));
    for (const std::string& path : {folder.write("a.img", label("2") + bytesOf(valley())),
                                    folder.write("B.IMG", bytesOf(valley()))}) {
        const ImportedMap map = imported({path});
        EXPECT_EQ(errorFrom(map, valley()), 0) << path;
        EXPECT_FALSE(map.info.headerless);
    }
}

TEST(ImportContainer, NumPyArrays) {
    const Folder folder;
    const auto npy = [&](const std::string& header, const std::string& data) {
        return importHeightmap({folder.write(
            "a.npy", "\x93NUMPY\1\0"s + static_cast<char>(header.size()) + '\0' + header + data)});
    };
    const Grid<float> values = valley();
    EXPECT_EQ(errorFrom(must(npy("{'descr': '<f4', 'fortran_order': False, 'shape': (1, 72, 96), }",
                                 bytesOf(values))),
                        values),
              0);
    const Grid<float> turned = gridOf(72, 96, [](int c, int r) { return valleyAt(r, c); });
    EXPECT_EQ(errorFrom(must(npy("{'descr': '<i8', 'fortran_order': True, 'shape': (72, 96), }",
                                 bytesOf(std::vector<std::int64_t>(turned.begin(), turned.end())))),
                        values),
              0);
    EXPECT_THAT(errorOf(npy("{'descr': '|O', 'shape': (2, 2), }", "pickled")),
                HasSubstr("plain numbers"));
    EXPECT_THAT(errorOf(npy("{'descr': '<f4', 'shape': (72, 96, 3), }", "")), HasSubstr("shape"));
    EXPECT_THAT(errorOf(npy("{'descr': '<f8', 'shape': (72, 96), }", bytesOf(values))),
                HasSubstr("truncated"));
}

TEST(ImportContainer, TablesAndGrassGrids) {
    const Folder folder;
    std::string pandas;
    for (int column = 0; column < 96; ++column) pandas += fmt::format(",{}", column);
    int row = 0;
    const std::string commas = tableOf(valley(), ',');
    for (const std::string_view line : split(trimmed(commas), '\n'))
        pandas += fmt::format("\r\n{},{}", row++, line);
    for (const std::string& text : {commas, "\xef\xbb\xbf" + tableOf(valley(), ';'),
                                    tableOf(valley(), '\t'), tableOf(valley(), ' '), pandas})
        EXPECT_EQ(errorFrom(imported({folder.write("a.csv", text)}), valley()), 0)
            << text.substr(0, 30);
    EXPECT_EQ(imported({folder.write("a.csv", tableOf(valley(1500, 4), ','))}).info.samples,
              glm::ivec2(1500, 4));
    EXPECT_THAT(errorOf(importHeightmap({folder.write("a.csv", commas + "1,2\n")})),
                HasSubstr("line 73: expected 96"));

    EXPECT_THAT(errorOf(importHeightmap({folder.write("a.csv", "REF!" + commas.substr(3))})),
                HasSubstr("line 1: 'REF!'"));

    const ImportedMap grass = imported({folder.write(
        "a.txt",
        "north: 46:30N\nsouth: 46:24N\neast: 9:08W\nwest: 9:16W\nrows: 72\ncols: 96\nnull: *\n*" +
            tableOf(valley(), ' ').substr(3))});
    EXPECT_EQ(grass.info.voids, 1U);
    EXPECT_EQ(grass.map->values(5, 7), valleyAt(5, 7));
    EXPECT_NEAR(grass.degreesAt({0.5, 0.5})->x, -9.2, 1e-9);
}

TEST(ImportContainer, HeadingsNameTheColumnsAndTheirUnits) {
    const Folder folder;
    // {0} is x, {1} y, {2} metres, {3} feet and {4} a counter.
    for (const auto& [heading, line] :
         {std::pair("x,y,z,zone", "{0},{1},{2},32"),
          {"Northing;Easting;RL", "{1};{0};{2}"},
          {"id,X,Y,fid,VALUE", "{4},{0},{1},{4},{2}"},
          {"\"Elevation (ft)\",\"Easting (m)\",\"Northing (m)\",\"note\"", "{3},{0},{1},\"a, b\""},
          {"# z_ft y x", "{3} {1} {0}"},
          {"year\tPOINT_X\tPOINT_Y\theight", "2020\t{0}\t{1}\t{2}"},
          {",y,x,band,band_data", "{4},{1},{0},1,{2}"},
          {"CoordY,CoordX,ElevationFt", "{1},{0},{3}"},
          {"UTMN,UTME,z_after", "{1},{0},{2}"}}) {
        std::string text = heading;
        for (int i = 0; i < 12 * 9; ++i) {
            const float height = valleyAt(i % 12, i / 12);
            text += "\n" + fmt::format(fmt::runtime(line), 500000 + i % 12 * 10,
                                       5200000 - i / 12 * 10, height, height / 0.3048, i);
        }
        const ImportedMap map = imported({folder.write("a.csv", text)});
        EXPECT_LT(errorFrom(map, valley(12, 9)), 1e-3) << heading;
        EXPECT_EQ(map.world.size, 110) << heading;
    }
    for (const char* heading : {"x,y,z\n", ""})
        EXPECT_EQ(
            imported({folder.write("a.csv", heading + "0,0,1\n9,0,\n0,9,3\n9,9,4\n"s)}).info.voids,
            1U);
    for (const char* text : {"x;y;z\n0;0;1.020\n9;0;964\n0;9;1.250\n9;9;990\n",
                             "x;y;z\n500.000;5.200.000;1.020,0\n500.009;5.200.000;964,0\n500.000;5."
                             "200.009;1.250,0\n500.009;5.200.009;990,0\n"}) {
        const ImportedMap map = imported({folder.write("a.csv", text)});
        EXPECT_EQ(map.info.mean, 1056) << text;
        EXPECT_EQ(map.world.size, 9);
        EXPECT_THAT(notesOf(map), HasSubstr("separator"));
    }
    EXPECT_EQ(imported({folder.write("a.csv", "x,y,z\n0,0,1.020\n9,0,2.964\n0,9,1\n9,9,0.990\n")})
                  .info.max,
              2.964F);
}

TEST(ImportContainer, CompanionsWinOverGuesses) {
    const Folder folder;
    const std::string png = writeRaster(folder / "a.png", valley(), {"PNG", GDT_UInt16});
    folder.write("a.PGW", "10\r\n0\r\n0\r\n-10\r\n500005\r\n5199995\r\n");
    EXPECT_EQ(imported({png}).georeference->transform, kTenMetres);
    EXPECT_EQ(errorFrom(imported({png}), valley()), 0);

    const std::string level =
        folder.write("level.r16", std::string(std::size_t{2} * 60 * 40, '\7'));
    folder.write("level.json", R"({"width": 60, "height": 40, "bbp": 16})");
    EXPECT_EQ(imported({level}).info.samples, glm::ivec2(60, 40));
    folder.write("level.json", R"({"width": 61, "height": 40, "bbp": 16})");
    EXPECT_THAT(errorOf(importHeightmap({level})), HasSubstr("level.json says 61x40"));

    const std::string grid = writeRaster(folder / "feet.asc", valley(), placed("AAIGrid"));
    folder.write(
        "feet.prj",
        contentsOf(folder / "feet.prj") +
            R"(,VERTCS["NAVD88",VDATUM["North_American_Vertical_Datum_1988"],PARAMETER["Vertical_Shift",0.0],PARAMETER["Direction",1.0],UNIT["Foot",0.3048]])");
    EXPECT_NEAR(imported({grid}).map->values(3, 2), 0.3048 * valleyAt(3, 2), 1e-3);
    folder.write("feet.prj", "Projection UTM\nZone 32\nDatum WGS84\nZunits FEET\nUnits METERS\n");
    EXPECT_NEAR(imported({grid}).map->values(3, 2), 0.3048 * valleyAt(3, 2), 1e-3);

    constexpr double kCell = 1.0 / 1200;
    fs::rename(writeRaster(folder / "S34W071.hgt", valley(1201, 1201),
                           {"SRTMHGT",
                            GDT_Int16,
                            {{-71 - kCell / 2, kCell, 0, -33 + kCell / 2, 0, -kCell}},
                            4326}),
               folder / "copy of s34w071.SRTMGL3.hgt");
    EXPECT_LT(glm::distance(*imported({folder / "copy of s34w071.SRTMGL3.hgt"}).degreesAt({0, 0}),
                            glm::dvec2(-71, -33)),
              1e-9);
}

TEST(ImportContainer, ExrLayersAndLoneChannels) {
    const Folder folder;
    const Grid<float> heights = valley();
    const Grid<float> mask = gridOf(96, 72, hills);
    const auto exr = [&](const std::vector<const char*>& names, std::string_view holder) {
        Imf::Header header(96, 72);
        Imf::FrameBuffer buffer;
        for (const char* name : names) {
            header.channels().insert(name, Imf::Channel(Imf::FLOAT));
            buffer.insert(name,
                          Imf::Slice::Make(
                              Imf::FLOAT,
                              (std::string_view(name).starts_with(holder) ? heights : mask).begin(),
                              header.dataWindow()));
        }
        Imf::OutputFile file((folder / "a.exr").c_str(), header);
        file.setFrameBuffer(buffer);
        file.writePixels(72);
        return folder / "a.exr";
    };
    EXPECT_EQ(errorFrom(imported({exr({"flow", "Height", "mask"}, "Height")}), heights), 0);
    EXPECT_EQ(
        errorFrom(
            imported({exr({"R", "G", "B", "Z", "height.R", "height.G", "height.B", "height.A"},
                          "height.")}),
            heights),
        0);
    EXPECT_EQ(errorFrom(imported({exr({"R", "G", "B"}, "G")}), heights), 0);
    const std::string unnamed = exr({"one", "two"}, "two");
    EXPECT_THAT(notesOf(imported({unnamed})), HasSubstr("source.layer"));
    EXPECT_EQ(errorFrom(imported({.path = unnamed, .layer = "two"}), heights), 0);
    EXPECT_THAT(errorOf(importHeightmap({.path = unnamed, .layer = "three"})),
                HasSubstr("one or two"));
}

TEST(ImportContainer, ARefusalSaysWhatTheFileIs) {
    const Folder folder;
    const std::string land = bytesOf(valley(64, 64));
    for (const auto& [bytes, says] : std::vector<std::pair<std::string, const char*>>{
             {"LASF" + land.substr(4), "point cloud"},
             {"7z\xbc\xaf\x27\x1c" + land.substr(6), "unpack"},
             {"ply\nformat ascii 1.0\nelement vertex 2\nend_header\n0 0 1\n1 0 2\n", "PLY"},
             {"\n<!DOCTYPE html><html><title>Log in</title></html>", "web page"},
             {R"(<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>)", "XML text"},
             {R"({"message": "Not Authorized"})", "Not Authorized"},
             {"404: Not Found", "404"},
             {"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n",
              "git lfs pull"}}) {
        for (const char* name : {"a.r16", "a.tif", "a.hgt"})
            EXPECT_THAT(errorOf(ProjectLoader().open({folder.write(name, bytes)})), HasSubstr(says))
                << name;
    }
    // Land whose bytes happen to be letters is no text.
    const Grid<float> low = gridOf(64, 64, [](int c, int r) { return 30 + 90 * hills(c, r); });
    EXPECT_EQ(imported({folder.write("a.r8", std::string(low.begin(), low.end()))}).info.samples,
              glm::ivec2(64));
}

}  // namespace
}  // namespace talus::test
