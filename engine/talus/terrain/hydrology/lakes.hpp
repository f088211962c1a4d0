#pragma once

#include "talus/terrain/hydrology/basins.hpp"
#include "talus/terrain/hydrology/water.hpp"

namespace talus {

/// Fills each large enough pool to the level at which it spills. In a survey, a stretch of level
/// ground that its shores rise from is a lake already: it keeps that level, and is given a bed.
void fillLakes(Heightfield& land, const Basins& basins, const WaterRules& rules, Water& water);

}  // namespace talus
