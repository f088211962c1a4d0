#include "model/document/crash_copy.hpp"

#include <algorithm>
#include <fstream>
#include <iomanip>
#include <random>
#include <set>

#include "talus/platform/disk.hpp"
#include "talus/platform/staging_folder.hpp"

namespace talus {

namespace fs = std::filesystem;

Result<CrashCopy> CrashCopy::create(const fs::path& folder, const std::string& name,
                                    const fs::path& origin) {
    if (folder.empty())
        return fail(ErrorCode::CannotWrite,
                    "there is no folder for it; set HOME or XDG_STATE_HOME");
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) return cannotWrite(folder, error);
    const fs::path note = folder / fmt::format("autosave-{:08x}.note", std::random_device()());
    auto lock = FileLock::acquire(note);
    if (!lock) return cannotWrite(folder, lock.error());

    CrashCopy copy(note, std::move(*lock));
    copy.name_ = name;
    copy.origin_ = origin;
    std::ofstream text(note);
    text << std::quoted(name) << '\n' << origin << '\n';
    text.close();
    error = text ? flushToDisk(note) : lastSystemError();
    if (!error) return copy;
    copy.remove();
    return cannotWrite(folder, error);
}

std::vector<CrashCopy> CrashCopy::abandonedIn(const fs::path& folder) {
    StagingFolder::sweep(folder);
    std::set<fs::path> notes;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        if (entry->path().filename().string().starts_with("autosave-"))
            notes.insert(fs::path(entry->path()).replace_extension(".note"));
    }

    std::vector<CrashCopy> copies;
    for (const fs::path& note : notes) {
        auto lock = FileLock::acquire(note);
        if (!lock) continue;
        CrashCopy copy(note, std::move(*lock));
        if (!exists(copy.file(), error)) {
            if (!error && copy.lock_.enforced()) copy.remove();
            continue;
        }
        // The work is worth having even if its note is empty or cut short.
        std::ifstream text(note);
        if (!(text >> std::quoted(copy.name_) >> copy.origin_)) copy.origin_.clear();
        if (copy.name_.empty()) copy.name_ = "Unnamed work";
        copies.push_back(std::move(copy));
    }
    std::ranges::sort(copies, std::greater(),
                      [](const CrashCopy& copy) { return stampOf(copy.file()).modified; });
    return copies;
}

void CrashCopy::remove() const {
    std::error_code error;
    fs::remove(file(), error);
    if (!error) fs::remove(note_, error);
}

}  // namespace talus
