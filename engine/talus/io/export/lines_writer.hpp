#pragma once

#include "talus/io/projects/project_files.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus {

using PlaceStation = std::function<glm::dvec3(const Station&)>;

/// GeoJSON of the rivers, roads, sites and lakes, in whatever coordinates `place` gives. The
/// WKT `system` names them, unless it is empty.
std::string formatLines(const VectorFeatures& features, const PlaceStation& place,
                        const std::string& system = {});

/// The same in longitude and latitude, if the map lies on Earth.
Result<> writeLines(const VectorFeatures& features, const Project& project,
                    const ProjectFiles& files, StagedFile& file);

}  // namespace talus
