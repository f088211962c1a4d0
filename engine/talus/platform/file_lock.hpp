#pragma once

#include <filesystem>
#include <utility>

#include "talus/platform/disk.hpp"

namespace talus {

/// A claim on a file that ends with its owner, however that process ends. It tells the files of a
/// living program from those that a crash left behind.
class FileLock {
public:
    /// Creates the file if it is missing. Fails with device_or_resource_busy if another lock holds
    /// it.
    static tl::expected<FileLock, std::error_code> acquire(const std::filesystem::path& path);

    /// False on a disk that has no locks, where having one proves nothing.
    bool enforced() const { return enforced_; }

private:
    explicit FileLock(FileStream file) : file_(std::move(file)) {}

    FileStream file_;
    bool enforced_ = true;
};

}  // namespace talus
