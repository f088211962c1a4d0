#pragma once

#include <gdal.h>
#include <ogr_srs_api.h>

#include <array>

#include "support.hpp"

/// GDAL as the independent writer and reader of rasters.
namespace talus::test {

struct RasterSpec {
    const char* driver = "GTiff";
    GDALDataType type = GDT_Float32;
    std::optional<std::array<double, 6>> transform{};
    int epsg = 0;
    std::vector<const char*> options{};
    std::function<void(GDALRasterBandH)> adjust{};
};

inline void place(GDALDatasetH dataset, RasterSpec spec) {
    if (spec.transform) GDALSetGeoTransform(dataset, spec.transform->data());
    if (spec.epsg == 0) return;
    OGRSpatialReferenceH system = OSRNewSpatialReference(nullptr);
    OSRImportFromEPSG(system, spec.epsg);
    GDALSetSpatialRef(dataset, system);
    OSRRelease(system);
}

inline std::string writeRaster(const std::string& path, Grid<float> values, RasterSpec spec) {
    GDALAllRegister();
    GDALDatasetH memory = GDALCreate(GDALGetDriverByName("MEM"), "", values.columns(),
                                     values.rows(), 1, spec.type, nullptr);
    place(memory, spec);
    GDALRasterBandH band = GDALGetRasterBand(memory, 1);
    EXPECT_EQ(GDALRasterIO(band, GF_Write, 0, 0, values.columns(), values.rows(), values.begin(),
                           values.columns(), values.rows(), GDT_Float32, 0, 0),
              CE_None);
    if (spec.adjust) spec.adjust(band);
    spec.options.push_back(nullptr);
    GDALDatasetH file = GDALCreateCopy(GDALGetDriverByName(spec.driver), path.c_str(), memory, 0,
                                       spec.options.data(), nullptr, nullptr);
    EXPECT_NE(file, nullptr) << path;
    GDALClose(file);
    GDALClose(memory);
    return path;
}

struct ReadRaster {
    Grid<float> values;
    std::array<double, 6> transform{};
    std::string wkt{};
    GDALDataType type = GDT_Unknown;
    int bands = 0;
};

inline ReadRaster readRaster(const std::string& path, int bandNumber = 1) {
    GDALAllRegister();
    GDALDatasetH file = GDALOpen(path.c_str(), GA_ReadOnly);
    if (file == nullptr) throw std::runtime_error("GDAL cannot open " + path);
    ReadRaster read{{GDALGetRasterXSize(file), GDALGetRasterYSize(file)}};
    GDALRasterBandH band = GDALGetRasterBand(file, bandNumber);
    Grid<float>& values = read.values;
    EXPECT_EQ(GDALRasterIO(band, GF_Read, 0, 0, values.columns(), values.rows(), values.begin(),
                           values.columns(), values.rows(), GDT_Float32, 0, 0),
              CE_None);
    GDALGetGeoTransform(file, read.transform.data());
    read.wkt = GDALGetProjectionRef(file);
    read.type = GDALGetRasterDataType(band);
    read.bands = GDALGetRasterCount(file);
    GDALClose(file);
    return read;
}

}  // namespace talus::test
