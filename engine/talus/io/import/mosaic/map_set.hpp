#pragma once

#include "talus/io/import/mosaic/archive.hpp"
#include "talus/terrain/map_source.hpp"

/// Finds the files that make one map.
namespace talus {

struct MapFile {
    std::filesystem::path path;
    std::string name;   ///< For messages: the way to it from what the user named. Empty if that is
                        ///< the source itself.
    bool asked = true;  ///< The user named it, or its archive holds nothing else.
};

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
