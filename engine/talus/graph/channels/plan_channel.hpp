#pragma once

#include "talus/graph/channels/channel.hpp"
#include "talus/terrain/plan/held_lines.hpp"

namespace talus {

/// The ridges and coasts that have been drawn on this land, which erosion restores.
struct PlanChannel {
    std::shared_ptr<const std::vector<HeldLine>> held{};

    std::span<const HeldLine> lines() const {
        return held ? std::span(*held) : std::span<const HeldLine>();
    }

    /// Lines of two lands cannot hold in their mixture, and those of a masked node hold only in
    /// part.
    static PlanChannel blend(const PlanChannel& a, const PlanChannel& b, const ChannelBlend& how) {
        return a == b || how.mode == ChannelBlend::Mode::Mask ? a : PlanChannel();
    }
    static PlanChannel warped(const MapFilter& /*warp*/) { return {}; }
    static Result<> store(Terrain& /*terrain*/, const TerrainWindow& /*window*/) { return {}; }
    bool operator==(const PlanChannel&) const = default;
};

}  // namespace talus
