#pragma once

#include "talus/lod/drawable_terrain.hpp"

/// The coarse land that is drawn around a bounded world. See `shaders/shared/surroundings.glsl`.
namespace talus {

/// Whether nearly all of the land's edge is under water, so that the sea can continue it.
bool endsInSea(const Heightfield& field, double seaLevel);

/// The quads of the grid around the land that a view may see, from near to far.
std::vector<glm::ivec2> chooseSurroundings(const DrawableTerrain& drawable,
                                           const glsl::ViewUniforms& view, glm::dvec3 eye);

}  // namespace talus
