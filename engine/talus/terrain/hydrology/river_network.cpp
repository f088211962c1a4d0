// At a confluence the branch that drains more land is the same river, and the other is a tributary
// (Hack's order). Width grows as the root of the discharge, for which the area drained stands.

#include "talus/terrain/hydrology/river_network.hpp"

#include <queue>

namespace talus {
namespace {

/// Fewer samples than this make no river.
constexpr float kSmallestCatchment = 40;

/// The samples of the largest rivers, each from where it ends up to its source.
std::vector<std::vector<int>> largestStems(const Heightfield& land, const Drainage& drainage,
                                           const Water& water, int count) {
    std::priority_queue<std::pair<float, int>> mouths;
    const auto offer = [&](int sample) {
        if (drainage.area[sample] >= kSmallestCatchment)
            mouths.emplace(drainage.area[sample], sample);
    };
    for (int sample = 0; sample < std::ssize(drainage.area); ++sample) {
        if (drainage.direction[sample] == Neighbours::kNone &&
            drainage.area[sample] > kSmallestCatchment)
            drainage.forEachDonor(sample, offer);
    }
    std::vector<std::vector<int>> stems;
    while (!mouths.empty() && std::ssize(stems) < count) {
        const int mouth = mouths.top().second;
        mouths.pop();
        std::vector<int> stem{drainage.receiver(mouth)};
        float ashore = 0;  // the most that it drains anywhere on dry land
        for (int sample = mouth, main = 0;
             sample >= 0 && drainage.area[sample] >= kSmallestCatchment / 4; sample = main) {
            stem.push_back(sample);
            if (water.level[sample] <= land.metres[sample])
                ashore = std::max(ashore, drainage.area[sample]);
            main = mainDonor(drainage, sample);
            drainage.forEachDonor(sample, [&](int donor) {
                if (donor != main) offer(donor);
            });
        }
        // What gathers its water within a lake is no river.
        if (ashore >= drainage.area[mouth] / 3) stems.push_back(std::move(stem));
    }
    return stems;
}

}  // namespace

std::vector<Course> traceRivers(const Heightfield& land, const Drainage& drainage,
                                const Water& water, const WaterRules& rules) {
    constexpr double kUsualCatchment = 50e6;  // m²
    // A river begins where it drains this share of what the smallest does, or of a tenth of its
    // own.
    constexpr float kSourceShare = 0.3F;
    const std::vector<std::vector<int>> stems =
        largestStems(land, drainage, water, rules.rivers.count);
    const double cellArea = std::pow(land.meanCell(), 2);
    std::vector<Course> rivers;
    for (const std::vector<int>& stem : stems) {
        const float least =
            kSourceShare * std::min(drainage.area[stems.back()[1]],
                                    std::max(drainage.area[stems[0][1]] / 10, kSmallestCatchment));
        Course& river = rivers.emplace_back();
        for (std::size_t i = stem.size(); i-- > 0;) {
            const float area = drainage.area[stem[std::max<std::size_t>(i, 1)]];
            if (area < least) continue;
            const auto [row, column] = std::div(stem[i], land.metres.columns());
            river.push_back(
                {.at = land.worldAt({column, row}),
                 .width = static_cast<float>(rules.rivers.width *
                                             std::sqrt(area * cellArea / kUsualCatchment))});
        }
    }
    return rivers;
}

}  // namespace talus
