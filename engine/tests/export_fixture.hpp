#pragma once

#include "support.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/io/project_loader.hpp"

namespace talus::test {

/// A project as the commands open it, with its files and its land.
struct Opened {
    explicit Opened(const ProjectRequest& request) {
        ProjectLoader loader;
        project = must(loader.open(request)).project;
        files = must(loader.load(project));
        terrain = must(buildTerrain(project.terrain, files.terrain));
    }

    Project project;
    ProjectFiles files;
    Terrain terrain;
};

/// With a folder to export it into.
struct Exporting : Opened {
    explicit Exporting(const ProjectRequest& request) : Opened(request) {}

    explicit Exporting(int resolution = 129)
        : Exporting({"",
                     "classic",
                     {fmt::format("world.resolution={}", resolution), "world.size=2000"}}) {}

    Result<ExportReport> attempt(std::string_view name, ExportOptions options = {},
                                 const Progress& progress = {}) const {
        options.path = folder / name;
        return exportTerrain(project, files, options, progress);
    }

    std::string write(std::string_view name, const ExportOptions& options = {}) const {
        return must(attempt(name, options)).files[0].string();
    }

    const Grid<float>& heights() const { return terrain.heights->metres; }

    Folder folder;
};

}  // namespace talus::test
