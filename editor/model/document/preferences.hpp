#pragma once

#include <filesystem>
#include <vector>

#include "talus/core/error.hpp"

namespace talus {

/// What the editor remembers between runs, in the user's configuration folder.
struct Preferences {
    std::vector<std::string> recentFiles;
    int scalePercent = 0;  ///< 0 follows the monitor.
    int undoMebibytes = 512;
    bool galleryAtStart = true;
    bool systemFileDialogs = true;

    /// The defaults, if the file is missing or damaged.
    static Preferences load();
    Result<> save() const;

    void remember(const std::filesystem::path& file);
    void forget(const std::filesystem::path& file);

    bool operator==(const Preferences&) const = default;
};

}  // namespace talus
