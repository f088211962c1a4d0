#pragma once

#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// Moves ground downhill wherever it is steeper than `talusSlope` (rise over run), for at most
/// `steps` steps. What one sample loses its neighbours gain, so the sum of heights is kept.
void slideRock(Heightfield& field, double talusSlope, int steps);

}  // namespace talus
