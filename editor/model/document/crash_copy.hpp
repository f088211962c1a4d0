#pragma once

#include <vector>

#include "talus/platform/file_lock.hpp"

namespace talus {

/// A copy of unsaved work, `autosave-N.talus`, and beside it `autosave-N.note`, which names the
/// work and never changes. Whoever uses the copy holds the note's lock. Only `remove` deletes them.
class CrashCopy {
public:
    /// Writes the note. The copy itself is for the caller to write.
    static Result<CrashCopy> create(const std::filesystem::path& folder, const std::string& name,
                                    const std::filesystem::path& origin);

    /// The copies that no living editor holds, newest first.
    static std::vector<CrashCopy> abandonedIn(const std::filesystem::path& folder);

    std::filesystem::path file() const {
        return std::filesystem::path(note_).replace_extension(".talus");
    }
    const std::string& name() const { return name_; }
    /// The project file of the work; empty if it had none.
    const std::filesystem::path& origin() const { return origin_; }

    void remove() const;

private:
    CrashCopy(std::filesystem::path note, FileLock lock)
        : note_(std::move(note)), lock_(std::move(lock)) {}

    std::filesystem::path note_;
    FileLock lock_;
    std::string name_;
    std::filesystem::path origin_;
};

}  // namespace talus
