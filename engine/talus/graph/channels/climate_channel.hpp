#pragma once

#include "talus/graph/channels/channel.hpp"

namespace talus {

/// The climate of a `biomes` node. Its maps are noise, so they are made only for the terrain. A
/// land has one set of biomes, so of two climates the one with more weight wins.
struct ClimateChannel {
    std::shared_ptr<const ClimateOptions> options{};
    std::vector<MapFilter> warps{};

    static ClimateChannel blend(const ClimateChannel& a, const ClimateChannel& b,
                                const ChannelBlend& how) {
        return !a.options || (b.options && a != b && how.favoursSecond()) ? b : a;
    }
    ClimateChannel warped(const MapFilter& warp) const;
    Result<> store(Terrain& terrain, const TerrainWindow& window) const;
    bool operator==(const ClimateChannel&) const = default;
};

}  // namespace talus
