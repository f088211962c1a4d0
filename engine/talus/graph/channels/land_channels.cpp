#include "talus/graph/channels/land_channels.hpp"

namespace talus {
namespace {

template <class Tuple, class Visit>
void forEachChannel(Tuple& all, Visit visit) {
    std::apply([&](auto&... channel) { (visit(channel), ...); }, all);
}

}  // namespace

LandChannels LandChannels::blend(const LandChannels& a, const LandChannels& b,
                                 const ChannelBlend& how) {
    LandChannels result;
    forEachChannel(result.all_, [&]<class Kind>(Kind& channel) {
        channel = Kind::blend(a.get<Kind>(), b.get<Kind>(), how);
    });
    return result;
}

LandChannels LandChannels::warped(const MapFilter& warp) const {
    LandChannels result = *this;
    forEachChannel(result.all_, [&](auto& channel) { channel = channel.warped(warp); });
    return result;
}

LandChannels LandChannels::reshaped(const Heightfield& before, const Heightfield& after) const {
    LandChannels result = *this;
    forEachChannel(result.all_, [&]<class Kind>(Kind& channel) {
        if constexpr (requires { &Kind::reshaped; }) channel = channel.reshaped(before, after);
    });
    return result;
}

bool LandChannels::followsHeights() const {
    bool any = false;
    forEachChannel(all_, [&]<class Kind>(const Kind& channel) {
        if constexpr (requires { &Kind::followsHeights; }) any |= channel.followsHeights();
    });
    return any;
}

Result<> LandChannels::store(Terrain& terrain, const TerrainWindow& window) const {
    Result<> stored;
    forEachChannel(all_, [&](const auto& channel) {
        if (stored) stored = channel.store(terrain, window);
    });
    return stored;
}

std::size_t LandChannels::bytesBeyond(const LandChannels& other) const {
    std::size_t bytes = 0;
    forEachChannel(all_, [&]<class Kind>(const Kind& channel) {
        if constexpr (requires { &Kind::bytes; })
            bytes += channel == other.get<Kind>() ? 0 : channel.bytes();
    });
    return bytes;
}

}  // namespace talus
