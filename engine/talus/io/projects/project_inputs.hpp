#pragma once

#include "talus/platform/disk.hpp"
#include "talus/project/file_references.hpp"

/// The files on disk behind a setting that names one.
namespace talus {

/// Every file that is read for it: the tiles in a folder or behind a VRT, the headers beside them,
/// the faces of a sky and the materials of a model.
std::vector<std::filesystem::path> filesBehind(const FileReference& reference);

struct StampedFile {
    std::filesystem::path path;
    FileStamp stamp;

    bool changed() const { return stampOf(path) != stamp; }
};

/// What to watch in order to know when it must be read again: those files, the folders that they
/// were found in, and for imagery the same of the map that it lies on.
std::vector<StampedFile> stampsBehind(const FileReference& reference);

}  // namespace talus
