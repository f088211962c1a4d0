#pragma once

#include "talus/graph/channels/channel.hpp"

namespace talus {

/// Water or roads. They are refitted when the land is reshaped, and dropped when it is moved
/// sideways, which the plan reports.
template <class Feature>
struct FeatureChannel {
    /// Laid on the land as it now is. Version 1 of the nodes that lay water and roads takes only
    /// this into account.
    std::shared_ptr<const Feature> laid{};
    /// Laid on earlier land, and fitted to this.
    std::shared_ptr<const Feature> carried{};

    static FeatureChannel blend(const FeatureChannel& a, const FeatureChannel& b,
                                const ChannelBlend& how);
    FeatureChannel reshaped(const Heightfield& before, const Heightfield& after) const;
    bool followsHeights() const { return laid || carried; }
    FeatureChannel warped(const MapFilter& /*warp*/) const { return {}; }
    Result<> store(Terrain& terrain, const TerrainWindow& window) const;
    std::size_t bytes() const;
    bool operator==(const FeatureChannel&) const = default;

    /// Null if there is nothing.
    std::shared_ptr<const Feature> whole() const;
};

using WaterChannel = FeatureChannel<Water>;
using RoadChannel = FeatureChannel<Roads>;

}  // namespace talus
