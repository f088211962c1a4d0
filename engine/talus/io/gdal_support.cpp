#include "talus/io/gdal_support.hpp"

#include <gdal_frmts.h>
#include <ogr_srs_api.h>

#include <array>
#include <mutex>

#include "talus/platform/machine.hpp"

namespace talus {

GdalScope::GdalScope() {
    static std::once_flag once;
    std::call_once(once, [] {
        for (const auto add : {GDALRegister_GTiff, GDALRegister_SRTMHGT, GDALRegister_Terragen,
                               GDALRegister_DTED, GDALRegister_USGSDEM}) {
            add();
        }
#if GDAL_VERSION_NUM < GDAL_COMPUTE_VERSION(3, 11, 0) || \
    GDAL_VERSION_NUM > GDAL_COMPUTE_VERSION(3, 11, 3)
        GDALRegister_BT();
#endif
        OSRSetPROJEnableNetwork(0);
        // A program that brings PROJ along must not pick up the tables of another version.
        if (const auto bundled = programFolder() / "proj"; stampOf(bundled / "proj.db").exists) {
            const std::string folder = bundled.string();
            OSRSetPROJSearchPaths(std::array<const char*, 2>{folder.c_str()}.data());
        }
    });
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLErrorReset();
}

GdalScope::~GdalScope() {
    CPLPopErrorHandler();
}

const char* const* GdalScope::drivers() {
    static constexpr std::array<const char*, 7> kNames{"GTiff", "SRTMHGT", "Terragen", "BT",
                                                       "DTED",  "USGSDEM", nullptr};
    return kNames.data();
}

bool GdalScope::failed() {
    return CPLGetLastErrorType() >= CE_Failure;
}

std::string GdalScope::lastMessage() {
    const std::string message = CPLGetLastErrorMsg();
    // GDAL chains its messages, from the file's name down to the cause.
    const std::size_t last = message.rfind(": ");
    if (message.empty()) return "its header cannot be read";
    return last == std::string::npos ? message : message.substr(last + 2);
}

}  // namespace talus
