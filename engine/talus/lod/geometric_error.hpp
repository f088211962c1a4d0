#pragma once

#include "talus/scene/camera.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// The screen distance, in pixels, between the drawn surface and the full-resolution one at the
/// same x and z, that `share` (such as 0.99) of the terrain's pixels stay within. `depths` comes
/// from Renderer::readDepths. A pixel that lacks its land counts by how far off the nearest drawn
/// one is, so an empty frame of land has an infinite error.
double geometricError(const Grid<float>& depths, const Camera& camera, const Heightfield& field,
                      double share);

}  // namespace talus
