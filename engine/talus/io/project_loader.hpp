#pragma once

#include <filesystem>

#include "talus/io/adoption.hpp"
#include "talus/io/projects/project_files.hpp"

namespace talus {

/// What the user asked to work on.
struct ProjectRequest {
    std::filesystem::path file{};               ///< A project or a heightmap; empty for a preset.
    std::string preset{};                       ///< Empty for the default one.
    std::vector<std::string> assignments{};     ///< "key=value", applied on top.
    std::vector<std::filesystem::path> more{};  ///< Heightmaps to join to `file`.
    std::string look{};  ///< One of `lookNames`, for a project with a heightmap.
    std::vector<std::filesystem::path>
        nodeFiles{};  ///< Saved groups to add, before the assignments.
    std::vector<std::filesystem::path> pathFiles{};  ///< Files of paths to add, after them.
};

struct OpenedProject {
    Project project;
    bool fromProjectFile = false;
    bool newSource = false;  ///< Its heightmap is new to it, so its camera has yet to be framed.
    bool newSeed = false;    ///< Its camera follows its seed, which is new to it.
    ImportOptions sourceBefore{};                    ///< The heightmap that its scale was set for.
    std::string look{};                              ///< The one that `fit` is to give it, if any.
    std::vector<std::filesystem::path> pathFiles{};  ///< Those that `fit` is to add.
    std::vector<std::string> notes{};                ///< On those, once it has.
    /// The user's edit. It wins over whatever is worked out later, such as the scale or the camera.
    std::vector<std::string> assignments{};
    std::vector<FileReference> namedBeforeEdit{};
};

/// The project asked for, before any heightmap has been read.
Result<OpenedProject> readProject(const ProjectRequest& request);

/// Reads the files of projects, keeping the latest ones so that an edit decodes nothing again.
/// One thread at a time may use it.
class ProjectLoader {
public:
    explicit ProjectLoader(ProjectFiles known = {}) : known_(std::move(known)) {}

    /// readProject, then fit. A project file opens even if a file that it refers to is missing.
    Result<OpenedProject> open(const ProjectRequest& request, const Progress& progress = {});

    /// Gives a project the scale of its heightmap, if that is new to it, and the look and the paths
    /// that it asks for.
    Result<> fit(OpenedProject& opened, const Progress& progress = {});

    /// Reads the needed files, and fails unless it has them all.
    Result<ProjectFiles> load(const Project& project, const Progress& progress = {},
                              Needs needs = Needs::Everything);

    /// Reads those that it can. The others, and any that a cancel cut short, carry their problem.
    ProjectFiles loadAvailable(const Project& project, const Progress& progress = {},
                               Needs needs = Needs::Everything);

private:
    LoadedFile remembered(const FileReference& reference) const;
    Result<> fitToSource(OpenedProject& opened, const Progress& progress);
    Result<> fitScale(OpenedProject& opened, const Progress& progress);
    /// `source` is what imagery is placed on.
    LoadedFile read(const FileReference& reference, const ImportedMap* source,
                    const Progress& progress) const;
    Result<std::shared_ptr<const ImportedMap>> readSource(const ImportOptions& options,
                                                          const Progress& progress);

    ProjectFiles known_;
};

}  // namespace talus
