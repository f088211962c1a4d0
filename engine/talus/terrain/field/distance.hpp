#pragma once

#include <cstdint>

#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// Metres from each sample to the nearest that is not 0 in `marked`, or `reach` if that is less.
Grid<float> distanceTo(const Grid<std::uint8_t>& marked, glm::dvec2 cell, float reach);

}  // namespace talus
