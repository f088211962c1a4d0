#pragma once

#include "talus/look/look.hpp"
#include "talus/scene/camera.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// The first view of a new heightmap: from within the landscape, towards its best relief.
Camera bestView(Camera camera, const Terrain& terrain, const Look& look, double aspect);

}  // namespace talus
