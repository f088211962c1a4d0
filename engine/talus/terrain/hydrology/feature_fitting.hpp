#pragma once

#include "talus/terrain/features.hpp"

/// Keeps water and roads on land that changes under them.
namespace talus {

/// A lake rises or sinks with its shore and stays level. A river follows the ground around it.
Water refitted(const Water& water, const Heightfield& before, const Heightfield& after);

/// The roads keep their plan, and rise and sink with the ground.
Roads refitted(const Roads& roads, const Heightfield& before, const Heightfield& after);

/// All of both, on one lattice. Where they meet, the higher water and the nearer road win.
Water merged(const Water& first, const Water& second);
Roads merged(const Roads& first, const Roads& second);

/// `over` where its weight is above `threshold`, and `beneath` elsewhere. Either may be null for
/// none. The lines and lakes that both began with stay whole.
Water selected(const Water* beneath, const Water* over, const Heightfield& weight, float threshold);
Roads selected(const Roads* beneath, const Roads* over, const Heightfield& weight, float threshold);

}  // namespace talus
