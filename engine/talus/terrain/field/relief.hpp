#pragma once

#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// The share of the sky's light that reaches level ground at each of `out.size()` samples, going
/// east from `first`. Only land within `radius` metres hides the sky.
void skyVisibility(const Grid<float>& metres, glm::dvec2 cell, glm::ivec2 first, double radius,
                   std::span<float> out);

/// How far away land still counts as hiding the sky, in a world this many metres wide.
inline double occlusionRadius(double worldSize) {
    return std::min(worldSize / 8, 2000.0);
}

/// The cartographer's relief: lit from the north-west, 45 degrees up.
float hillshade(const Heightfield& field, int column, int row);

}  // namespace talus
