#pragma once

#include "talus/terrain/features.hpp"
#include "talus/terrain/mesh/triangulation.hpp"

namespace talus {

/// The cells that hold a river or a lake, which reach a little way under the banks. Level stretches
/// are joined.
Triangulation waterTriangles(const Water& water);

}  // namespace talus
