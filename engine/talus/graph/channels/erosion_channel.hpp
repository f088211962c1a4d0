#pragma once

#include "talus/graph/channels/channel.hpp"

namespace talus {

/// Flow, wear, sediment and fallen rock. They blend and move as heights do.
struct ErosionChannel {
    std::shared_ptr<const ErosionMaps> maps{};

    static ErosionChannel blend(const ErosionChannel& a, const ErosionChannel& b,
                                const ChannelBlend& how);
    ErosionChannel warped(const MapFilter& warp) const;
    Result<> store(Terrain& terrain, const TerrainWindow& window) const;
    std::size_t bytes() const { return maps ? maps->size() * sizeof(glm::u8vec4) : 0; }
    bool operator==(const ErosionChannel&) const = default;
};

}  // namespace talus
