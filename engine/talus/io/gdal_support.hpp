#pragma once

#include <gdal.h>

#include <filesystem>
#include <memory>
#include <string>

#include "talus/platform/disk.hpp"

namespace talus {

struct CloseDataset {
    void operator()(GDALDatasetH dataset) const { GDALClose(dataset); }
};
using Dataset = std::unique_ptr<void, CloseDataset>;

/// While one lives, GDAL is ready on this thread and keeps its messages to itself.
class GdalScope {
public:
    GdalScope();
    GdalScope(const GdalScope&) = delete;
    GdalScope& operator=(const GdalScope&) = delete;
    ~GdalScope();

    /// The only drivers that Talus opens files with. None of them can refer to the network or to a
    /// file elsewhere, as VRT can.
    static const char* const* drivers();

    /// A name that GDAL cannot take for one of its virtual file systems.
    static std::string localName(const std::filesystem::path& path) {
        const std::string name = absolutePath(path).string();
        return name.starts_with('/') ? "/." + name : name;
    }

    static bool failed();
    static std::string lastMessage();
};

}  // namespace talus
