#pragma once

#include "talus/terrain/course.hpp"
#include "talus/terrain/hand_edits.hpp"

namespace talus {

/// The strokes that cut the ground away within an outline, on these points. They rise through the
/// outline with the distance to it, so that it stays straight between the points.
HandEdits holeWithin(const Polyline& outline, const SampleGrid& points);

}  // namespace talus
