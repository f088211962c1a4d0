#pragma once

#include <optional>

#include "talus/platform/file_lock.hpp"

namespace talus {

/// Keeps other writers from moving files into a folder, so that two sets of files never mix. It is
/// a hidden file that exists only while it is held.
class FolderLock {
public:
    static constexpr std::string_view kFileName = ".talus-lock";

    /// Waits for its turn, for two minutes at most. Where no lock can be made, it holds none.
    static Result<FolderLock> acquire(const std::filesystem::path& folder);
    /// Empty unless it can be had at once.
    static std::optional<FolderLock> tryAcquire(const std::filesystem::path& folder);

    FolderLock(FolderLock&& other) noexcept
        : path_(std::exchange(other.path_, {})), lock_(std::move(other.lock_)) {}
    FolderLock& operator=(FolderLock&&) = delete;
    ~FolderLock();

private:
    FolderLock() = default;
    FolderLock(std::filesystem::path path, FileLock lock)
        : path_(std::move(path)), lock_(std::move(lock)) {}

    std::filesystem::path path_;
    std::optional<FileLock> lock_;
};

}  // namespace talus
