#pragma once

#include "talus/graph/terrain_options.hpp"

namespace talus {

/// Whether a route has been locked or unlocked since `storeLockedRoutes` was called.
bool hasRoutesToStore(const Nodes& graph);

/// Finds each locked route that is not yet stored in its node, and forgets those that are unlocked.
Result<> storeLockedRoutes(TerrainOptions& options, const TerrainInputs& inputs,
                           const Progress& progress = {});

}  // namespace talus
