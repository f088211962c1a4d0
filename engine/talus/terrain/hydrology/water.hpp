#pragma once

#include "talus/core/progress.hpp"
#include "talus/core/setting.hpp"
#include "talus/terrain/erosion/drainage.hpp"
#include "talus/terrain/features.hpp"

namespace talus {

struct RiverNetworkOptions {
    bool enabled = true;
    int count = 8;
    double width = 24;  ///< Metres, of a river that drains 50 km².
    double depth = 1;   ///< Against what is usual for its width.
    double meander = 0.7;

    bool operator==(const RiverNetworkOptions&) const = default;
};

struct LakeOptions {
    bool enabled = true;
    double minArea = 4;   ///< Hectares.
    double minDepth = 4;  ///< Metres.

    bool operator==(const LakeOptions&) const = default;
};

struct WaterRules {
    RiverNetworkOptions rivers{};
    LakeOptions lakes{};
    float seaLevel = kNoSea;
    bool surveyed = false;  ///< The land is an elevation model, in which a lake is level ground.
    int seed = 0;
    bool falls = false;  ///< Steep reaches become waterfalls.
};

void describe(const SettingScope& scope, RiverNetworkOptions& options);
void describe(const SettingScope& scope, LakeOptions& options);

/// Adds lakes and rivers to `water`, and cuts their beds into `land`.
Result<> addWater(Heightfield& land, Water& water, const WaterRules& rules,
                  const Progress& progress = {});

/// Notes each sample's distance from the water.
void markShores(const Heightfield& land, Water& water);

/// Takes back whatever digging would let the water out. True if any of it has been filled in.
bool keepBanks(const Grid<float>& before, Grid<float>& after, const Water& water);

struct DrawnRiverOptions {
    double width = 20;  ///< Metres at its mouth.
    double depth = 1;
    double meander = 0.3;
    bool falls = true;
    std::string name{};

    bool operator==(const DrawnRiverOptions&) const = default;
};

/// The points from their higher end, and then on along the drainage to the sea, other water or the
/// edge.
Polyline ledToMouth(Polyline points, const Heightfield& land, const Water& water, float seaLevel);

/// Adds one river along `points`, from their higher end unless they run downstream already. It cuts
/// through whatever rises in its way, and ends where it meets another.
void addDrawnRiver(Heightfield& land, Water& water, const Polyline& points,
                   const DrawnRiverOptions& options, float seaLevel, bool isDownstream = false);

}  // namespace talus
