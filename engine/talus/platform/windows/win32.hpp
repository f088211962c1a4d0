#pragma once

#include <windows.h>

#include <filesystem>
#include <memory>
#include <system_error>

namespace talus::win32 {

struct CloseHandle {
    void operator()(HANDLE handle) const { ::CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, CloseHandle>;

/// Opens a file or folder without keeping others from it, as POSIX does. Null on failure.
inline Handle open(const std::filesystem::path& path, DWORD access,
                   DWORD creation = OPEN_EXISTING) {
    HANDLE handle =
        CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                    nullptr, creation, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

inline std::error_code lastError() {
    return {static_cast<int>(GetLastError()), std::system_category()};
}

/// The text from `fill(buffer, size)`, a call that returns its length; empty if that fails.
template <class Fill>
std::wstring textFrom(Fill fill) {
    constexpr DWORD kLongestPath = 32768;
    std::wstring text(kLongestPath, L'\0');
    const DWORD length = fill(text.data(), kLongestPath);
    return text.substr(0, length < kLongestPath ? length : 0);
}

}  // namespace talus::win32
