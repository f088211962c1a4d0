#include "talus/graph/channels/paint_channel.hpp"

#include <set>

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

/// Multiplies a map by the weight, or else by what that leaves.
MapFilter weighting(std::shared_ptr<const Heightfield> weight, bool inverted) {
    return makeMapFilter([weight = std::move(weight), inverted](const Grid<float>& values) {
        Grid<float> weighted(values.columns(), values.rows());
        forEachIndex(weighted, [&](std::size_t i) {
            const float share = std::clamp(weight->metres[i], 0.0F, 1.0F);
            weighted[i] = values[i] * (inverted ? 1 - share : share);
        });
        return weighted;
    });
}

Grid<float> rasterise(const PaintChannel::Strokes& strokes, int channel,
                      const TerrainWindow& window, const SampleGrid& points) {
    const SampleGrid& lattice = strokes.filters.empty() ? points : window.lattice;
    Grid<float> amounts(lattice.samples.x, lattice.samples.y, 0);
    strokes.edits.addTo(amounts, channel, lattice);
    if (strokes.filters.empty()) return amounts;
    for (const MapFilter& filter : strokes.filters) amounts = (*filter)(amounts);
    return window.take(amounts, points);
}

}  // namespace

PaintChannel PaintChannel::blend(const PaintChannel& a, const PaintChannel& b,
                                 const ChannelBlend& how) {
    // What was painted before the two parted is in both, and stays as it is.
    const auto [restOfA, restOfB] = std::ranges::mismatch(a.strokes, b.strokes);
    // Each blend of a land with its own warp doubles the list, so that has an end.
    constexpr int kMostBlended = 32;
    if (std::min(a.strokes.end() - restOfA, b.strokes.end() - restOfB) > kMostBlended)
        return how.favoursSecond() ? b : a;
    PaintChannel both{{a.strokes.begin(), restOfA}};
    const auto add = [&](std::span<const Strokes> rest, bool first) {
        for (const Strokes& each : rest) {
            both.strokes.push_back(each);
            if (how.weight) both.strokes.back().filters.push_back(weighting(how.weight, first));
        }
    };
    add({restOfA, a.strokes.end()}, true);
    add({restOfB, b.strokes.end()}, false);
    return both;
}

PaintChannel PaintChannel::warped(const MapFilter& warp) const {
    PaintChannel moved = *this;
    for (Strokes& each : moved.strokes) each.filters.push_back(warp);
    return moved;
}

Result<> PaintChannel::store(Terrain& terrain, const TerrainWindow& window) const {
    const SampleGrid points =
        window.region.value_or(PaintMaps::latticeOver(window.size, {}, window.lattice.samples));
    std::set<int> used;
    for (const Strokes& each : strokes) used.merge(each.edits.channels());
    for (const auto& [channel, mask] : masks) {
        if (mask && !isListChannel(channel)) used.insert(channel);
    }
    used.erase(kHeightChannel);
    used.erase(kHoldChannel);
    // Every level of a large world has the maps, even where the strokes lie beyond it.
    std::optional<PaintMaps> maps;
    if (!strokes.empty() || !used.empty()) maps = PaintMaps::blank(points.samples);
    for (const int channel : used) {
        const Heightfield* mask =
            masks.contains(channel) && !isListChannel(channel) ? masks.at(channel).get() : nullptr;
        Grid<float> amounts = mask != nullptr ? window.take(mask->metres, points)
                                              : Grid<float>(points.samples.x, points.samples.y, 0);
        const float least = channel == kVegetationChannel ? -1 : 0;
        if (mask != nullptr)
            forEachIndex(amounts, [&](std::size_t i) {
                amounts[i] = glm::mix(least, 1.0F, std::clamp(amounts[i], 0.0F, 1.0F));
            });
        for (const Strokes& each : strokes) {
            if (!each.edits.channels().contains(channel)) continue;
            const Grid<float> painted = rasterise(each, channel, window, points);
            forEachIndex(amounts, [&](std::size_t i) { amounts[i] += each.opacity * painted[i]; });
        }
        maps->set(channel, amounts);
    }
    for (const auto& [channel, mask] : masks) {
        if (!isListChannel(channel)) continue;
        if (!maps) maps = PaintMaps::blank(points.samples);
        maps->setMask(channel, window.take(mask->metres, points));
    }
    if (maps) terrain.paint = std::make_shared<const PaintMaps>(std::move(*maps));
    return {};
}

}  // namespace talus
