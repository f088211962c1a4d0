#pragma once

#include <functional>

#include "talus/gpu/context.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/io/projects/output_files.hpp"

/// Pictures made on a worker thread with an OpenGL context of its own, so that the editor stays
/// live.
namespace talus {

/// A quick, small picture of each project, handed to `done` as it is ready.
Result<> renderThumbnails(const gpu::ContextSource& contexts, std::span<const Project> projects,
                          const ProjectFiles& files, glm::ivec2 size,
                          const std::function<void(int index, Grid<Color>)>& done,
                          const Progress& progress);

struct FlightOptions {
    std::filesystem::path first;  ///< NAME.png, which becomes NAME-0000.png and so on.
    int frames = 120;
    glm::ivec2 size{1280, 720};
    OutputRules rules{};

    std::vector<std::filesystem::path> files() const;
};

struct FlightReport {
    int frames = 0;      ///< Written.
    Result<> outcome{};  ///< Why there are no more.
    OutputChanges changes{};
    std::string memoryNotice{};
};

/// Renders the flight through the project's bookmarks, at 30 frames a second. Each frame appears as
/// it is finished, and stays if a later one fails or is cancelled.
FlightReport renderFlight(const gpu::ContextSource& contexts, const Project& project,
                          const ProjectFiles& files, const FlightOptions& options,
                          const Progress& progress);

}  // namespace talus
