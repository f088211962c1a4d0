#pragma once

#include "talus/io/import/heightmap_import.hpp"
#include "talus/project/places/place.hpp"
#include "talus/project/project.hpp"

/// Fits a project to its heightmap.
namespace talus {

/// Takes over a heightmap's scale and resolution. The rest of the project stays.
void adopt(Project& project, const ImportedMap& imported);

/// Like `adopt`, for a project that had `before`: what the user has changed since then stays.
void readopt(Project& project, const ImportedMap& before, const ImportedMap& imported);

/// What a look needs to know of a project's heightmap, at the project's scale.
Place placeOf(const Project& project, const ImportedMap& imported);

}  // namespace talus
