#include "talus/platform/folder_lock.hpp"

#include <thread>

namespace talus {

Result<FolderLock> FolderLock::acquire(const std::filesystem::path& folder) {
    constexpr std::chrono::milliseconds kPause(10);
    constexpr auto kMostPauses = std::chrono::minutes(2) / kPause;
    // Windows refuses to open a file for the moment in which its last holder deletes it.
    constexpr int kMostRefusals = 50;
    const std::filesystem::path path = folder / kFileName;
    for (int pauses = 0, refusals = 0; pauses < kMostPauses; ++pauses) {
        auto lock = FileLock::acquire(path);
        if (lock) return FolderLock(path, std::move(*lock));
        if (lock.error() != std::errc::device_or_resource_busy && ++refusals == kMostRefusals)
            return FolderLock();
        std::this_thread::sleep_for(kPause);
    }
    return failAbout(folder.string(), ErrorCode::InUse,
                     "another Talus has been moving files into this folder for two minutes");
}

std::optional<FolderLock> FolderLock::tryAcquire(const std::filesystem::path& folder) {
    auto lock = FileLock::acquire(folder / kFileName);
    if (!lock) return std::nullopt;
    return FolderLock(folder / kFileName, std::move(*lock));
}

FolderLock::~FolderLock() {
    // While it is still held, so that a writer who has it open finds it gone and makes another.
    if (std::error_code stays; !path_.empty()) std::filesystem::remove(path_, stays);
}

}  // namespace talus
