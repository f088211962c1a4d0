#pragma once

#include "talus/io/projects/project_files.hpp"
#include "talus/look/cartography.hpp"

namespace talus {

/// A map on white paper of `size` pixels, over a line with its scale and key. On a sheet too small
/// for that, only the map.
Result<Grid<Color>> drawMapSheet(const Terrain& terrain, const Project& project,
                                 const ProjectFiles& files, MapStyle style, glm::ivec2 size);

/// Such as "46.9503° N, 9.0063° E", from a longitude and a latitude.
std::string degreesText(glm::dvec2 degrees);

}  // namespace talus
