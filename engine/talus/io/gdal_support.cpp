#include "talus/io/gdal_support.hpp"

#include <cpl_http.h>
#include <gdal_frmts.h>
#include <gdal_priv.h>
#include <ogr_srs_api.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>
#include <mutex>

#include "talus/platform/machine.hpp"

namespace talus {

namespace {

/// No name passes the first two, which shuts every file system on the network.
constexpr std::array<std::pair<const char*, const char*>, 4> kThreadSettings{
    {{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
     {"CPL_VSIL_CURL_ALLOWED_EXTENSIONS", ".no/such/ending"},
     {"GDAL_DISABLE_READDIR_ON_OPEN", "TRUE"},
     {"GDAL_VRT_ENABLE_PYTHON", "NO"}}};

CPLHTTPResult* refuseToFetch(const char* /*url*/, CSLConstList /*options*/,
                             GDALProgressFunc /*progress*/, void* /*progressData*/,
                             CPLHTTPFetchWriteFunc /*write*/, void* /*writeData*/, void* /*user*/) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("Talus opens no connections");
    return result;
}

GDALDriver* takeVrtDriver() {
    const bool hostHasIt = GDALGetDriverByName("VRT") != nullptr;
    GDALRegister_VRT();
    GDALDriverH driver = GDALGetDriverByName("VRT");
    if (!hostHasIt) GDALDeregisterDriver(driver);
    return GDALDriver::FromHandle(driver);
}

thread_local int scopesOnThisThread = 0;

/// The NetCDF library fetches addresses by itself, past every guard of GDAL's.
void keepNetCdfLocal() {
    GDALDriver* driver = GDALDriver::FromHandle(GDALGetDriverByName("netCDF"));
    if (driver == nullptr || driver->pfnOpen == nullptr) return;
    static const auto open = driver->pfnOpen;
    driver->pfnOpen = [](GDALOpenInfo* info) {
        const bool remote =
            std::string_view(info->pszFilename).find("://") != std::string_view::npos;
        return remote && scopesOnThisThread > 0 ? nullptr : open(info);
    };
}

void prepareGdal() {
    // The two that take any file with a header beside it come last.
    for (const auto add : {
             GDALRegister_GTiff, GDALRegister_SRTMHGT, GDALRegister_Terragen, GDALRegister_DTED,
                 GDALRegister_USGSDEM, GDALRegister_HFA, GDALRegister_GSAG, GDALRegister_GSBG,
                 GDALRegister_GS7BG, GDALRegister_ISIS3, GDALRegister_ISIS2, GDALRegister_PDS,
                 GDALRegister_PDS4, GDALRegister_netCDF, GDALRegister_JP2OpenJPEG,
                 RegisterOGRGeoPackage, GDALRegister_PNG, GDALRegister_JPEG, GDALRegister_SAGA,
#if GDAL_VERSION_NUM < GDAL_COMPUTE_VERSION(3, 11, 0) || \
    GDAL_VERSION_NUM > GDAL_COMPUTE_VERSION(3, 11, 3)
                 GDALRegister_BT,
#endif
                 GDALRegister_ENVI, GDALRegister_EHdr
         }) {
        add();
    }
    keepNetCdfLocal();
    OSRSetPROJEnableNetwork(0);
    // A program that brings PROJ along must not pick up the tables of another version.
    if (const auto bundled = programFolder() / "proj"; stampOf(bundled / "proj.db").exists) {
        const std::string folder = bundled.string();
        OSRSetPROJSearchPaths(std::array<const char*, 2>{folder.c_str()}.data());
    }
}

}  // namespace

GdalScope::GdalScope() {
    static std::once_flag once;
    std::call_once(once, prepareGdal);
    for (const auto& [key, value] : kThreadSettings) {
        const char* before = CPLGetThreadLocalConfigOption(key, nullptr);
        replaced_.push_back(before != nullptr ? std::optional<std::string>(before) : std::nullopt);
        CPLSetThreadLocalConfigOption(key, value);
    }
    ++scopesOnThisThread;
    CPLHTTPPushFetchCallback(refuseToFetch, nullptr);
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLErrorReset();
}

GdalScope::~GdalScope() {
    CPLPopErrorHandler();
    CPLHTTPPopFetchCallback();
    --scopesOnThisThread;
    for (std::size_t i = 0; i < replaced_.size(); ++i)
        CPLSetThreadLocalConfigOption(kThreadSettings[i].first,
                                      replaced_[i] ? replaced_[i]->c_str() : nullptr);
}

const char* const* GdalScope::drivers(Drivers which) {
    // Each set is a tail of this list.
    static constexpr auto kNames = std::to_array<const char*>(
        {"PNG",   "JPEG",    "HFA",      "GSAG",        "GSBG", "GS7BG",   "ISIS3", "ISIS2",
         "PDS",   "PDS4",    "netCDF",   "JP2OpenJPEG", "GPKG", "SAGA",    "ENVI",  "EHdr",
         "GTiff", "SRTMHGT", "Terragen", "BT",          "DTED", "USGSDEM", nullptr});
    const std::string_view first = which == Drivers::Pictures  ? "PNG"
                                   : which == Drivers::Heights ? "HFA"
                                                               : "GTiff";
    return &*std::ranges::find(kNames, first);
}

Dataset GdalScope::openVrt(const std::string& xml) {
    static GDALDriver* const driver = takeVrtDriver();
    GDALOpenInfo info(xml.c_str(), GA_ReadOnly);
    return Dataset(GDALDataset::ToHandle(driver->pfnOpen(&info)));
}

void GdalScope::limitBlockCache() {
    constexpr GIntBig kBytes = GIntBig{96} << 20;
    if (CPLGetConfigOption("GDAL_CACHEMAX", nullptr) == nullptr)
        GDALSetCacheMax64(std::min(GDALGetCacheMax64(), kBytes));
}

bool GdalScope::failed() {
    return CPLGetLastErrorType() >= CE_Failure;
}

std::string GdalScope::lastMessage() {
    std::string message = CPLGetLastErrorMsg();
    // Some drivers break their lines, or quote the file's bytes.
    std::ranges::replace_if(
        message, [](unsigned char c) { return c < ' '; }, ' ');
    message.erase(message.find_last_not_of(' ') + 1);
    // GDAL chains its messages, from the file's name down to the cause.
    const std::size_t last = message.rfind(": ");
    if (message.empty()) return "its header cannot be read";
    return last == std::string::npos ? message : message.substr(last + 2);
}

}  // namespace talus
