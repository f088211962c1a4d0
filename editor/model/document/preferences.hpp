#pragma once

#include <filesystem>
#include <vector>

#include "talus/core/error.hpp"

namespace talus {

enum class Drawer : std::uint8_t { Closed, Graph, Library, Warnings };

/// The panels around the view. Lengths are in ems.
struct Layout {
    double outlinerWidth = 11.5;
    double inspectorWidth = 20;
    double mapHeight = 14;
    double drawerShare = 0.44;  ///< Of the height that it shares with the view.
    bool outliner = true;
    bool inspector = true;
    bool map = true;
    Drawer drawer = Drawer::Closed;

    bool operator==(const Layout&) const = default;
};

/// What the editor remembers between runs, in the user's configuration folder.
struct Preferences {
    std::vector<std::string> recentFiles;
    std::vector<std::string> libraryFolders;
    int scalePercent = 0;  ///< 0 follows the monitor.
    /// Frames a second that a moving view holds by drawing fewer pixels. 0 always draws them all.
    int frameRate = 60;
    int undoMebibytes = 512;
    bool galleryAtStart = true;
    bool systemFileDialogs = true;
    Layout layout{};

    /// The defaults, if the file is missing or damaged.
    static Preferences load();
    Result<> save() const;

    void remember(const std::filesystem::path& file);
    void forget(const std::filesystem::path& file);

    bool operator==(const Preferences&) const = default;
};

}  // namespace talus
