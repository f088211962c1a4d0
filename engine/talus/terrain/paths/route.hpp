#pragma once

#include "talus/terrain/erosion/drainage.hpp"
#include "talus/terrain/features.hpp"

namespace talus {

/// The land as a road builder sees it.
struct Country {
    const Heightfield& land;
    const Water* water = nullptr;
    float seaLevel = kNoSea;

    /// The level of any water near a point, or kDry.
    float waterNear(glm::dvec2 world) const;

    /// The lowest that a road may be there, to clear that water.
    float driestAt(glm::dvec2 world) const {
        constexpr float kAboveWater = 2;  // metres
        return waterNear(world) + kAboveWater;
    }

    /// Whether a sample is under a river or a lake.
    bool isWet(std::size_t sample) const {
        return water != nullptr && water->level[sample] > land.metres[sample];
    }

    /// Whether a river or a lake is within so many metres.
    bool isBank(glm::dvec2 world, double metres) const;
};

/// The cheapest way by each of the `stops` in turn that keeps within `maxGrade` (rise over run), as
/// far as the land allows. It avoids water, tight bends and steep sidelong ground.
Polyline findRoute(const Country& country, const Polyline& stops, double maxGrade, double width);

/// Two dry points far apart on the edge of the map, or its coast: its lowest, and a low pass across
/// from that.
Polyline crossingOf(const Country& country);

}  // namespace talus
