#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <vector>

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

/// `path` as seen from `folder`, without `.` and `..`. Links stay as they are.
std::filesystem::path pathFrom(const std::filesystem::path& folder,
                               const std::filesystem::path& path);

/// What is in a folder, as far as it can be read.
std::vector<std::filesystem::path> entriesOf(const std::filesystem::path& folder);

/// Whether a file browser should leave it out.
bool isHidden(const std::filesystem::path& path);

/// The tops of the file system, where it has several: the drives of Windows.
std::vector<std::filesystem::path> drives();

struct CloseFileStream {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using FileStream = std::unique_ptr<std::FILE, CloseFileStream>;

/// These two give binary streams, or null with the cause in errno.
FileStream openToRead(const std::filesystem::path& path);
/// Fails if the file exists.
FileStream createToWrite(const std::filesystem::path& path);

/// The first `bytes` of an open file, without reading them; null on failure.
std::shared_ptr<char> mapIntoMemory(std::FILE* file, std::size_t bytes);

/// Fails if the user may not write to this existing file.
std::error_code checkWritable(const std::filesystem::path& path);

/// Moves a file or folder in one step, replacing a file at `to`.
std::error_code renameOver(const std::filesystem::path& from, const std::filesystem::path& to);

/// Waits until a file's bytes, or the names in a folder, would survive a power cut.
std::error_code flushToDisk(const std::filesystem::path& path);

/// Why the last call of the C library failed on this thread.
std::error_code lastSystemError();

tl::unexpected<Error> cannotWrite(const std::filesystem::path& path, std::error_code cause);

}  // namespace talus
