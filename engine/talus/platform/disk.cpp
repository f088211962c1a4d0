#include "talus/platform/disk.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace talus {

FileStamp stampOf(const std::filesystem::path& path) {
    std::error_code error;
    const auto modified = last_write_time(path, error);
    if (error) return {};
    const std::uintmax_t bytes = file_size(path, error);
    return {.exists = true, .modified = modified, .bytes = error ? 0 : bytes};
}

std::filesystem::path absolutePath(const std::filesystem::path& path) {
    std::error_code error;
    const std::filesystem::path whole = absolute(path, error);
    return error ? path : whole;
}

std::filesystem::path realPath(const std::filesystem::path& path) {
    std::error_code error;
    const std::filesystem::path real = weakly_canonical(absolutePath(path), error);
    return error ? absolutePath(path) : real;
}

std::error_code flushToDisk(const std::filesystem::path& path) {
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    // A folder that can be written but not read cannot be flushed, nor can those of some network
    // disks.
    if (descriptor < 0) return errno == EACCES ? std::error_code() : lastSystemError();
    const bool flushed = fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
    const std::error_code error = flushed ? std::error_code() : lastSystemError();
    close(descriptor);
    return error;
}

std::error_code lastSystemError() {
    return {errno, std::generic_category()};
}

tl::unexpected<Error> cannotWrite(const std::filesystem::path& path, std::error_code cause) {
    return failAbout(path.string(), ErrorCode::CannotWrite, "cannot be written: {}",
                     cause == std::errc::no_such_file_or_directory ? "its folder does not exist"
                                                                   : cause.message());
}

}  // namespace talus
