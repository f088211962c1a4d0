#include <ImfRgbaFile.h>
#include <ImfTiledRgbaFile.h>
#include <stb_image.h>
#include <stb_image_write.h>
#include <webp/encode.h>

#include "gdal_fixture.hpp"
#include "talus/io/import/heightmap_import.hpp"

namespace talus::test {
namespace {

using namespace std::string_literals;
constexpr int kColumns = 48;
constexpr int kRows = 32;

Grid<float> valuesOf(const ImportOptions& options) {
    return must(importHeightmap(options)).map->values.copy();
}

Grid<float> quantised(double levels) {
    return gridOf(kColumns, kRows,
                  [&](int c, int r) { return std::round(hills(c, r) * levels) / levels; });
}

template <class ColorAt>
std::vector<Color> picture(ColorAt colorAt) {
    std::vector<Color> pixels(std::size_t{kColumns} * kRows);
    for (int i = 0; i < kColumns * kRows; ++i)
        pixels[i] = Color::hex(static_cast<unsigned>(colorAt(i % kColumns, i / kColumns)));
    return pixels;
}

std::vector<Color> greyPicture() {
    return picture([](int c, int r) { return 0x010101 * std::lround(hills(c, r) * 255); });
}

std::string writePng(const std::string& path, const std::vector<Color>& pixels) {
    stbi_write_png(path.c_str(), kColumns, kRows, 3, pixels.data(), 0);
    return path;
}

std::string bigEndian(unsigned value, int bytes) {
    std::string text;
    for (int i = bytes - 1; i >= 0; --i) text += static_cast<char>(value >> (8 * i));
    return text;
}

/// One file of each picture format, under names that say nothing true.
std::vector<std::string> eightBitFiles(const Folder& folder) {
    const std::vector<Color> pixels = greyPicture();
    stbi_write_bmp((folder / "bmp.PNG").c_str(), kColumns, kRows, 3, pixels.data());
    stbi_write_tga((folder / "tga.jpg").c_str(), kColumns, kRows, 3, pixels.data());
    std::uint8_t* webp = nullptr;
    const std::size_t size =
        WebPEncodeLosslessRGB(&pixels[0].red, kColumns, kRows, 3 * kColumns, &webp);
    folder.write("webp.gif", {reinterpret_cast<char*>(webp), size});
    WebPFree(webp);
    const auto bytes = [] {
        return gridOf(kColumns, kRows, [](int c, int r) { return std::round(hills(c, r) * 255); });
    };
    return {writePng(folder / "png.raw", pixels),
            folder / "bmp.PNG",
            folder / "tga.jpg",
            folder / "webp.gif",
            writeRaster(folder / "gif", bytes(), {"GIF", GDT_Byte}),
            writeRaster(folder / "tiff.bmp", bytes(), {"GTiff", GDT_Byte}),
            folder.write("ppm.asc", "P6\n# a comment\n48 32\n255\n" + bytesOf(pixels))};
}

TEST(ImportPicture, ContentDecidesTheFormat) {
    const Folder folder;
    for (const std::string& path : eightBitFiles(folder)) {
        EXPECT_LT(largestDifference(valuesOf({path}), quantised(255)), 1e-6) << path;
    }
}

TEST(ImportPicture, TruncatedFilesAreRefused) {
    const Folder folder;
    stbi_write_jpg((folder / "jpeg").c_str(), kColumns, kRows, 3, greyPicture().data(), 100);
    std::vector<std::string> paths = eightBitFiles(folder);
    paths.push_back(folder / "jpeg");
    for (const std::string& path : paths) {
        fs::resize_file(path, fs::file_size(path) * 9 / 10);
        EXPECT_THAT(errorOf(importHeightmap({path})),
                    testing::AllOf(HasSubstr(path), HasSubstr("truncated")));
    }
    EXPECT_THAT(errorOf(importHeightmap({folder.write("e.png", "")})),
                HasSubstr("e.png: the file is empty"));
    EXPECT_THAT(errorOf(importHeightmap({folder.write("t.png", "Dear reader,\nhello.\n")})),
                HasSubstr("not a picture"));
}

TEST(ImportPicture, OversizedHeadersAreRefused) {
    const Folder folder;
    std::string png = contentsOf(writePng(folder / "a.png", greyPicture()));
    png.replace(16, 8, bigEndian(100000, 4) + bigEndian(100000, 4));
    EXPECT_THAT(errorOf(importHeightmap({folder.write("a.png", png)})),
                HasSubstr("claims 100000x100000"));
    EXPECT_THAT(errorOf(importHeightmap({folder.write("a.pgm", "P5 70000 9 255 x")})),
                HasSubstr("limit"));
    EXPECT_THAT(errorOf(importHeightmap({folder.write("b.pgm", "P5 30000 30000 255 x")})),
                HasSubstr("truncated"));
}

TEST(ImportPicture, SixteenBitsStaySixteenBits) {
    const Folder folder;
    const auto codes = [] {
        return gridOf(kColumns, kRows,
                      [](int c, int r) { return std::round(hills(c, r) * 65535); });
    };
    std::string binary;
    std::string text;
    for (const float code : codes()) {
        binary += bigEndian(static_cast<unsigned>(code), 2);
        text += fmt::format("{}\r\n", code);
    }
    const std::string psd = "8BPS" + bigEndian(1, 2) + std::string(6, '\0') + bigEndian(1, 2) +
                            bigEndian(kRows, 4) + bigEndian(kColumns, 4) + bigEndian(16, 2) +
                            bigEndian(1, 2) + std::string(12, '\0');
    std::string packed = bigEndian(1, 2);
    for (int row = 0; row < kRows; ++row) packed += bigEndian(2 * kColumns + 1, 2);
    for (std::size_t at = 0; at < binary.size(); at += 96)
        packed += static_cast<char>(95) + binary.substr(at, 96);
    const std::string unpacked = bigEndian(0, 2) + binary;

    for (const std::string& path :
         {writeRaster(folder / "a.png", codes(), {"PNG", GDT_UInt16}),
          writeRaster(folder / "a.tif", codes(), {"GTiff", GDT_UInt16}),
          folder.write("a.pgm", "P5 48 32 65535\n" + binary),
          folder.write("b.pgm", "P2\r\n48 32\r\n65535\r\n" + text),
          folder.write("a.psd", psd + unpacked), folder.write("b.psd", psd + packed)}) {
        EXPECT_LT(largestDifference(valuesOf({path}), quantised(65535)), 1e-7) << path;
    }
}

TEST(ImportPicture, RunLengthBmpWithPaddedRows) {
    const Folder folder;
    std::vector<std::uint32_t> header{0,  0, 66, 40, 3, 2,        1 | 8 << 16, 1,
                                      14, 0, 0,  3,  0, 0x000000, 0x333333,    0xffffff};
    // Bottom row: a run one pixel too long. Top row: three literal pixels.
    const Grid<float> values =
        valuesOf({folder.write("a.bmp", "BM" + bytesOf(header) + "\4\1\0\0\0\3\2\0\1\0\0\0\0\1"s)});
    EXPECT_THAT(std::vector(values.begin(), values.end()),
                testing::Pointwise(testing::FloatEq(), {1.0F, 0.0F, 0.2F, 0.2F, 0.2F, 0.2F}));
}

TEST(ImportPicture, ColourGivesLuminanceOrAChannelAndAlphaScalesNothing) {
    const Folder folder;
    const std::vector<std::uint32_t> pixels(4,
                                            0x3314c864);  // alpha 51, blue 20, green 200, red 100
    const std::string path = folder / "c.png";
    stbi_write_png(path.c_str(), 2, 2, 4, pixels.data(), 0);
    EXPECT_NEAR(valuesOf({path})[0] * 255, 0.299 * 100 + 0.587 * 200 + 0.114 * 20, 1e-3);
    EXPECT_NEAR(valuesOf({path, Channel::Green})[0] * 255, 200, 1e-3);
    EXPECT_NEAR(valuesOf({path, Channel::Alpha})[0] * 255, 51, 1e-3);
    EXPECT_THAT(errorOf(importHeightmap({writePng(path, greyPicture()), Channel::Alpha})),
                HasSubstr("no alpha"));
}

TEST(ImportPicture, ProgressiveJpegTurnsAsExifSays) {
    const Folder folder;
    const auto stored = [](int c, int r) { return std::round(hills(c, r) * 255); };
    const std::string jpeg = contentsOf(writeRaster(
        folder / "a.jpg", gridOf(kColumns, kRows, stored),
        {.driver = "JPEG", .type = GDT_Byte, .options = {"PROGRESSIVE=ON", "QUALITY=100"}}));
    // For each orientation, the stored pixel that is shown at the top left, and the one to its
    // right.
    constexpr int kRight = kColumns - 1;
    constexpr int kBottom = kRows - 1;
    const std::array<std::array<int, 4>, 8> shown{{{0, 0, 9, 0},
                                                   {kRight, 0, kRight - 9, 0},
                                                   {kRight, kBottom, kRight - 9, kBottom},
                                                   {0, kBottom, 9, kBottom},
                                                   {0, 0, 0, 9},
                                                   {0, kBottom, 0, kBottom - 9},
                                                   {kRight, kBottom, kRight, kBottom - 9},
                                                   {kRight, 0, kRight, 9}}};
    for (unsigned orientation = 1; orientation <= 8; ++orientation) {
        const std::string exif = "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01"s +
                                 bigEndian(orientation, 2) + std::string(6, '\0');
        const Grid<float> values = valuesOf({folder.write(
            "b.jpg", fmt::format("\xff\xd8\xff\xe1{}{}{}", bigEndian(exif.size() + 2, 2), exif,
                                 jpeg.substr(2)))});
        const auto& [x, y, nextX, nextY] = shown[orientation - 1];
        EXPECT_EQ(values.columns(), orientation < 5 ? kColumns : kRows);
        EXPECT_NEAR(values(0, 0) * 255, stored(x, y), 2) << orientation;
        EXPECT_NEAR(values(9, 0) * 255, stored(nextX, nextY), 2) << orientation;
    }
}

TEST(ImportPicture, FloatsAreNormalisedOnlyWithinZeroToOne) {
    const Folder folder;
    for (const float scale : {1.0F, 1500.0F}) {
        const Grid<float> expected =
            gridOf(kColumns, kRows, [&](int c, int r) { return scale * hills(c, r); });
        std::vector<Imf::Rgba> pixels;
        for (const float value : expected) pixels.emplace_back(value, value, value, 0.5F);
        {
            Imf::RgbaOutputFile grey((folder / "grey.exr").c_str(), kColumns, kRows, Imf::WRITE_Y);
            grey.setFrameBuffer(pixels.data(), 1, kColumns);
            grey.writePixels(kRows);
            Imf::TiledRgbaOutputFile tiled((folder / "tiled.exr").c_str(), kColumns, kRows, 16, 16,
                                           Imf::ONE_LEVEL);
            tiled.setFrameBuffer(pixels.data(), 1, kColumns);
            tiled.writeTiles(0, 2, 0, 1);
        }
        stbi_write_hdr((folder / "a.hdr").c_str(), kColumns, kRows, 1, expected.begin());
        for (const char* name : {"grey.exr", "tiled.exr", "a.hdr"}) {
            const ImportedMap imported = must(importHeightmap({folder / name}));
            EXPECT_EQ(imported.info.metres, scale > 1) << name;
            EXPECT_LT(largestDifference(imported.map->values, expected), scale / 150) << name;
            EXPECT_GT(imported.world.height, 100) << name;
            fs::resize_file(folder / name, fs::file_size(folder / name) - 100);
            EXPECT_THAT(errorOf(importHeightmap({folder / name})), HasSubstr("truncated")) << name;
        }
    }
}

TEST(ImportPicture, MapTilesAreRecognisedAndOtherColoursAreNot) {
    const Folder folder;
    for (const double relief : {40.0, 3000.0}) {
        const auto metres = [&](int c, int r) { return relief * (hills(c, r) - 0.3); };
        const std::string mapbox = writePng(folder / "a.png", picture([&](int c, int r) {
                                                return std::round((metres(c, r) + 10000) * 10);
                                            }));
        const std::string terrarium = writePng(
            folder / "b.png", picture([&](int c, int r) { return (metres(c, r) + 32768) * 256; }));
        for (const std::string& path : {mapbox, terrarium}) {
            EXPECT_LT(largestDifference(valuesOf({path}), gridOf(kColumns, kRows, metres)), 0.051)
                << path;
            EXPECT_FALSE(must(importHeightmap({.path = path, .encoding = Encoding::Normalized}))
                             .info.metres);
        }
    }
    const auto tinted =
        picture([](int c, int r) { return 0x643c14 + 0x010101 * std::lround(hills(c, r) * 50); });
    EXPECT_FALSE(must(importHeightmap({writePng(folder / "c.png", tinted)})).info.metres);
    // Zoom 10 just north of the equator: a 1024th of its 40,075 km.
    fs::rename(folder / "a.png", folder / "tile_10_3_511.png");
    EXPECT_NEAR(must(importHeightmap({folder / "tile_10_3_511.png"})).world.size, 39135.6 * 47 / 48,
                1);
}

TEST(ImportPicture, AllOfPngSuiteAgreesWithStb) {
    SKIP_WITHOUT_REAL_DATA();
    int files = 0;
    for (const auto& entry : fs::directory_iterator(realData() / "pngsuite")) {
        if (entry.path().extension() != ".png") continue;
        int columns = 0;
        int rows = 0;
        stbi_us* pixels = stbi_load_16(entry.path().string().c_str(), &columns, &rows, nullptr, 3);
        ASSERT_NE(pixels, nullptr) << entry.path();
        const Grid<float> expected =
            gridOf(std::max(columns, 2), std::max(rows, 2), [&](int c, int r) {
                const stbi_us* rgb = pixels + 3L * (r % rows * columns + c % columns);
                return (0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2]) / 65535;
            });
        stbi_image_free(pixels);
        EXPECT_LT(largestDifference(valuesOf({.path = entry.path().string(), .nodata = "none"}),
                                    expected),
                  1e-6)
            << entry.path();
        ++files;
    }
    EXPECT_EQ(files, 161);
}

}  // namespace
}  // namespace talus::test
