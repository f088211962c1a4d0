#pragma once

#include "talus/jobs/film_job.hpp"
#include "talus/lod/terrain_source.hpp"
#include "talus/project/views/film_exposure.hpp"
#include "talus/render/renderer/renderer.hpp"

namespace talus {

/// Draws frames, with the land that each needs.
class FilmCamera {
public:
    FilmCamera(const Project& project, const ProjectFiles& files, const FilmOptions& options,
               const Terrain& built)
        : project_(project), files_(files), options_(options), built_(built) {
        source_.setWorld(project.terrain, files.terrain);
    }

    Result<Grid<Color>> shoot(double time, const Progress& progress);

    void tell(const JobMonitor& monitor) const;

private:
    Result<> bringLandTo(glm::dvec3 eye, const Progress& progress);

    const Project& project_;
    const ProjectFiles& files_;
    const FilmOptions& options_;
    const Terrain& built_;
    TerrainSource source_{0};
    Renderer renderer_;
    FilmExposure exposure_;
    bool lifted_ = false;
};

}  // namespace talus
