#pragma once

#include <filesystem>

#include "talus/io/import/heightmap_import.hpp"
#include "talus/io/import/look_import.hpp"
#include "talus/project/project.hpp"

namespace talus {

/// The decoded files that a project refers to.
struct ProjectFiles {
    TerrainInputs terrain;
    std::shared_ptr<const ImportedMap> source;  ///< Null for noise.
    LookImages look;
};

/// What the user asked to work on.
struct ProjectRequest {
    std::filesystem::path file{};            ///< A project or a heightmap; empty for a preset.
    std::string preset{};                    ///< Empty for the default one.
    std::vector<std::string> assignments{};  ///< "key=value", applied on top.
};

struct OpenedProject {
    Project project;
    bool fromProjectFile = false;
    bool newSource = false;  ///< Its heightmap is new to it, so its camera has yet to be framed.
};

/// The project asked for, before any heightmap has been read.
Result<OpenedProject> readProject(const ProjectRequest& request);

/// The files that a project needs, and how to read them.
std::vector<ImportOptions> importsOf(const Project& project);

/// Takes over a heightmap's scale and resolution. The rest of the project stays.
void adopt(Project& project, const ImportedMap& imported);

/// Reads the files of projects, keeping the latest ones so that an edit decodes nothing again.
/// One thread at a time may use it.
class ProjectLoader {
public:
    /// readProject, then fit. A project file opens even if a file that it refers to is missing.
    Result<OpenedProject> open(const ProjectRequest& request, const Progress& progress = {});

    /// Gives a project the scale of its heightmap, if that is new to it. `assignments` still win.
    Result<> fit(OpenedProject& opened, std::span<const std::string> assignments,
                 const Progress& progress = {});

    Result<ProjectFiles> load(const Project& project, const Progress& progress = {});

private:
    struct Entry {
        std::filesystem::file_time_type modified;
        std::shared_ptr<const ImportedMap> imported;
    };

    Result<std::shared_ptr<const ImportedMap>> heightmap(const ImportOptions& options,
                                                         const Progress& progress);

    std::vector<Entry> entries_;
    LookLoader look_;
};

}  // namespace talus
