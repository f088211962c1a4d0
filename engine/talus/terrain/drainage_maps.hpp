#pragma once

#include "talus/terrain/terrain.hpp"

namespace talus {

/// Gives imported or uplifted land that has no erosion maps some that are read from its shape, for
/// materials and plants to follow. Any other terrain is returned as it is.
Terrain withDrainage(Terrain terrain);

}  // namespace talus
