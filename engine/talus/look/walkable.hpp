#pragma once

#include "talus/look/look.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// The values are those of an exported map.
enum class Footing : std::uint8_t { Blocked = 0, CutOff = 128, Walkable = 255 };

/// All of a look that decides where one can walk.
struct WalkRules {
    double maxSlope = 0;  ///< Degrees.
    std::optional<double> seaLevel{};
    Polyline starts{};

    static WalkRules of(const SceneLook& look);
    bool operator==(const WalkRules&) const = default;
};

/// For each sample of `field`, which has the terrain's heights at any resolution. One can walk on
/// roads, over bridges and through tunnels, and on ground that is not too steep, under deep water
/// or cut away. If there are starts, what none of them leads to is cut off.
Grid<Footing> walkableMap(const Terrain& terrain, const Heightfield& field, const WalkRules& rules);

}  // namespace talus
