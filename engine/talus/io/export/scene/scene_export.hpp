#pragma once

#include "talus/io/export/terrain_export.hpp"

/// The whole scene, as a folder for one tool. `Project::exporting` says which, and how.
namespace talus {

struct PlannedFile {
    std::string name;
    std::string role;  ///< A word for programs, such as "heights".
    double roughBytes = 0;
};

/// The role of a file that the user or the tool will change. It is written only where it is
/// missing, and is never replaced or removed.
constexpr const char* kStarterRole = "starter";

struct ScenePreview {
    std::vector<PlannedFile> files;
    std::vector<std::string> notes;  ///< Sizes, and any resampling.
};

/// What `exportScene` would write. `land` is any build of it, however coarse.
Result<ScenePreview> previewScene(const Project& project, const ProjectFiles& files,
                                  const Terrain& land);

/// The files in `folder` that an export would replace although Talus did not write them, or did and
/// they have been changed since.
std::vector<std::filesystem::path> foreignFiles(const std::filesystem::path& folder,
                                                std::span<const PlannedFile> files);

struct SceneRequest {
    std::filesystem::path folder{};
    OutputRules rules{};  ///< Foreign files are replaced only if they are `agreed`.
    /// Called once the land is built, to settle the project's camera on it.
    std::function<Result<>(Project&, const Terrain&)> placeCamera{};
};

/// Builds the land once and writes it all. Every file appears at the end, or none does. Those of an
/// earlier export that this one lacks are then removed, unless they have been changed.
Result<ExportReport> exportScene(Project project, const ProjectFiles& files,
                                 const SceneRequest& request, const Progress& progress = {});

}  // namespace talus
