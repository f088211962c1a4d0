#pragma once

#include "talus/io/import/files/archive.hpp"
#include "talus/io/import/files/map_file.hpp"

/// Finds the files that make one map.
namespace talus {

struct MapSet {
    std::vector<MapFile> files{};
    std::vector<std::string> notes{};
    Unpacker unpacked{};  ///< Holds those that came out of archives.
};

/// The files that `options` name, and the heightmaps in the folders and archives among them.
Result<MapSet> gatherFiles(const ImportOptions& options, const Progress& progress);

/// Every file that importing reads, short of those in archives.
std::vector<std::filesystem::path> filesReadFor(const ImportOptions& options);

/// The rest of the set, if the source is one tile of several in its folder.
std::vector<std::string> otherTilesOf(const ImportOptions& options);

}  // namespace talus
