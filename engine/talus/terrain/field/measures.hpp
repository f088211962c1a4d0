#pragma once

#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// What a geographer would measure to compare one land with another. Slopes depend on the size of
/// the cells, so compare maps only at the same one. Shares run from 0 to 1.
struct Measures {
    double relief = 0;       ///< Metres.
    double medianSlope = 0;  ///< Degrees.
    double above45 = 0;      ///< The share of the ground that is steeper than 45 degrees.
    double below5 = 0;
    double hypsometricIntegral =
        0;  ///< Where the mean height lies between the lowest and the highest.
    double ridges = 0;
    double valleys = 0;
};

Measures measure(const Heightfield& field);

}  // namespace talus
