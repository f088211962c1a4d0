#pragma once

#include "talus/io/project_files.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus {

/// GeoJSON of the rivers, roads, sites and lakes, in longitude and latitude if the map lies on
/// Earth.
Result<> writeLines(const Features& features, const Project& project, const ProjectFiles& files,
                    StagedFile& file);

}  // namespace talus
