#include "talus/io/import/raster/gdal_dataset.hpp"

#include <cpl_string.h>

#include "talus/core/setting.hpp"
#include "talus/core/text.hpp"
#include "talus/io/import/raster/raster.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {
namespace {

Dataset openWith(const std::string& name, const std::string& format) {
    const std::array<const char*, 2> only{format.c_str()};
    return Dataset(GDALOpenEx(name.c_str(), GDAL_OF_RASTER, only.data(), nullptr, nullptr));
}

/// GDAL reads no text with a byte-order mark, so it is given a copy without.
Dataset openMarkedText(const InputFile& file, const std::string& format) {
    const std::string text = readText(file.path(), file.size()).value_or("");
    const std::string name = fmt::format("/vsimem/talus{}", fmt::ptr(&text));
    VSILFILE* copy = VSIFOpenL(name.c_str(), "wb");
    VSIFWriteL(text.data(), 1, text.size(), copy);
    VSIFCloseL(copy);
    Dataset dataset = openWith(name, format);
    VSIUnlink(name.c_str());
    return dataset;
}

bool isMarkedSurferText(const InputFile& file) {
    std::string storage;
    return !file.bytes().starts_with("DSAA") &&
           decodeText(file.bytes().substr(0, 16), storage).starts_with("DSAA");
}

/// The driver that a file needs, if this build of GDAL lacks it; otherwise null.
const char* missingDriverFor(const InputFile& file) {
    using namespace std::string_view_literals;
    constexpr auto kOptional = std::to_array<std::pair<std::string_view, const char*>>(
        {{"CDF\1", "netCDF"},
         {"CDF\2", "netCDF"},
         {"\x89HDF\r\n", "netCDF"},
         {"\0\0\0\x0cjP  "sv, "JP2OpenJPEG"},
         {"DSAA", "GSAG"},
         {"DSBB", "GSBG"}});
    for (const auto& [signature, driver] : kOptional) {
        if (file.bytes().starts_with(signature) && GDALGetDriverByName(driver) == nullptr)
            return driver;
    }
    return nullptr;
}

Result<> openSubdataset(OpenedDataset& opened, std::string_view layer) {
    std::vector<std::string> addresses;
    std::vector<std::string> names;
    while (const char* address = GDALGetMetadataItem(
               opened.dataset.get(), fmt::format("SUBDATASET_{}_NAME", names.size() + 1).c_str(),
               "SUBDATASETS")) {
        addresses.emplace_back(address);
        names.push_back(addresses.back().substr(addresses.back().rfind(':') + 1));
    }
    if (names.empty()) return fail("it holds no grid of heights");
    TALUS_ASSIGN(const int likeliest, chooseLayer(names, layer));
    const int index = std::max(likeliest, 0);
    if (layer.empty())
        opened.note = fmt::format("Of its {} grids, '{}' was read; source.layer names another.",
                                  names.size(), excerpt(names[index]));
    opened.dataset = openWith(addresses[index], opened.format);
    if (!opened.dataset || GDALGetRasterCount(opened.dataset.get()) == 0) return damagedRaster();
    return {};
}

}  // namespace

tl::unexpected<Error> damagedRaster() {
    return fail("the file is damaged or truncated: {}", GdalScope::lastMessage());
}

std::string gdalFormatOf(const InputFile& file, Drivers drivers) {
    if (file.bytes().starts_with("TERRAGEN")) return "Terragen";
    if (file.bytes().starts_with("binterr")) return "BT";
    if (drivers != Drivers::First && isVrt(file)) return "VRT";
    if (drivers != Drivers::First && isMarkedSurferText(file)) return "GSAG";
    if (const char* missing = missingDriverFor(file)) return missing;
    GDALDriverH driver = GDALIdentifyDriverEx(GdalScope::localName(file.path()).c_str(),
                                              GDAL_OF_RASTER, GdalScope::drivers(drivers), nullptr);
    return driver != nullptr ? GDALGetDriverShortName(driver) : "";
}

Result<OpenedDataset> openDataset(const InputFile& file, Drivers drivers, std::string_view layer,
                                  const std::optional<VrtPart>& part) {
    OpenedDataset opened{{}, gdalFormatOf(file, drivers)};
    if (!opened.format.empty() && opened.format != "VRT" &&
        GDALGetDriverByName(opened.format.c_str()) == nullptr)
        return fail(
            "it needs GDAL's {} driver, which this GDAL {} lacks; install that plugin, or save the "
            "map as a GeoTIFF",
            opened.format, GDALVersionInfo("RELEASE_NAME"));
    if (opened.format == "VRT") {
        TALUS_ASSIGN(CheckedVrt vrt, checkVrt(file.path(), part));
        opened.dataset = GdalScope::openVrt(vrt.xml);
        opened.leftOut = std::move(vrt.leftOut);
        opened.note = std::move(vrt.note);
    } else if (isMarkedSurferText(file)) {
        opened.dataset = openMarkedText(file, opened.format);
    } else if (!opened.format.empty()) {
        opened.dataset = openWith(GdalScope::localName(file.path()), opened.format);
    }
    if (!opened.dataset && opened.format == "GPKG")
        return fail(
            "this GeoPackage is damaged, or holds shapes and no grid; grid them first, for example "
            "with gdal_grid");
    if (!opened.dataset) return damagedRaster();
    if (GDALGetRasterCount(opened.dataset.get()) == 0) TALUS_TRY(openSubdataset(opened, layer));
    // GDAL only warns of this, and reads the map turned over.
    if (const std::string warning = lowerCase(CPLGetLastErrorMsg());
        warning.find("(lon") != std::string::npos &&
        warning.find("not a latitude") != std::string::npos)
        return fail(
            "its grid is stored by longitude and then latitude, which GDAL misreads; exchange them "
            "with `ncpdq -a lat,lon`");
    return opened;
}

Result<> checkComplete(const OpenedDataset& opened, Window window, const InputFile& file) {
    GDALDatasetH dataset = opened.dataset.get();
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    // These drivers take what is missing for zeros.
    const bool unpacked =
        opened.format == "ENVI" || (file.bytes().starts_with("CDF") && opened.format == "netCDF");
    if (unpacked && static_cast<double>(file.size()) <
                        1.0 * GDALGetRasterXSize(dataset) * GDALGetRasterYSize(dataset) *
                            GDALGetRasterCount(dataset) *
                            GDALGetDataTypeSizeBytes(GDALGetRasterDataType(band)))
        return truncated();
    if (opened.format == "JP2OpenJPEG" || opened.format == "GSAG") return {};  // slow to seek in
    for (const int row : {window.last().y, window.first.y}) {
        double value = 0;
        if (GDALRasterIO(band, GF_Read, window.last().x, row, 1, 1, &value, 1, 1, GDT_Float64, 0,
                         0) != CE_None)
            return damagedRaster();
    }
    return {};
}

}  // namespace talus
