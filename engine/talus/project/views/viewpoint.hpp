#pragma once

#include "talus/project/project.hpp"

namespace talus {

/// The first view of a new heightmap: from within the landscape, towards its best relief.
/// `terrain` may be a coarse preview of the project's.
Camera bestView(const Project& project, const Terrain& terrain, double aspect);

/// Gives the project that view, but for what the user's `edit` of "key=value" texts sets.
Result<> frameNewLand(Project& project, const Terrain& terrain, double aspect,
                      std::span<const std::string> edit);

}  // namespace talus
