#pragma once

#include "talus/terrain/field/heightfield.hpp"

namespace talus {

struct SnowOptions {
    double line = 1800;  ///< The height above which it lies on level, open ground.
    double sun = 260;    ///< Metres by which it lies lower in the shade, and higher in the sun.
    double sunDirection = 180;  ///< Degrees clockwise from north, at noon.
    double wind = 0.5;
    double windDirection = 270;  ///< Where the wind comes from.
    double maxSlope = 46;        ///< Degrees.

    bool operator==(const SnowOptions&) const = default;
};

/// How far the wind's shelter is looked for, in metres.
constexpr double kShelterMetres = 90;

/// From 0 to 1, where snow lies. The sun melts it from slopes that face it, wind strips it from
/// crests and drops it in their lee and in gullies, and it slides off what is steep.
Grid<float> settleSnow(const Grid<float>& heights, glm::dvec2 cell, const SnowOptions& options);

}  // namespace talus
