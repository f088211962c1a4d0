#include "talus/graph/channels/erosion_channel.hpp"

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

ErosionChannel ErosionChannel::blend(const ErosionChannel& a, const ErosionChannel& b,
                                     const ChannelBlend& how) {
    if (a == b || how.mode == ChannelBlend::Mode::Sum) return a.maps ? a : b;
    ErosionMaps mixed(how.result.samples().x, how.result.samples().y);
    forEachIndex(mixed, [&](std::size_t i) {
        const auto codesOf = [i](const ErosionChannel& side) {
            return side.maps ? glm::vec4((*side.maps)[i]) : glm::vec4(0);
        };
        mixed[i] = glm::mix(codesOf(a), codesOf(b), how.weightAt(i)) + 0.5F;
    });
    return {std::make_shared<const ErosionMaps>(std::move(mixed))};
}

ErosionChannel ErosionChannel::warped(const MapFilter& warp) const {
    if (!maps) return {};
    ErosionMaps moved(maps->columns(), maps->rows());
    Grid<float> codes(maps->columns(), maps->rows());
    for (int part = 0; part < glm::u8vec4::length(); ++part) {
        forEachIndex(codes, [&](std::size_t i) { codes[i] = (*maps)[i][part]; });
        const Grid<float> result = (*warp)(codes);
        forEachIndex(moved, [&](std::size_t i) {
            moved[i][part] = static_cast<std::uint8_t>(std::lrint(result[i]));
        });
    }
    return {std::make_shared<const ErosionMaps>(std::move(moved))};
}

Result<> ErosionChannel::store(Terrain& terrain, const TerrainWindow& window) const {
    terrain.erosion = maps;
    if (maps && window.region)
        terrain.erosion = std::make_shared<const ErosionMaps>(
            cropped(*maps, {window.region->first - window.lattice.first, window.region->samples}));
    return {};
}

}  // namespace talus
