#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

namespace talus::test {

/// All that a folder held at one instant.
struct DiskImage {
    struct Entry {
        bool folder = false;
        std::string bytes;
        std::filesystem::file_time_type modified;
    };
    std::map<std::filesystem::path, Entry> entries;  ///< By absolute path.

    /// The files directly in `folder`, by name.
    std::map<std::string, std::string> filesIn(const std::filesystem::path& folder) const;
};

/// Watches every call that creates, renames, flushes or removes something under `root`, in any
/// thread, by standing in for the C library's. There can be one at a time.
class FaultyDisk {
public:
    explicit FaultyDisk(const std::filesystem::path& root);
    FaultyDisk(const FaultyDisk&) = delete;
    FaultyDisk& operator=(const FaultyDisk&) = delete;
    ~FaultyDisk();

    /// While it is full, no file's bytes reach it.
    void setFull(bool full);

    /// Makes the rename of a file onto this name fail, as when another program holds it open.
    void refuseRenameTo(const std::string& name);

    /// Keeps an image from just before the call that is `calls` ahead: what a kill there would
    /// leave.
    void killAfter(int calls);
    /// That image, if the call was reached. It also disarms the kill.
    std::optional<DiskImage> takeKilled();

    /// Runs `other` on a thread of its own just before the call that is `calls` ahead. That call
    /// waits until `other` has finished, or is itself waiting for a lock.
    void interruptAfter(int calls, std::function<void()> other);
    /// Waits for `other`. False if the call was not reached, so that it never ran.
    bool finishInterruption();

    DiskImage image() const;
    void restore(const DiskImage& image);

    /// Files in place that a power cut could still empty or take back.
    std::set<std::filesystem::path> atRisk() const;
};

}  // namespace talus::test
