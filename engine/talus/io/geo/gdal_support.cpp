#include "talus/io/geo/gdal_support.hpp"

#include <cpl_http.h>
#include <gdal_frmts.h>
#include <gdal_priv.h>
#include <ogr_srs_api.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>
#include <mutex>

#include "talus/platform/machine.hpp"

#ifdef __ELF__
// A build of GDAL may have these drivers as plugins, or not at all. They are then null.
// NOLINTBEGIN(readability-redundant-declaration, readability-identifier-naming)
extern "C" {
[[gnu::weak]] void GDALRegister_BT();
[[gnu::weak]] void GDALRegister_GSAG();
[[gnu::weak]] void GDALRegister_GSBG();
[[gnu::weak]] void GDALRegister_ISIS2();
[[gnu::weak]] void GDALRegister_ISIS3();
[[gnu::weak]] void GDALRegister_JP2OpenJPEG();
[[gnu::weak]] void GDALRegister_netCDF();
[[gnu::weak]] void GDALRegister_PDS();
[[gnu::weak]] void GDALRegister_PDS4();
}
// NOLINTEND(readability-redundant-declaration, readability-identifier-naming)
#endif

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

/// Only those that Talus reads, as loading every driver and plugin is slow.
void registerDrivers() {
    // The two that take any file with a header beside it come last.
    const std::initializer_list<std::pair<const char*, void (*)()>> drivers{
        {"GTiff", GDALRegister_GTiff},
        {"SRTMHGT", GDALRegister_SRTMHGT},
        {"Terragen", GDALRegister_Terragen},
        {"DTED", GDALRegister_DTED},
        {"USGSDEM", GDALRegister_USGSDEM},
        {"HFA", GDALRegister_HFA},
        {"GSAG", GDALRegister_GSAG},
        {"GSBG", GDALRegister_GSBG},
        {"GS7BG", GDALRegister_GS7BG},
        {"ISIS3", GDALRegister_ISIS3},
        {"ISIS2", GDALRegister_ISIS2},
        {"PDS", GDALRegister_PDS},
        {"PDS4", GDALRegister_PDS4},
        {"netCDF", GDALRegister_netCDF},
        {"JP2OpenJPEG", GDALRegister_JP2OpenJPEG},
        {"GPKG", RegisterOGRGeoPackage},
        {"PNG", GDALRegister_PNG},
        {"JPEG", GDALRegister_JPEG},
        {"SAGA", GDALRegister_SAGA},
        {"BT", GDALRegister_BT},
        {"ENVI", GDALRegister_ENVI},
        {"EHdr", GDALRegister_EHdr}};
    for (const auto& [name, builtIn] : drivers) {
        if (builtIn != nullptr) builtIn();
#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 8, 0)
        if (GDALGetDriverByName(name) == nullptr) GDALRegisterPlugin(name);
#endif
    }
}

void prepareGdal() {
    registerDrivers();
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
    CPLPushErrorHandler(CPLQuietErrorHandler);
    static std::once_flag once;
    std::call_once(once, prepareGdal);
    for (const auto& [key, value] : kThreadSettings) {
        const char* before = CPLGetThreadLocalConfigOption(key, nullptr);
        replaced_.push_back(before != nullptr ? std::optional<std::string>(before) : std::nullopt);
        CPLSetThreadLocalConfigOption(key, value);
    }
    ++scopesOnThisThread;
    CPLHTTPPushFetchCallback(refuseToFetch, nullptr);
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
