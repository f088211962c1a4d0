#pragma once

#include "talus/terrain/landscape/coarse_land.hpp"

namespace talus {

struct ShoreOptions {
    double retreat = 220;  ///< Metres that waves have cut into an open headland.
    double cliff = 72;     ///< Degrees.
    double beach = 90;     ///< Metres across, in a bay.
    int seed = 0;

    bool operator==(const ShoreOptions&) const = default;
};

/// Cuts cliffs where the coast faces open water, and lays beaches in its bays. Inlets stay as they
/// are. `where` is the beaches.
Reshaped cutShore(const Heightfield& field, float seaLevel, const ShoreOptions& options);

}  // namespace talus
