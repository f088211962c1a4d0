#pragma once

#include <filesystem>
#include <vector>

#include "talus/core/error.hpp"

namespace talus {

/// Talus's folder under an XDG base directory, such as ("XDG_CONFIG_HOME", ".config"). It is
/// created. Empty if there is no home to put it in.
std::filesystem::path userFolder(const char* variable, const char* underHome);

/// What the editor remembers between runs, in the user's configuration folder.
struct Preferences {
    std::vector<std::string> recentFiles;
    int scalePercent = 0;  ///< 0 follows the monitor.
    int undoMebibytes = 512;
    bool galleryAtStart = true;

    /// The defaults, if the file is missing or damaged.
    static Preferences load();
    Result<> save() const;

    void remember(const std::filesystem::path& file);

    bool operator==(const Preferences&) const = default;
};

}  // namespace talus
