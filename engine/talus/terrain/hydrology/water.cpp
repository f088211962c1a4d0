#include "talus/terrain/hydrology/water.hpp"

#include "talus/core/parallel.hpp"
#include "talus/core/shared_counts.hpp"
#include "talus/terrain/erosion/banded_order.hpp"
#include "talus/terrain/field/distance.hpp"
#include "talus/terrain/field/grid_tools.hpp"
#include "talus/terrain/hydrology/channels.hpp"
#include "talus/terrain/hydrology/lakes.hpp"
#include "talus/terrain/hydrology/river_network.hpp"

namespace talus {
void markShores(const Heightfield& land, Water& water) {
    Grid<std::uint8_t> wet(land.samples().x, land.samples().y);
    forEachIndex(wet, [&](std::size_t i) { wet[i] = water.level[i] > land.metres[i] ? 1 : 0; });
    const Grid<float> cells =
        distanceTo(wet, land.cellSize() / double{land.meanCell()}, glsl::kShoreCells);
    forEachIndex(cells, [&](std::size_t i) {
        water.marks[i].x = static_cast<std::uint8_t>(cells[i] * (255.5F / glsl::kShoreCells));
    });
}

bool keepBanks(const Grid<float>& before, Grid<float>& after, const Water& water) {
    std::atomic<bool> filled = false;
    forEachIndex(after, [&](std::size_t i) {
        after[i] = std::max(after[i], std::min(before[i], water.level[i]));
        if (before[i] < water.level[i] && after[i] >= water.level[i]) filled = true;
    });
    return filled;
}

void describe(const SettingScope& scope, RiverNetworkOptions& options) {
    scope.add(
        "enabled", options.enabled,
        {.label = "Rivers", .help = "Rivers that follow the drainage and cut their own beds."});
    const SettingScope on = scope.when(options.enabled);
    on.add("count", options.count,
           {.label = "Number",
            .help = "How many rivers there are, tributaries included. The largest come first.",
            .min = 1,
            .max = 1000,
            .sliderMax = 60});
    on.add("width", options.width,
           {.label = "Width",
            .help = "Of a river that drains 50 square kilometres. None is narrower than 1.6 cells.",
            .unit = "m",
            .min = 1,
            .max = 1000,
            .sliderMin = 5,
            .sliderMax = 200,
            .logarithmic = true});
    on.add("depth", options.depth,
           {.label = "Depth",
            .help = "Against what is usual for a river's width.",
            .min = 0.2,
            .max = 10,
            .sliderMax = 4});
    on.add("meander", options.meander,
           {.label = "Meanders", .help = "How far rivers wind where the valley floor is flat."});
}

void describe(const SettingScope& scope, LakeOptions& options) {
    scope.add(
        "enabled", options.enabled,
        {.label = "Lakes",
         .help =
             "Fills each closed basin to its outlet, and finds the lakes of an elevation model."});
    const SettingScope on = scope.when(options.enabled);
    on.add("min_area", options.minArea,
           {.label = "Least area",
            .help = "Smaller basins stay dry.",
            .unit = "ha",
            .min = 1e-4,
            .max = 1e6,
            .sliderMin = 0.1,
            .sliderMax = 500,
            .logarithmic = true});
    on.add("min_depth", options.minDepth,
           {.label = "Least depth",
            .help = "Shallower basins stay dry.",
            .unit = "m",
            .min = 0,
            .max = 1e4,
            .sliderMax = 50});
}

Result<> addWater(Heightfield& land, Water& water, const WaterRules& rules,
                  const Progress& progress) {
    Drainage drainage{Neighbours(land)};
    {
        const Basins basins = drainThroughBasins(land, rules.seaLevel, 0, drainage);
        TALUS_TRY(progress.reach(0.5));
        if (rules.lakes.enabled) fillLakes(land, basins, rules, water);
    }
    if (rules.rivers.enabled) {
        BandedOrder().accumulate(drainage);
        Channels channels(land, water, rules.seaLevel);
        for (Course& river : traceRivers(land, drainage, water, rules)) {
            TALUS_TRY(progress.reach(0.7));
            channels.add(std::move(river), {.depth = rules.rivers.depth,
                                            .meander = rules.rivers.meander,
                                            .seed = rules.seed,
                                            .falls = rules.falls});
        }
    }
    markShores(land, water);
    return progress.check();
}

Polyline ledToMouth(Polyline points, const Heightfield& land, const Water& water, float seaLevel) {
    constexpr double kStraightenedCells = 1.5;
    const auto surfaceAt = [&](glm::dvec2 at) {
        const glm::ivec2 sample = land.nearestSample(at);
        return std::max(land.metres(sample.x, sample.y), water.level(sample.x, sample.y));
    };
    if (surfaceAt(points.front()) < surfaceAt(points.back())) std::ranges::reverse(points);
    const glm::ivec2 end = land.nearestSample(points.back());
    int sample = end.y * land.metres.columns() + end.x;
    const auto isMouth = [&] {
        return land.metres[sample] <= std::max(seaLevel, water.level[sample]);
    };
    if (isMouth()) return points;
    Drainage drainage{Neighbours(land)};
    drainThroughBasins(land, seaLevel, 0, drainage);
    Polyline onward{points.back()};
    while (!isMouth() && drainage.direction[sample] != Neighbours::kNone) {
        sample = drainage.receiver(sample);
        onward.push_back(land.worldAt(placeIn(land.metres, sample)));
    }
    onward = simplified(onward, kStraightenedCells * land.meanCell());
    points.insert(points.end(), onward.begin() + 1, onward.end());
    return points;
}

void addDrawnRiver(Heightfield& land, Water& water, const Polyline& points,
                   const DrawnRiverOptions& options, float seaLevel, bool isDownstream) {
    constexpr double kShareAtSource = 0.15;  // of the water at its mouth
    Course river = curveThrough(points, land, land.meanCell(), 0);
    if (river.empty()) return;
    if (!isDownstream && land.heightAt(river.front().at) < land.heightAt(river.back().at))
        std::ranges::reverse(river);
    for (std::size_t i = 0; i < river.size(); ++i) {
        const double along = static_cast<double>(i) / static_cast<double>(river.size() - 1);
        river[i].width =
            static_cast<float>(options.width * std::sqrt(glm::mix(kShareAtSource, 1.0, along)));
    }
    Channels(land, water, seaLevel)
        .add(std::move(river), {.depth = options.depth,
                                .meander = options.meander,
                                .drawn = true,
                                .falls = options.falls,
                                .name = options.name});
    markShores(land, water);
}

}  // namespace talus
