#pragma once

#include <optional>

#include "talus/graph/node.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus::bench {

/// Has libnoise itself fill `out`, and returns the milliseconds taken. Empty for a kind that it
/// does not have, and in a build that has only its gradients.
std::optional<double> timeLibnoise(const Fractal& fractal, const SampleGrid& points,
                                   Grid<float>& out);

/// The same for the land of a graph of libnoise nodes.
std::optional<double> timeLibnoise(const Nodes& graph, const SampleGrid& points, Grid<float>& out);

double largestDifference(const Grid<float>& a, const Grid<float>& b);

}  // namespace talus::bench
