#pragma once

#include <tuple>

#include "talus/graph/channels/climate_channel.hpp"
#include "talus/graph/channels/conflict_channel.hpp"
#include "talus/graph/channels/erosion_channel.hpp"
#include "talus/graph/channels/feature_channel.hpp"
#include "talus/graph/channels/origin_channel.hpp"
#include "talus/graph/channels/paint_channel.hpp"
#include "talus/graph/channels/plan_channel.hpp"

namespace talus {

/// Every channel of one land. Each function applies the channels' own rule to all of them.
class LandChannels {
public:
    template <class Kind>
    Kind& get() {
        return std::get<Kind>(all_);
    }
    template <class Kind>
    const Kind& get() const {
        return std::get<Kind>(all_);
    }

    static LandChannels blend(const LandChannels& a, const LandChannels& b,
                              const ChannelBlend& how);
    LandChannels warped(const MapFilter& warp) const;
    LandChannels reshaped(const Heightfield& before, const Heightfield& after) const;
    bool followsHeights() const;
    Result<> store(Terrain& terrain, const TerrainWindow& window) const;

    /// The bytes of the channels that are not shared with `other`.
    std::size_t bytesBeyond(const LandChannels& other) const;

    bool operator==(const LandChannels&) const = default;

private:
    std::tuple<ErosionChannel, ClimateChannel, PaintChannel, OriginChannel, WaterChannel,
               RoadChannel, PlanChannel, ConflictChannel>
        all_;
};

}  // namespace talus
