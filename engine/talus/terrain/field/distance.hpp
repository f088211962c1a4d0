#pragma once

#include <glm/geometric.hpp>

#include <cstdint>

#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// Metres from each sample to the nearest that is not 0 in `marked`, or `reach` if that is less.
Grid<float> distanceTo(const Grid<std::uint8_t>& marked, glm::dvec2 cell, float reach);

/// Where the segment from `a` to `b` comes nearest to `point`: 0 at `a`, and 1 at `b`.
inline double nearestAlong(glm::dvec2 point, glm::dvec2 a, glm::dvec2 b) {
    return a == b ? 0 : std::clamp(glm::dot(point - a, b - a) / glm::dot(b - a, b - a), 0.0, 1.0);
}

}  // namespace talus
