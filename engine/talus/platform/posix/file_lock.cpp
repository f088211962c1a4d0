#include "talus/platform/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace talus {

tl::expected<FileLock, std::error_code> FileLock::acquire(const std::filesystem::path& path) {
    const auto busy = tl::unexpected(std::make_error_code(std::errc::device_or_resource_busy));
    constexpr mode_t kReadAndWrite = 0666;
    const int descriptor =
        open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, kReadAndWrite);
    if (descriptor < 0) return tl::unexpected(lastSystemError());
    FileLock lock{FileStream(fdopen(descriptor, "r+"))};
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        if (errno == EWOULDBLOCK) return busy;
        lock.enforced_ = false;
    }
    // Its last holder may have removed it between our two calls.
    struct stat status {};
    if (fstat(descriptor, &status) == 0 && status.st_nlink == 0) return busy;
    return lock;
}

}  // namespace talus
