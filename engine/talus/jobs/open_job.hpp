#pragma once

#include "talus/io/project_loader.hpp"
#include "talus/jobs/monitor.hpp"

/// Opening a project and building its land, with which every other job begins.
namespace talus {

/// The shape of the frame that a camera is placed for, where no picture says.
constexpr double kFramingAspect = 16.0 / 9;

/// What was assumed about a heightmap, and whether there are more tiles of it.
std::vector<std::string> notesOn(const ImportedMap& imported);

/// Fits the project to its heightmap and reads the files that it needs. It notes what was assumed,
/// and the problems of nodes that do not spoil the land.
Result<ProjectFiles> openFiles(OpenedProject& opened, Needs needs, const JobMonitor& monitor,
                               const Progress& progress);

void noteConflicts(const Terrain& terrain, const JobMonitor& monitor);

/// Finds a view for a new heightmap or a new seed, and otherwise leaves the camera.
Result<> frameIfNew(const OpenedProject& opened, Project& project, const Terrain& terrain,
                    double aspect);

struct BuiltProject {
    Project project;
    ProjectFiles files;
    Terrain terrain{};  ///< It has no heights if the land is built around the camera.
};

/// Builds the land, or the output `node` in its place, and settles the camera for a frame of this
/// aspect ratio: framed for new land, and out of the ground.
Result<BuiltProject> buildProject(OpenedProject opened, Needs needs, double aspect,
                                  const JobMonitor& monitor, std::string_view node = {});

/// Saves the project that a request describes, as a `.talus` file.
Result<> saveJob(const ProjectRequest& request, const std::filesystem::path& output,
                 const JobMonitor& monitor);

}  // namespace talus
