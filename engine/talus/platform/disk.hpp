#pragma once

#include <cstdint>
#include <filesystem>

#include "talus/core/error.hpp"

namespace talus {

/// Tells one state of a file from another without reading it.
struct FileStamp {
    bool exists = false;
    std::filesystem::file_time_type modified{};
    std::uintmax_t bytes = 0;

    bool operator==(const FileStamp&) const = default;
};

FileStamp stampOf(const std::filesystem::path& path);

/// Unlike std::filesystem::absolute, this does not throw once the working folder has been deleted.
std::filesystem::path absolutePath(const std::filesystem::path& path);

/// One name for all the ways to spell a file, which need not exist.
std::filesystem::path realPath(const std::filesystem::path& path);

/// Waits until a file's bytes, or the names in a folder, would survive a power cut.
std::error_code flushToDisk(const std::filesystem::path& path);

/// The error of the last system call that failed on this thread.
std::error_code lastSystemError();

tl::unexpected<Error> cannotWrite(const std::filesystem::path& path, std::error_code cause);

}  // namespace talus
