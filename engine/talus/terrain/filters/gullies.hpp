#pragma once

#include "talus/core/grid.hpp"
#include "talus/terrain/field/sample_grid.hpp"

namespace talus {

struct GullyOptions {
    double spacing = 200;  ///< Metres between the largest gullies.
    double depth = 0.7;
    int seed = 0;
};

/// Cuts branching gullies down every slope. It looks like erosion but moves no water, so each point
/// needs only its surroundings, and it works on an endless world.
Grid<float> carveGullies(const Grid<float>& heights, const SampleGrid& points,
                         const GullyOptions& options);

/// How many samples away it looks.
int gullyReach(double gullySpacing, glm::dvec2 sampleSpacing);

}  // namespace talus
