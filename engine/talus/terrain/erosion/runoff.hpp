#pragma once

#include "talus/terrain/field/color_map.hpp"
#include "talus/terrain/field/heightfield.hpp"

/// What rain would do on land that is left as it is. Water finds its way out of every hollow.
namespace talus {

/// Square metres that drain through each sample.
Grid<float> drainedArea(const Heightfield& field);

/// Colours washed about `metres` downhill, and laid down by `amount` where water gathers.
ColorMap carryDownhill(const ColorMap& colors, const Heightfield& field, double metres,
                       double amount);

}  // namespace talus
