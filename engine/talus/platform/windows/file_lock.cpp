#include "talus/platform/file_lock.hpp"

#include <fcntl.h>
#include <io.h>

#include "talus/platform/windows/win32.hpp"

namespace talus {

tl::expected<FileLock, std::error_code> FileLock::acquire(const std::filesystem::path& path) {
    win32::Handle file = win32::open(path, GENERIC_READ | GENERIC_WRITE, OPEN_ALWAYS);
    if (!file) return tl::unexpected(win32::lastError());
    // A lock keeps everyone from its bytes, so it takes one that the file will never have.
    OVERLAPPED place{};
    place.OffsetHigh = 1;
    const bool locked = LockFileEx(file.get(), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY,
                                   0, 1, 0, &place);
    if (!locked && GetLastError() == ERROR_LOCK_VIOLATION)
        return tl::unexpected(std::make_error_code(std::errc::device_or_resource_busy));
    FileLock lock{FileStream(_fdopen(
        _open_osfhandle(reinterpret_cast<std::intptr_t>(file.release()), _O_RDONLY), "rb"))};
    lock.enforced_ = locked;
    return lock;
}

}  // namespace talus
