#pragma once

#include "talus/look/ground_rules.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// What GroundRules ask of one point. The height and the slope are those before any exaggeration.
struct Landform {
    float height = 0;
    float slope = 0;  ///< Degrees.
    float flow = 0;
    float curvature = 0;
};

/// `level` is a terrain or one of its insets, and `world` is x and z.
Landform landformAt(const Terrain& level, Exaggeration exaggeration, glm::dvec2 world);

/// From 0 to 1. It is a half on a limit.
float suitability(const GroundRules& rules, const Landform& landform);

/// 1 in irregular patches about one unit wide, which cover `share` of the plane, and 0 between
/// them.
float patchesAt(glm::dvec2 at, float share, int seed);

}  // namespace talus
