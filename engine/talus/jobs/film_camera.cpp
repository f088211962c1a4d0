#include "talus/jobs/film_camera.hpp"

#include "talus/look/shading/relief.hpp"

namespace talus {

Result<Grid<Color>> FilmCamera::shoot(double time, const Progress& progress) {
    constexpr double kEyeHeight = 1.7;
    Frame frame{cameraAt(flightOf(project_), time),
                project_.sceneLook(),
                options_.size,
                options_.view,
                time,
                files_.look};
    applyWeather(project_.film.weather, time, frame.look);
    glm::dvec3& eye = frame.camera.position;
    TALUS_TRY(bringLandTo(eye, progress.aside()));
    const Terrain& terrain = renderer_.terrain()->terrain;
    const double keyed = eye.y;
    eye.y = std::max(eye.y, terrain.heightAt({eye.x, eye.z}) + kEyeHeight);
    lifted_ |= eye.y > keyed + kEyeHeight;
    frame.camera = Relief(terrain, frame.look).lifted(frame.camera, kEyeHeight);
    exposure_.apply(momentsMeteredFor(project_, time), terrain, 1.0 * frame.size.x / frame.size.y,
                    frame.look.render);
    return renderer_.picture(frame, progress);
}

void FilmCamera::tell(const JobMonitor& monitor) const {
    if (lifted_) monitor.note("The camera's path goes under the ground, and is lifted there.");
    if (renderer_.terrain() && renderer_.terrain()->reduced())
        monitor.note(renderer_.terrain()->reductionNotice());
    if (const std::string notice = renderer_.budget().notice(); !notice.empty())
        monitor.note(notice);
}

Result<> FilmCamera::bringLandTo(glm::dvec3 eye, const Progress& progress) {
    if (renderer_.terrain() && TerrainSource::suits(renderer_.terrain()->terrain, eye)) return {};
    const DrawableOptions drawing{gpu::capabilities().maxTextureSize};
    TALUS_ASSIGN(DrawablePtr drawable, built_.heights ? makeDrawable(built_, drawing, progress)
                                                      : source_.around(eye, drawing, progress));
    renderer_.setTerrain(std::move(drawable));
    return {};
}

}  // namespace talus
