#pragma once

#include "talus/terrain/features.hpp"

namespace talus {

/// Lets a river's bends grow, by an `amount` from 0 to 1, wherever its valley is gentle and has
/// room. Each station's level must be the height of the valley floor. The ends stay.
Course meandered(Course river, const Heightfield& land, const Water& water, double amount,
                 int seed);

}  // namespace talus
