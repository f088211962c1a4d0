#pragma once

#include <memory>

#include "talus/platform/file_lock.hpp"

namespace talus {

/// A hidden folder, `.talus-MACHINE-RANDOM.tmp`, in which files are written before they take their
/// places beside it. It holds:
///
///     lock     held while its writer lives
///     new/     the files, under their final names
///     ready/   what `new` is renamed to once all are whole: from then on they must all appear
///     gone/    an empty file for each one that is to be removed with their coming
///     old/     the files that they replace or remove, for taking a failed commit back
///
/// A killed writer leaves it behind. The next one in that folder finishes its work if it was ready,
/// and removes it.
class StagingFolder {
public:
    static tl::expected<std::unique_ptr<StagingFolder>, std::error_code> createIn(
        const std::filesystem::path& parent);
    /// Finishes or removes what killed writers left in `parent`, unless another writer is busy
    /// there.
    static void sweep(const std::filesystem::path& parent);
    /// The same, for one who holds the FolderLock.
    static void sweepLocked(const std::filesystem::path& parent);

    StagingFolder(std::filesystem::path path, FileLock lock)
        : path_(std::move(path)), lock_(std::move(lock)) {}
    StagingFolder(const StagingFolder&) = delete;
    StagingFolder& operator=(const StagingFolder&) = delete;
    ~StagingFolder();

    /// Where a file of this name is now.
    std::filesystem::path pathOf(const std::filesystem::path& name) const;

    /// Call it before `markReady`. `moveOut` then removes that file from the parent folder.
    std::error_code markGone(const std::filesystem::path& name) const;
    std::error_code markReady();
    /// Moves a file into the parent folder. Once ready, it keeps the file that this replaces.
    std::error_code moveOut(const std::filesystem::path& name) const;
    /// Undoes `moveOut`.
    void takeBack(const std::filesystem::path& name) const;

private:
    bool isGone(const std::filesystem::path& name) const;

    std::filesystem::path path_;
    FileLock lock_;
    bool ready_ = false;
};

}  // namespace talus
