#pragma once

#include "talus/terrain/paths/route.hpp"

namespace talus {

struct RoadOptions {
    bool route = false;     ///< It finds its own way between its points.
    double width = 7;       ///< Metres.
    double shoulder = 1.5;  ///< Metres on each side.
    double maxGrade = 10;   ///< Per cent.
    double bankSlope = 42;  ///< Degrees.
    Paving paving = Paving::Gravel;

    bool operator==(const RoadOptions&) const = default;
};

/// The centre line through `points`, with heights that keep within the grade and as close to the
/// ground as that allows. Without points, a road that finds its way crosses the map.
Course planRoad(const Country& country, const Polyline& points, const RoadOptions& options);

/// Cuts and fills `heights`, a copy of the country's, and notes the road. It crosses water on a
/// causeway.
void buildRoad(const Country& country, Course course, const RoadOptions& options,
               Grid<float>& heights, Roads& roads);

struct SiteOptions {
    double raise = 0;       ///< Metres above the level at which cut and fill balance.
    double bankSlope = 30;  ///< Degrees.
    Paving paving = Paving::Natural;

    bool operator==(const SiteOptions&) const = default;
};

/// Levels the ground within an outline of three or more points.
void buildSite(Heightfield& land, const Polyline& outline, const SiteOptions& options,
               Roads& roads);

}  // namespace talus
