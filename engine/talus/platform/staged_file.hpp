#pragma once

#include <cstdio>
#include <deque>
#include <map>
#include <span>
#include <vector>

#include "talus/platform/folder_lock.hpp"
#include "talus/platform/staging_folder.hpp"

namespace talus {

/// One file of a FileSet, being written out of sight. Errors name its target.
class StagedFile {
public:
    Result<> write(std::string_view bytes);

    template <class T>
    Result<> writeValues(std::span<T> values) {
        return write({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
    }

    /// Closes the file once it is safely on disk.
    Result<> finish();

    const std::filesystem::path& target() const { return target_; }
    /// For libraries that insist on opening the file themselves.
    std::filesystem::path temporaryPath() const { return staging_->pathOf(name_); }

private:
    friend class FileSet;

    std::filesystem::path target_;
    std::filesystem::path name_;  ///< Of the file that the target is, or links to.
    const StagingFolder* staging_ = nullptr;
    FileStream file_;
};

/// Files that all replace their targets, or none does. Destroying it before `commit` leaves no
/// trace.
class FileSet {
public:
    /// Finishes the file added before. The pointer lives as long as the set.
    Result<StagedFile*> add(const std::filesystem::path& target);

    /// Has the commit put the present contents of `file` at `copy`, before any file is replaced.
    Result<> addCopy(const std::filesystem::path& file, const std::filesystem::path& copy);
    /// Has the commit remove a file.
    Result<> addRemoval(const std::filesystem::path& file);

    /// Finishes the last file, and keeps other writers out of the set's folders until the commit.
    /// Call it before looking at what is there. `commit` does so itself where it matters.
    Result<> lock();

    /// When it succeeds, the files would survive a power cut. Call it once.
    Result<> commit();

private:
    tl::expected<StagedFile, std::error_code> place(const std::filesystem::path& target,
                                                    const std::filesystem::path& resolved);
    Result<> moveAllOut();

    std::map<std::filesystem::path, FolderLock> locks_;
    /// By the folder of their targets. There are several only if a target is a link.
    std::map<std::filesystem::path, std::unique_ptr<StagingFolder>> staging_;
    std::deque<StagedFile> files_;
    std::deque<StagedFile> copies_;
    std::deque<StagedFile> removals_;
};

/// Replaces `target` with `bytes`, whole or not at all.
Result<> writeAtomically(const std::filesystem::path& target, std::string_view bytes);

}  // namespace talus
