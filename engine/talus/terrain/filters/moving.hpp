#pragma once

#include "talus/terrain/shapes/placement.hpp"

/// Filters that move values sideways. Beyond its edge, a map continues as that edge.
namespace talus {

/// Fetches each value from up to `metres` away, by two fields that are held within -1..1.
Grid<float> warped(const Grid<float>& values, const Grid<float>& east, const Grid<float>& south,
                   double metres, glm::dvec2 spacing);

/// The square of half-width `halfWidth` around the origin, put at `placement`.
Grid<float> transformed(const Grid<float>& values, double halfWidth, const Placement& placement,
                        const SampleGrid& points);

/// Makes opposite edges equal, slopes included, by fading over a `share` of each side into what
/// lies half a map away.
Grid<float> tileable(const Grid<float>& values, double share);

/// A Gaussian blur of any width, with a deviation in metres. Its cost grows with the root of that.
Grid<float> blurred(const Grid<float>& values, double deviation, glm::dvec2 spacing);

/// How many samples away `blurred` looks.
int blurReach(double deviation, glm::dvec2 spacing);

}  // namespace talus
