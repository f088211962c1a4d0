#include "talus/io/projects/map_coordinates.hpp"

namespace talus {

const Georeference* placeOfSource(const Project& project, const ProjectFiles& files) {
    const bool placed = files.source && files.source->georeference &&
                        files.source->world.size == project.terrain.world.size;
    return placed ? &*files.source->georeference : nullptr;
}

bool MapCoordinates::isLocated(const Project& project, const ProjectFiles& files) {
    const Georeference* place = placeOfSource(project, files);
    return place != nullptr && files.source->onEarth && !nameOfSystem(place->wkt).empty();
}

Result<MapCoordinates> MapCoordinates::of(const Project& project, const ProjectFiles& files,
                                          const std::string& wkt) {
    MapCoordinates result;
    result.size_ = sizeFor(project.terrain, files.terrain);
    const glm::dvec2 corner = result.size_ / 2.0 + 0.5;
    Georeference map{{-corner.x, 1, 0, corner.y, 0, -1}};
    if (const Georeference* place = placeOfSource(project, files)) {
        map = *place;
        result.cell_ = result.size_ / glm::dvec2(glm::max(files.source->info.samples - 1, 1));
    }
    const Georeference plain = Georeference::identity(isLocated(project, files) ? wkt : "");
    TALUS_ASSIGN(result.toPixel_, PixelMapping::between(plain, map));
    TALUS_ASSIGN(result.fromPixel_, PixelMapping::between(map, plain));
    return result;
}

}  // namespace talus
