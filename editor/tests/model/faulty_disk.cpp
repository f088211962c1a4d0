#include "faulty_disk.hpp"

#include <dlfcn.h>

#include <future>
#include <mutex>

#include "support.hpp"

namespace talus::test {
namespace {

struct Watch {
    std::recursive_mutex mutex;
    fs::path root;
    bool paused = false;
    bool full = false;
    std::string refusedName;
    int callsUntilKill = -1;
    std::optional<DiskImage> killed;
    int callsUntilInterruption = -1;
    std::function<void()> interruption;
    std::future<void> interrupting;
    std::atomic<int> locksRefused = 0;
    std::set<fs::path> flushedFiles;
    std::set<fs::path> unflushedBytes;
    std::set<fs::path> unflushedNames;
};

Watch& watch() {
    static auto* const kWatch = new Watch;  // calls come before and after static objects live
    return *kWatch;
}

DiskImage imageOfRoot() {
    DiskImage image;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(watch().root)) {
        const bool folder = entry.is_directory();
        image.entries[entry] = {folder, folder ? "" : contentsOf(entry), entry.last_write_time()};
    }
    return image;
}

fs::path pathOf(int descriptor) {
    std::error_code error;
    return fs::read_symlink(fmt::format("/proc/self/fd/{}", descriptor), error);
}

/// Holds other threads' calls back for the length of one.
class Call {
public:
    explicit Call(const fs::path& path) : lock_(watch().mutex) {
        Watch& state = watch();
        watched =
            !state.paused && !state.root.empty() && path.string().starts_with(state.root.string());
        if (watched && state.callsUntilKill-- == 0) state.killed = imageOfRoot();
        if (watched && state.callsUntilInterruption-- == 0) letOtherRun();
    }

    bool watched = false;

private:
    void letOtherRun() {
        // A writer that only tidies up tries a lock a few times. One that waits goes on trying.
        constexpr int kTriesOfOneWhoWaits = 8;
        Watch& state = watch();
        state.locksRefused = 0;
        state.interrupting = std::async(std::launch::async, state.interruption);
        lock_.unlock();
        while (state.locksRefused < kTriesOfOneWhoWaits &&
               state.interrupting.wait_for(std::chrono::milliseconds(1)) !=
                   std::future_status::ready) {
        }
        lock_.lock();
    }

