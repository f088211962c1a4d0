#pragma once

#include "talus/core/progress.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus {

struct ZipEntry {
    std::string_view name;
    std::string contents;
};

/// A deflated archive without Zip64 records, which not every slicer reads and GDAL 3.6 always
/// writes. So it is limited to 4 GB.
Result<> writeZip(std::span<const ZipEntry> entries, StagedFile& file, const Progress& progress);

}  // namespace talus
