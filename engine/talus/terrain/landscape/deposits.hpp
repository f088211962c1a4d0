#pragma once

#include "talus/terrain/landscape/coarse_land.hpp"

namespace talus {

struct FanOptions {
    double fill = 25;   ///< Metres of gravel under a river that drains 50 km².
    double size = 450;  ///< Metres from apex to toe, for a stream that drains 1 km².
    double slope = 8;   ///< Degrees.

    bool operator==(const FanOptions&) const = default;
};

/// Fills the valleys of large rivers to a level floor, and builds a cone wherever a steep stream
/// comes out onto gentler ground.
Reshaped layFans(const Heightfield& field, const FanOptions& options, float seaLevel = kNoSea);

struct ScreeOptions {
    double depth = 14;   ///< Metres, under a cliff 100 m high.
    double cliff = 43;   ///< Degrees above which rock falls.
    double repose = 33;  ///< Degrees at which it comes to rest.

    bool operator==(const ScreeOptions&) const = default;
};

/// Lays the rock that falls from cliffs in cones at their feet, which join into aprons.
Reshaped layScree(const Heightfield& field, const ScreeOptions& options);

}  // namespace talus
