#pragma once

#include "talus/graph/channels/channel.hpp"

namespace talus {

/// Where the nodes that made this land could not do all that they were asked.
struct ConflictChannel {
    std::vector<Conflict> all{};

    void add(std::span<const Conflict> more) {
        for (const Conflict& conflict : more) {
            if (std::ranges::count(all, conflict) == 0) all.push_back(conflict);
        }
    }

    static ConflictChannel blend(ConflictChannel a, const ConflictChannel& b,
                                 const ChannelBlend& /*how*/) {
        a.add(b.all);
        return a;
    }
    ConflictChannel warped(const MapFilter& /*warp*/) const { return {}; }
    Result<> store(Terrain& terrain, const TerrainWindow& /*window*/) const {
        terrain.conflicts = all;
        return {};
    }
    bool operator==(const ConflictChannel&) const = default;
};

}  // namespace talus
