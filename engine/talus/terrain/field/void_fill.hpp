#pragma once

#include "talus/core/grid.hpp"

namespace talus {

/// Replaces every NaN with a smooth surface stretched between the samples around it, like a soap
/// film: never higher or lower than they are. At least one sample must be a number.
void fillVoids(Grid<float>& grid);

}  // namespace talus
