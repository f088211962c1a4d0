#include "model/document/preferences.hpp"

#include <nlohmann/json.hpp>

#include "talus/platform/disk.hpp"
#include "talus/platform/input_file.hpp"
#include "talus/platform/machine.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;
constexpr std::size_t kRecentFiles = 10;

fs::path preferencesFile() {
    const fs::path folder = configFolder();
    return folder.empty() ? folder : folder / "preferences.json";
}

/// Calls `visit(name, field)` for each part of a layout.
template <class OneLayout, class Visit>
void forEachPart(OneLayout& layout, Visit visit) {
    visit("outliner_width", layout.outlinerWidth);
    visit("inspector_width", layout.inspectorWidth);
    visit("map_height", layout.mapHeight);
    visit("drawer_share", layout.drawerShare);
    visit("outliner", layout.outliner);
    visit("inspector", layout.inspector);
    visit("map", layout.map);
    visit("drawer", layout.drawer);
}

}  // namespace

Preferences Preferences::load() {
    Preferences loaded;
    try {
        const auto root = nlohmann::json::parse(readText(preferencesFile(), 65536).value_or("{}"));
        loaded.recentFiles = root.value("recent_files", loaded.recentFiles);
        loaded.libraryFolders = root.value("library_folders", loaded.libraryFolders);
        loaded.scalePercent = std::clamp(root.value("scale_percent", loaded.scalePercent), 0, 400);
        loaded.frameRate = std::clamp(root.value("frame_rate", loaded.frameRate), 0, 1000);
        loaded.undoMebibytes =
            std::clamp(root.value("undo_mebibytes", loaded.undoMebibytes), 1, 65536);
        loaded.galleryAtStart = root.value("gallery_at_start", loaded.galleryAtStart);
        loaded.systemFileDialogs = root.value("system_file_dialogs", loaded.systemFileDialogs);
        const nlohmann::json layout = root.value("layout", nlohmann::json::object());
        forEachPart(loaded.layout,
                    [&](const char* name, auto& part) { part = layout.value(name, part); });
        if (loaded.layout.drawer >= Drawer::Warnings) loaded.layout.drawer = Drawer::Closed;
        return loaded;
    } catch (const nlohmann::json::exception&) {
        return {};
    }
}

Result<> Preferences::save() const {
    const fs::path file = preferencesFile();
    std::error_code error;
    if (file.empty() || (!create_directories(file.parent_path(), error) && error)) return {};
    nlohmann::json root{{"recent_files", recentFiles},
                        {"library_folders", libraryFolders},
                        {"scale_percent", scalePercent},
                        {"undo_mebibytes", undoMebibytes},
                        {"gallery_at_start", galleryAtStart},
                        {"system_file_dialogs", systemFileDialogs},
                        {"frame_rate", frameRate}};
    forEachPart(layout, [&](const char* name, const auto& part) { root["layout"][name] = part; });
    return writeAtomically(
        file, root.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
}

void Preferences::forget(const fs::path& file) {
    if (!file.empty()) std::erase(recentFiles, pathFrom({}, absolutePath(file)).string());
}

void Preferences::remember(const fs::path& file) {
    if (file.empty()) return;
    forget(file);
    const std::string path = pathFrom({}, absolutePath(file)).string();
    recentFiles.insert(recentFiles.begin(), path);
    recentFiles.resize(std::min(recentFiles.size(), kRecentFiles));
}

}  // namespace talus
