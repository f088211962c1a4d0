#include "talus/graph/channels/climate_channel.hpp"

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {

ClimateChannel ClimateChannel::warped(const MapFilter& warp) const {
    ClimateChannel moved = *this;
    if (options) moved.warps.push_back(warp);
    return moved;
}

Result<> ClimateChannel::store(Terrain& terrain, const TerrainWindow& window) const {
    constexpr int kLongestSide = 513;
    if (!options) return {};
    const SampleGrid points = window.region.value_or(
        SampleGrid::covering(window.size, fitWithin(window.lattice.samples, kLongestSide)));
    TALUS_ASSIGN(Grid<glm::vec2> values,
                 climateAt(*options, window.seed, warps.empty() ? points : window.lattice));
    if (!warps.empty()) {
        std::array<Grid<float>, 2> parts;
        for (int part = 0; part < 2; ++part) {
            Grid<float> map(values.columns(), values.rows());
            forEachIndex(map, [&](std::size_t i) { map[i] = values[i][part]; });
            for (const MapFilter& warp : warps) map = (*warp)(map);
            parts[part] = window.take(map, points);
        }
        values = Grid<glm::vec2>(points.samples.x, points.samples.y);
        forEachIndex(values, [&](std::size_t i) { values[i] = {parts[0][i], parts[1][i]}; });
    }
    terrain.climate =
        std::make_shared<const Climate>(Climate{std::move(values), BiomeClassifier(*options)});
    return {};
}

}  // namespace talus
