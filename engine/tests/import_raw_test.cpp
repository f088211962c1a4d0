#include "support.hpp"
#include "talus/io/import/heightmap_import.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus::test {
namespace {

/// Rough land within 0..1.
Grid<float> land(glm::ivec2 samples, int seed) {
    Grid<float> values(samples.x, samples.y);
    must(evaluate({.seed = seed, .frequency = 10}, {{0, 0}, {1, 1}, samples}, {0.25F, 0.5F},
                  values));
    return values;
}

template <class T>
std::string encoded(const Grid<float>& values, double gain, double offset, bool bigEndian) {
    std::string bytes;
    for (const float value : values) {
        std::string one = bytesOf(std::array{static_cast<T>(value * gain + offset)});
        if (bigEndian) std::reverse(one.begin(), one.end());
        bytes += one;
    }
    return bytes;
}

TEST(ImportRaw, InfersSizeDepthAndByteOrder) {
    const Folder folder;
    int seed = 0;
    for (const glm::ivec2 samples : {glm::ivec2(256, 256),
                                     {257, 257},
                                     {512, 128},
                                     {128, 512},
                                     {256, 128},
                                     {300, 200},
                                     {97, 131}}) {
        const Grid<float> values = land(samples, ++seed);
        const auto check = [&](const std::string& bytes, const char* type, double gain,
                               double offset, double slack) {
            const ImportedMap imported = must(importHeightmap({folder.write("map.raw", bytes)}));
            const auto expected = gridOf(
                samples.x, samples.y, [&](int c, int r) { return values(c, r) * gain + offset; });
            EXPECT_LE(largestDifference(imported.map->values, expected), slack)
                << samples.x << "x" << samples.y << " " << type << " was read as "
                << imported.info.format;
        };
        check(encoded<std::uint8_t>(values, 255, 0, false), "uint8", 1, 0, 1.0 / 255);
        for (const bool big : {false, true}) {
            check(encoded<std::uint16_t>(values, 65535, 0, big), "uint16", 1, 0, 1.1 / 65535);
            const double shore = -4000.0 * values(50, 50);
            check(encoded<std::int16_t>(values, 4000, shore, big), "int16", 4000, shore, 1.01);
            check(encoded<float>(values, 1, 0, big), "float", 1, 0, 0);
            check(encoded<float>(values, 3000, 100, big), "float metres", 3000, 100, 1e-3);
        }
    }
}

TEST(ImportRaw, RampsAndWidenedBytesStaySquare) {
    const Folder folder;
    for (const Grid<float>&values :
         {gridOf(64, 64, [](int c, int) { return c * 1000; }),
          gridOf(64, 64, [](int, int r) { return r * 1000; }),
          gridOf(64, 64, [](int c, int r) { return 257 * std::round(255 * hills(c, r)); })}) {
        const std::string path = folder.write("a.r16", encoded<std::uint16_t>(values, 1, 0, false));
        EXPECT_EQ(must(importHeightmap({path})).info.format, "RAW, 64x64 uint16, little-endian");
    }
}

TEST(ImportRaw, AmbiguityNamesTheSettingThatDecides) {
    const Folder folder;
    const std::string flat =
        folder.write("flat.r16", std::string(std::size_t{2} * 60 * 40, '\x07'));
    EXPECT_THAT(errorOf(importHeightmap({flat})), HasSubstr("source.raw_columns decides"));
    EXPECT_EQ(must(importHeightmap({.path = flat, .rawColumns = 60})).info.samples,
              glm::ivec2(60, 40));
    EXPECT_THAT(errorOf(importHeightmap({.path = flat, .rawColumns = 77})),
                HasSubstr("whole rows of 77"));

    const std::string whole = encoded<std::uint16_t>(land({256, 256}, 1), 65535, 0, false);
    for (const std::size_t cut : {1, 1000, 31071}) {
        EXPECT_THAT(errorOf(importHeightmap(
                        {folder.write("cut.r16", whole.substr(0, whole.size() - cut))})),
                    HasSubstr("source.raw_columns"))
            << cut;
    }
    const std::string path = folder.write("a.r16", whole);
    EXPECT_THAT(must(importHeightmap({.path = path, .rawByteOrder = ByteOrder::Big})).info.format,
                HasSubstr("big-endian"));
}

}  // namespace
}  // namespace talus::test
