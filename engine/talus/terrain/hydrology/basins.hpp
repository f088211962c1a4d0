#pragma once

#include "talus/terrain/erosion/drainage.hpp"

namespace talus {

/// The ground that drains to one pit.
struct Basin {
    float spill = kNoSea;  ///< The level to which water must rise to leave the map from here.
    int pool = 0;  ///< Basins under one sheet of water share this: the one that it leaves by.
};

struct Basins {
    Grid<int> of;  ///< Each sample's. Basin 0 is all that drains off the map or to the sea.
    std::vector<Basin> all;

    const Basin& at(std::size_t sample) const { return all[of[sample]]; }
};

/// Like `route`, but water goes on from each pit, uphill, to the pass by which its basin overflows.
/// The heights stay as they are.
Basins routeThroughBasins(const Heightfield& field, float baseLevel, int seed, Drainage& drainage);

/// The part of that which threads can share: it sets only `drainage.direction`. See BandedOrder.
Basins drainThroughBasins(const Heightfield& field, float baseLevel, int seed, Drainage& drainage);

}  // namespace talus
