// MinGW's std::filesystem does not know `\\server\share` for a root, so whatever makes a path
// absolute or normal asks Windows.

#include "talus/platform/disk.hpp"

#include <fcntl.h>
#include <io.h>

#include <bit>

#include "talus/platform/windows/win32.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

FileStream streamOf(win32::Handle handle, int flags, const char* mode) {
    if (!handle) {
        const std::error_condition cause = win32::lastError().default_error_condition();
        errno = cause.category() == std::generic_category() ? cause.value() : EACCES;
        return nullptr;
    }
    const int descriptor =
        _open_osfhandle(reinterpret_cast<std::intptr_t>(handle.release()), flags);
    return FileStream(descriptor < 0 ? nullptr : _fdopen(descriptor, mode));
}

}  // namespace

FileStamp stampOf(const fs::path& path) {
    std::error_code error;
    const auto modified = last_write_time(path, error);
    WIN32_FILE_ATTRIBUTE_DATA facts{};
    if (error || !GetFileAttributesExW(path.c_str(), GetFileExInfoStandard, &facts)) return {};
    // MinGW gives whole seconds, which would hide a second change within one.
    const auto joined = [](DWORD high, DWORD low) { return std::uint64_t{high} << 32 | low; };
    using Ticks = std::chrono::duration<std::int64_t, std::ratio<1, 10'000'000>>;
    const Ticks fraction(
        joined(facts.ftLastWriteTime.dwHighDateTime, facts.ftLastWriteTime.dwLowDateTime) %
        Ticks::period::den);
    return {.exists = true,
            .modified = std::chrono::floor<std::chrono::seconds>(modified) + fraction,
            .bytes = joined(facts.nFileSizeHigh, facts.nFileSizeLow)};
}

fs::path absolutePath(const fs::path& path) {
    const fs::path whole = win32::textFrom([&](wchar_t* text, DWORD size) {
        return GetFullPathNameW(path.c_str(), size, text, nullptr);
    });
    return whole.empty() ? path : whole;
}

fs::path realPath(const fs::path& path) {
    const fs::path whole = absolutePath(path);
    const win32::Handle file = win32::open(whole, 0);
    if (!file)
        return whole.has_filename() && whole.has_parent_path()
                   ? realPath(whole.parent_path()) / whole.filename()
                   : whole;
    const std::wstring real = win32::textFrom([&](wchar_t* text, DWORD size) {
        return GetFinalPathNameByHandleW(file.get(), text, size, 0);
    });
    constexpr std::wstring_view kShare = LR"(\\?\UNC\)";
    constexpr std::wstring_view kDrive = LR"(\\?\)";
    if (real.starts_with(kShare)) return LR"(\\)" + real.substr(kShare.size());
    return real.starts_with(kDrive) ? fs::path(real.substr(kDrive.size())) : whole;
}

fs::path pathFrom(const fs::path& folder, const fs::path& path) {
    const bool onShare = path.native().find_first_not_of(L"\\/") == 2;
    return absolutePath(onShare ? path : folder / path);
}

bool isHidden(const fs::path& path) {
    const DWORD attributes = GetFileAttributesW(path.c_str());
    return path.filename().native().starts_with(L'.') ||
           (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_HIDDEN) != 0);
}

std::vector<fs::path> drives() {
    std::vector<fs::path> roots;
    const DWORD present = GetLogicalDrives();
    for (char letter = 'A'; letter <= 'Z'; ++letter) {
        if ((present >> (letter - 'A') & 1) != 0) roots.emplace_back(fmt::format("{}:\\", letter));
    }
    return roots;
}

FileStream openToRead(const fs::path& path) {
    return streamOf(win32::open(path, GENERIC_READ), _O_RDONLY, "rb");
}

FileStream createToWrite(const fs::path& path) {
    // After a colon comes the name of a hidden stream, which a rename would lose.
    if (path.filename().native().find(L':') != std::wstring::npos) {
        errno = EINVAL;
        return nullptr;
    }
    return streamOf(win32::open(path, GENERIC_WRITE, CREATE_NEW), _O_WRONLY, "wb");
}

std::shared_ptr<char> mapIntoMemory(std::FILE* file, std::size_t bytes) {
    const win32::Handle mapping(
        CreateFileMappingW(std::bit_cast<HANDLE>(_get_osfhandle(_fileno(file))), nullptr,
                           PAGE_READONLY, 0, 0, nullptr));
    void* view = mapping ? MapViewOfFile(mapping.get(), FILE_MAP_READ, 0, 0, bytes) : nullptr;
    if (view == nullptr) return nullptr;
    return {static_cast<char*>(view), UnmapViewOfFile};
}

std::error_code checkWritable(const fs::path& path) {
    constexpr int kWrite = 2;
    return _waccess(path.c_str(), kWrite) == 0 ? std::error_code() : lastSystemError();
}

std::error_code renameOver(const fs::path& from, const fs::path& to) {
    // Virus scanners and indexers hold a new file for a moment.
    constexpr int kAttempts = 20;
    constexpr DWORD kPauseMilliseconds = 50;
    for (int attempt = 1;
         !MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
         ++attempt) {
        const DWORD cause = GetLastError();
        if (attempt == kAttempts ||
            (cause != ERROR_SHARING_VIOLATION && cause != ERROR_ACCESS_DENIED))
            return win32::lastError();
        Sleep(kPauseMilliseconds);
    }
    return {};
}

std::error_code flushToDisk(const fs::path& path) {
    std::error_code unknown;
    if (is_directory(path, unknown)) return {};  // renameOver writes names through
    const win32::Handle file = win32::open(path, GENERIC_WRITE);
    return file && FlushFileBuffers(file.get()) ? std::error_code() : win32::lastError();
}

}  // namespace talus
