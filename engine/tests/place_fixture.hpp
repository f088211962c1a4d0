#pragma once

#include <cpl_vsi.h>
#include <glm/trigonometric.hpp>

#include "export_fixture.hpp"
#include "gdal_fixture.hpp"
#include "talus/io/project_loader.hpp"

/// A small valley in UTM, and ways to save and open it.
namespace talus::test {

constexpr int kUtm32 = 32632;
constexpr std::array<double, 6> kTenMetres{500000, 10, 0, 5200000, 0, -10};

inline float valleyAt(int column, int row) {
    return static_cast<float>(std::round(200 + 700 * hills(column, row)));
}

inline Grid<float> valley(int columns = 96, int rows = 72) {
    return gridOf(columns, rows, valleyAt);
}

inline RasterSpec placed(const char* driver = "GTiff", GDALDataType type = GDT_Float32) {
    return {driver, type, kTenMetres, kUtm32};
}

inline Grid<float> partOfValley(Window window) {
    return gridOf(window.samples.x, window.samples.y,
                  [&](int c, int r) { return valleyAt(window.first.x + c, window.first.y + r); });
}

inline std::string writeTile(const std::string& path, Window window, RasterSpec spec = placed(),
                             float lift = 0) {
    spec.transform = Georeference{kTenMetres}.from(window.first).transform;
    Grid<float> values = partOfValley(window);
    for (float& value : values) value += lift;
    return writeRaster(path, std::move(values), spec);
}

inline double globeAt(double longitude, double latitude) {
    return std::round(900 + 500 * std::sin(glm::radians(3 * longitude + 20)) + 3 * latitude);
}

/// Cells of one degree, whose north-west corner is `corner`.
inline Grid<float> partOfGlobe(glm::dvec2 corner, glm::ivec2 samples) {
    return gridOf(samples.x, samples.y,
                  [&](int c, int r) { return globeAt(corner.x + c + 0.5, corner.y - r - 0.5); });
}

inline ImportedMap imported(const ImportOptions& options) {
    return must(importHeightmap(options));
}

inline std::string notesOf(const ImportedMap& map) {
    std::string all;
    for (const std::string& note : map.info.notes) all += note + "\n";
    return all;
}

inline double errorFrom(const ImportedMap& map, const Grid<float>& expected) {
    return largestDifference(map.map->values, expected);
}

/// Writes through one of GDAL's archive file systems.
inline void writeVirtual(const std::string& name, std::string_view bytes) {
    VSILFILE* file = VSIFOpenL(name.c_str(), "wb");
    ASSERT_NE(file, nullptr) << name;
    EXPECT_EQ(VSIFWriteL(bytes.data(), 1, bytes.size(), file), bytes.size());
    EXPECT_EQ(VSIFCloseL(file), 0);
}

/// Zips every file of a folder, into a folder of the archive.
inline std::string zipped(const Folder& from, const std::string& archive) {
    for (const std::string& name : from.names())
        writeVirtual(fmt::format("/vsizip/{}/data/{}", archive, name), contentsOf(from / name));
    return archive;
}

/// An 8-bit picture of `bands` bands whose pixel is `codeAt(column, row)`, the first band in its
/// highest byte.
template <class Function>
std::string writeColours(const std::string& path, glm::ivec2 size, int bands, Function codeAt,
                         const RasterSpec& spec = {"PNG"}) {
    GDALAllRegister();
    GDALDatasetH memory =
        GDALCreate(GDALGetDriverByName("MEM"), "", size.x, size.y, bands, GDT_Byte, nullptr);
    place(memory, spec);
    for (int band = 0; band < bands; ++band) {
        Grid<float> values = gridOf(size.x, size.y, [&](int c, int r) {
            return std::llround(codeAt(c, r)) >> 8 * (bands - 1 - band) & 255;
        });
        EXPECT_EQ(GDALRasterIO(GDALGetRasterBand(memory, band + 1), GF_Write, 0, 0, size.x, size.y,
                               values.begin(), size.x, size.y, GDT_Float32, 0, 0),
                  CE_None);
    }
    GDALClose(GDALCreateCopy(GDALGetDriverByName(spec.driver), path.c_str(), memory, 0, nullptr,
                             nullptr, nullptr));
    GDALClose(memory);
    return path;
}

}  // namespace talus::test