    std::unique_lock<std::recursive_mutex> lock_;
};

template <class... Arguments>
int callReal(const char* name, Arguments... arguments) {
    return reinterpret_cast<int (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

int failWith(int error) {
    errno = error;
    return -1;
}

int watchedRename(const char* from, const char* to) {
    const Call call(to);
    Watch& state = watch();
    const fs::path target = to;
    const bool staged = target.string().find("/.talus-") != std::string::npos;
    if (call.watched && !staged) {
        const bool takingBack = fs::path(from).parent_path().filename() == "old";
        if (target.filename() == state.refusedName && !takingBack) return failWith(EBUSY);
        state.unflushedNames.insert(target);
        state.unflushedBytes.erase(target);
        if (!takingBack && state.flushedFiles.erase(fs::path(from).parent_path().parent_path() /
                                                    target.filename()) == 0)
            state.unflushedBytes.insert(target);
    }
    return callReal("rename", from, to);
}

/// Nothing is really flushed: the tests would spend their time waiting for the disk.
int watchedFlush(int descriptor) {
    const fs::path path = pathOf(descriptor);
    const Call call(path);
    Watch& state = watch();
    if (!call.watched) return 0;
    if (fs::is_directory(path)) {
        std::erase_if(state.unflushedNames,
                      [&](const fs::path& name) { return name.parent_path() == path; });
        return 0;
    }
    if (state.full) return failWith(ENOSPC);
    state.flushedFiles.insert(path.parent_path().parent_path() / path.filename());
    return 0;
}

}  // namespace

std::map<std::string, std::string> DiskImage::filesIn(const fs::path& folder) const {
    std::map<std::string, std::string> files;
    for (const auto& [path, entry] : entries) {
        if (!entry.folder && path.parent_path() == folder) files[path.filename()] = entry.bytes;
    }
    return files;
}

FaultyDisk::FaultyDisk(const fs::path& root) {
    const std::scoped_lock lock(watch().mutex);
    watch().root = root;
}

FaultyDisk::~FaultyDisk() {
    const std::scoped_lock lock(watch().mutex);
    watch().root.clear();
    watch().refusedName.clear();
    watch().unflushedNames.clear();
    watch().unflushedBytes.clear();
    setFull(false);
    takeKilled();
}

void FaultyDisk::setFull(bool full) {
    const std::scoped_lock lock(watch().mutex);
    watch().full = full;
}

void FaultyDisk::refuseRenameTo(const std::string& name) {
    const std::scoped_lock lock(watch().mutex);
    watch().refusedName = name;
}

void FaultyDisk::killAfter(int calls) {
    const std::scoped_lock lock(watch().mutex);
    watch().callsUntilKill = calls;
}

std::optional<DiskImage> FaultyDisk::takeKilled() {
    const std::scoped_lock lock(watch().mutex);
    watch().callsUntilKill = -1;
    return std::exchange(watch().killed, std::nullopt);
}

void FaultyDisk::interruptAfter(int calls, std::function<void()> other) {
    const std::scoped_lock lock(watch().mutex);
    watch().callsUntilInterruption = calls;
    watch().interruption = std::move(other);
}

bool FaultyDisk::finishInterruption() {
    const bool reached = watch().interrupting.valid();
    if (reached) watch().interrupting.get();
    interruptAfter(-1, {});
    return reached;
}

DiskImage FaultyDisk::image() const {
    const std::scoped_lock lock(watch().mutex);
    return imageOfRoot();
}

void FaultyDisk::restore(const DiskImage& image) {
    Watch& state = watch();
    const std::scoped_lock lock(state.mutex);
    state.paused = true;
    fs::remove_all(state.root);
    fs::create_directory(state.root);
    for (const auto& [path, entry] : image.entries) {
        if (entry.folder) fs::create_directory(path);
        if (!entry.folder) std::ofstream(path, std::ios::binary) << entry.bytes;
    }
    for (const auto& [path, entry] : image.entries) fs::last_write_time(path, entry.modified);
    state.unflushedNames.clear();
    state.unflushedBytes.clear();
    state.paused = false;
}

std::set<fs::path> FaultyDisk::atRisk() const {
    const std::scoped_lock lock(watch().mutex);
    std::set<fs::path> paths = watch().unflushedNames;
    paths.insert(watch().unflushedBytes.begin(), watch().unflushedBytes.end());
    return paths;
}

}  // namespace talus::test

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's are reserved
extern "C" {

int rename(const char* from, const char* to) noexcept {
    return talus::test::watchedRename(from, to);
}

int fsync(int descriptor) {
    return talus::test::watchedFlush(descriptor);
}

int flock(int descriptor, int operation) noexcept {
    const int result = talus::test::callReal("flock", descriptor, operation);
    if (result != 0 && talus::test::pathOf(descriptor).filename() == ".talus-lock") {
        ++talus::test::watch().locksRefused;
        errno = EWOULDBLOCK;
    }
    return result;
}

int mkdir(const char* path, mode_t mode) noexcept {
    const talus::test::Call call(path);
    return talus::test::callReal("mkdir", path, mode);
}

int link(const char* from, const char* to) noexcept {
    const talus::test::Call call(to);
    return talus::test::callReal("link", from, to);
}

int remove(const char* path) noexcept {
    const talus::test::Call call(path);
    return talus::test::callReal("remove", path);
}

int unlinkat(int folder, const char* name, int flags) noexcept {
    const talus::test::Call call(talus::test::pathOf(folder) / name);
    return talus::test::callReal("unlinkat", folder, name, flags);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
