#pragma once

#include "model/document/crash_copy.hpp"
#include "model/document/document.hpp"
#include "model/work/background_task.hpp"
#include "talus/core/stopwatch.hpp"

namespace talus {

/// Keeps a crash copy of a document's unsaved work. A copy is deleted only when a newer one is on
/// disk, the document has nothing unsaved, or the user closes it. Being destroyed deletes nothing.
class Autosave {
public:
    Autosave(std::filesystem::path folder, double millisecondsBetween)
        : folder_(std::move(folder)), millisecondsBetween_(millisecondsBetween) {}

    /// Call often. It writes in the background, and after a failure tries again until it works.
    void update(const Document& document);

    /// Like `update`, after waiting for a write that has begun.
    void catchUp(const Document& document);

    /// Writes the copy without the usual pause, and waits for it.
    void writeNow(const Document& document);

    /// Takes charge of the copy that the document has just been recovered from.
    void inherit(CrashCopy copy) { older_.push_back(std::move(copy)); }

    /// The user has saved the work or given it up.
    void removeCopies();

    /// True while the work is newer than its copy.
    bool behind(const Document& document) const;

    /// Why the last attempt failed, if it did.
    const std::optional<Error>& problem() const { return problem_; }

    const std::filesystem::path& folder() const { return folder_; }

private:
    bool isCopyOf(const Identity& identity) const;
    Result<> startWriting(const Document& document);
    void removeOlderCopies();

    std::filesystem::path folder_;
    double millisecondsBetween_;
    std::optional<CrashCopy> copy_;
    std::vector<CrashCopy> older_;  ///< Kept until `copy_` has taken their place.
    std::optional<Project> written_;
    std::optional<Error> problem_;
    Stopwatch sinceAttempt_;
    BackgroundTask<Project> writing_;
};

}  // namespace talus
