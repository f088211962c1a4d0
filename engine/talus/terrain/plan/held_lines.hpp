#pragma once

#include "talus/terrain/features.hpp"

/// The lines of a level's plan that shape the land, and are restored after it has been eroded.
namespace talus {

struct HeldLine {
    enum class Kind : std::uint8_t { Crest, Coast };

    Kind kind = Kind::Crest;
    Course line;       ///< A coast ends where it starts. A peak is a crest of one station.
    double reach = 0;  ///< Metres to each side that restoring it may change.
};

struct RidgeOptions {
    double height = 400;  ///< Metres above zero, at its first point.
    double fall = 0;      ///< Metres by which its last point is lower.
    double width = 1600;  ///< From foot to foot.
    double saddles = 0;   ///< From 0 to 1.

    bool operator==(const RidgeOptions&) const = default;
};

/// Raises a crest through the points, or a peak at a single one. Higher land beside it is lowered.
HeldLine shapeRidge(Heightfield& land, const Polyline& points, const RidgeOptions& options,
                    int seed);

struct CoastOptions {
    double rise = 40;   ///< Metres that the land stands above the sea at the least, far from it.
    double depth = 30;  ///< The same for the sea bed.
    double ragged = 0.5;

    bool operator==(const CoastOptions&) const = default;
};

/// Makes land within an outline, and sea outside it.
HeldLine shapeCoast(Heightfield& land, const Polyline& outline, const CoastOptions& options,
                    float seaLevel);

/// Brings the land back to each line in turn.
void restore(Heightfield& land, std::span<const HeldLine> lines);

/// Where each line is furthest from the land, if it is off by more than a lattice accounts for.
/// What it was off by on the land `before` does not count.
std::vector<Conflict> conflictsWith(const Heightfield& land, std::span<const HeldLine> lines,
                                    const Heightfield* before = nullptr);

/// A closed line along an outline, with its corners rounded and bays of a size that `ragged` sets,
/// from 0 to 1. They do not depend on the project's seed.
Course shorelineOf(const Polyline& outline, const Heightfield& land, double ragged, float level);

/// From 0 on these lines and on any water, road or site, to 1 far from them all.
Grid<float> freedomAround(const Heightfield& land, std::span<const HeldLine> lines,
                          const VectorFeatures& features);

}  // namespace talus
