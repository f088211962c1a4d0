#pragma once

#include "talus/terrain/landscape/coarse_land.hpp"

namespace talus {

struct GlacierOptions {
    double cover = 0.55;  ///< The share of the land that lay above the snow line.
    double depth = 130;   ///< Metres that the largest glacier cut.
    double width = 1100;  ///< Metres across its trough.

    bool operator==(const GlacierOptions&) const = default;
};

/// What glaciers leave when they have melted: cirques at their heads, U-shaped troughs, side
/// valleys that hang above those, and a closed basin behind each snout.
Reshaped carveGlaciers(const Heightfield& field, const GlacierOptions& options);

}  // namespace talus
