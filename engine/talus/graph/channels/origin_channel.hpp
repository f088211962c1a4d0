#pragma once

#include "talus/graph/channels/channel.hpp"

namespace talus {

/// What the land was made from, which decides how it is dressed.
struct OriginChannel {
    std::optional<Exaggeration> imported{};  ///< Set for the project's heightmap.
    bool drained = false;                    ///< Rivers have shaped it, with or without erosion.

    static OriginChannel blend(const OriginChannel& a, const OriginChannel& b,
                               const ChannelBlend& /*how*/) {
        return {a.imported ? a.imported : b.imported, a.drained || b.drained};
    }
    OriginChannel warped(const MapFilter& /*warp*/) const { return *this; }
    Result<> store(Terrain& terrain, const TerrainWindow& /*window*/) const {
        terrain.imported = imported.has_value();
        terrain.exaggeration = imported.value_or(Exaggeration());
        terrain.drained = drained;
        return {};
    }
    bool operator==(const OriginChannel&) const = default;
};

}  // namespace talus
