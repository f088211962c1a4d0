#include "talus/platform/staging_folder.hpp"

#include <random>
#include <vector>

#include "talus/platform/disk.hpp"
#include "talus/platform/folder_lock.hpp"
#include "talus/platform/machine.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

std::string prefixOfThisMachine() {
    return fmt::format(".talus-{:08x}-",
                       static_cast<std::uint32_t>(std::hash<std::string>()(machineName())));
}

bool isStagingName(const fs::path& path) {
    const std::string name = path.filename().string();
    return name.starts_with(".talus-") && name.ends_with(".tmp");
}

/// For where a lock proves nothing: those of a shared disk may not reach other machines.
bool isLongAbandoned(const fs::path& path) {
    constexpr std::chrono::hours kLongestJob(7 * 24);
    return fs::file_time_type::clock::now() - stampOf(path).modified > kLongestJob;
}

/// Windows may keep a deleted file in its folder for as long as it is open, as the lock is.
void removeLocked(const fs::path& staging, FileLock lock) {
    std::error_code ignored;
    for (const fs::path& entry : entriesOf(staging)) fs::remove_all(entry, ignored);
    { const FileLock released = std::move(lock); }
    fs::remove(staging, ignored);
}

void finishCommit(const fs::path& staging) {
    std::error_code error;
    if (!is_directory(symlink_status(staging / "ready", error))) return;
    const FileStamp ready = stampOf(staging);
    for (const std::string_view part : {"ready", "gone"}) {
        for (const fs::path& file : entriesOf(staging / part)) {
            // What has been put there since is newer than this work.
            const fs::path target = staging.parent_path() / file.filename();
            const FileStamp current = stampOf(target);
            if (current.exists && current.modified > ready.modified) continue;
            if (part == "ready") renameOver(file, target);
            if (part == "gone") fs::remove(target, error);
        }
    }
    flushToDisk(staging.parent_path());
}

}  // namespace

void StagingFolder::sweep(const fs::path& parent) {
    const bool anyLeft = std::ranges::any_of(entriesOf(parent), [](const fs::path& path) {
        return isStagingName(path) || path.filename() == FolderLock::kFileName;
    });
    if (!anyLeft) return;
    if (const std::optional<FolderLock> lock = FolderLock::tryAcquire(parent)) sweepLocked(parent);
}

void StagingFolder::sweepLocked(const fs::path& parent) {
    const std::string ownPrefix = prefixOfThisMachine();
    for (const fs::path& path : entriesOf(parent)) {
        if (!isStagingName(path)) continue;
        std::error_code error;
        if (path.filename().string().starts_with(ownPrefix) &&
            is_directory(symlink_status(path, error))) {
            auto lock = FileLock::acquire(path / "lock");
            if (!lock || !(lock->enforced() || isLongAbandoned(path))) continue;
            finishCommit(path);
            removeLocked(path, std::move(*lock));
        } else if (isLongAbandoned(path)) {
            fs::remove_all(path, error);
        }
    }
}

tl::expected<std::unique_ptr<StagingFolder>, std::error_code> StagingFolder::createIn(
    const fs::path& parent) {
    sweep(parent);
    // Until it is locked, another writer's sweep can take it for abandoned.
    constexpr int kAttempts = 8;
    std::error_code error;
    for (int attempt = 0; attempt < kAttempts; ++attempt) {
        const fs::path path =
            parent / fmt::format("{}{:08x}.tmp", prefixOfThisMachine(), std::random_device()());
        if (!fs::create_directory(path, error)) {
            if (error) break;
            continue;
        }
        auto lock = FileLock::acquire(path / "lock");
        if (!lock) {
            fs::remove(path, error);
            error = lock.error();
            continue;
        }
        auto folder = std::make_unique<StagingFolder>(path, std::move(*lock));
        if (fs::create_directory(path / "new", error)) return folder;
    }
    return tl::unexpected(error);
}

StagingFolder::~StagingFolder() {
    removeLocked(path_, std::move(lock_));
}

fs::path StagingFolder::pathOf(const fs::path& name) const {
    return path_ / (ready_ ? "ready" : "new") / name;
}

std::error_code StagingFolder::markGone(const fs::path& name) const {
    std::error_code error;
    fs::create_directory(path_ / "gone", error);
    return error || createToWrite(path_ / "gone" / name) ? error : lastSystemError();
}

bool StagingFolder::isGone(const fs::path& name) const {
    return stampOf(path_ / "gone" / name).exists;
}

std::error_code StagingFolder::markReady() {
    std::error_code error = flushToDisk(path_ / "new");
    if (!error) fs::create_directory(path_ / "old", error);
    if (!error) error = renameOver(path_ / "new", path_ / "ready");
    ready_ = !error;
    return error ? error : flushToDisk(path_);
}

std::error_code StagingFolder::moveOut(const fs::path& name) const {
    const fs::path target = path_.parent_path() / name;
    if (isGone(name))
        return stampOf(target).exists ? renameOver(target, path_ / "old" / name)
                                      : std::error_code();
    std::error_code error;
    if (const fs::file_status old = fs::status(target, error); is_regular_file(old)) {
        fs::permissions(pathOf(name), old.permissions(), error);
        if (ready_) {
            fs::create_hard_link(target, path_ / "old" / name, error);
            if (error) error = renameOver(target, path_ / "old" / name);  // FAT has no links
            if (error) return error;
        }
    }
    return renameOver(pathOf(name), target);
}

void StagingFolder::takeBack(const fs::path& name) const {
    const fs::path target = path_.parent_path() / name;
    const fs::path old = path_ / "old" / name;
    std::error_code ignored;
    if (!isGone(name) && !exists(pathOf(name), ignored)) renameOver(target, pathOf(name));
    if (exists(old, ignored)) renameOver(old, target);
}

}  // namespace talus
