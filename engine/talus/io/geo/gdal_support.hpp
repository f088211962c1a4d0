#pragma once

#include <gdal.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "talus/platform/disk.hpp"

namespace talus {

struct CloseDataset {
    void operator()(GDALDatasetH dataset) const { GDALClose(dataset); }
};
using Dataset = std::unique_ptr<void, CloseDataset>;

/// The metadata item that marks a GeoTIFF of ours as something other than heights.
constexpr const char* kDerivedMapTag = "TALUS_DERIVED_MAP";

enum class Drivers {
    First,  ///< Those of the first import rules.
    Heights,
    Pictures,  ///< Those for heights, and PNG and JPEG.
};

/// While one lives, GDAL is ready on this thread, keeps its messages to itself and stays off the
/// network.
class GdalScope {
public:
    GdalScope();
    GdalScope(const GdalScope&) = delete;
    GdalScope& operator=(const GdalScope&) = delete;
    ~GdalScope();

    /// The only drivers that Talus opens files with.
    static const char* const* drivers(Drivers which);

    /// Opens the XML of a VRT. That driver is not registered, so that no file can bring in a VRT
    /// that has not been checked.
    static Dataset openVrt(const std::string& xml);

    /// A name that GDAL cannot take for one of its virtual file systems.
    static std::string localName(const std::filesystem::path& path) {
        const std::string name = absolutePath(path).string();
        return name.starts_with('/') ? "/." + name : name;
    }

    /// GDAL keeps the blocks of open files in up to a twentieth of the memory. This lowers that,
    /// unless
    /// GDAL_CACHEMAX has set it.
    static void limitBlockCache();

    static bool failed();
    static std::string lastMessage();

private:
    /// The settings of this thread that were replaced.
    std::vector<std::optional<std::string>> replaced_;
};

}  // namespace talus
