#pragma once

#include "talus/core/camera.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// From the eye through the middle of a pixel, to a depth of one metre.
glm::dvec3 rayThrough(const Camera& camera, glm::ivec2 size, glm::ivec2 pixel);

/// The pixels, on a screen of `rows`, between a drawn point and the height `ground` at its x and z.
double pixelsOffGround(const Camera& camera, int rows, glm::dvec3 fromEye, double ground);

/// The screen distance, in pixels, between the drawn surface and the full-resolution one at the
/// same x and z, that `share` (such as 0.99) of the terrain's pixels stay within. `depths` comes
/// from Renderer::readDepths. A pixel that lacks its land counts by how far off the nearest drawn
/// one is, so an empty frame of land has an infinite error.
double geometricError(const Grid<float>& depths, const Camera& camera, const Heightfield& field,
                      double share);

}  // namespace talus
