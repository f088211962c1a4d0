#pragma once

#include <optional>

#include "talus/terrain/noise/fractal.hpp"

namespace talus::bench {

/// Has libnoise itself fill `out`, and returns the milliseconds taken. Empty for a kind that it
/// does not have, and in a build that has only its gradients.
std::optional<double> timeLibnoise(const Fractal& fractal, const SampleGrid& points,
                                   Grid<float>& out);

}  // namespace talus::bench
