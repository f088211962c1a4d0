#pragma once

#include "talus/terrain/hydrology/water.hpp"

namespace talus {

/// The largest rivers, from sample to sample and with their widths. Each runs from its source to
/// the edge, the sea, or an earlier one.
std::vector<Course> traceRivers(const Heightfield& land, const Drainage& drainage,
                                const Water& water, const WaterRules& rules);

}  // namespace talus
