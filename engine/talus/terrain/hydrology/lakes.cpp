#include "talus/terrain/hydrology/lakes.hpp"

#include "talus/terrain/field/distance.hpp"
#include "talus/terrain/field/grid_tools.hpp"

namespace talus {
namespace {

/// Calls `visit(index)` for a sample and the up to eight around it.
template <class Visit>
void forEachAround(const Grid<float>& grid, std::size_t sample, Visit visit) {
    const glm::ivec2 at = placeIn(grid, sample);
    for (int row = std::max(at.y - 1, 0); row <= std::min(at.y + 1, grid.rows() - 1); ++row) {
        for (int column = std::max(at.x - 1, 0); column <= std::min(at.x + 1, grid.columns() - 1);
             ++column)
            visit(std::size_t{1} * row * grid.columns() + column);
    }
}

/// Gives a wet sample its level, and its dry shore the same.
void submerge(const Grid<float>& ground, std::size_t sample, float level, Water& water) {
    water.level[sample] = level;
    forEachAround(ground, sample, [&](std::size_t other) {
        if (water.level[other] == kDry) water.level[other] = std::min(level, ground[other]);
    });
}

/// Connected samples of one height.
struct LevelGround {
    std::vector<std::size_t> samples;
    int inner = 0;   ///< Those with no other height around them.
    int higher = 0;  ///< Neighbours.
    int lower = 0;
    int onEdge = 0;  ///< Samples, beyond which the land may fall.

    /// A terrace of a plain in whole metres has as many lower neighbours as higher ones, and a
    /// valley floor is a ribbon.
    bool looksLikeWater() const {
        return 8 * lower + 4 * onEdge < higher && inner > std::ssize(samples) / 2;
    }
};

LevelGround levelGroundAt(const Grid<float>& ground, std::size_t start, Grid<std::uint8_t>& seen) {
    LevelGround found{{start}};
    seen[start] = 1;
    for (std::size_t next = 0; next < found.samples.size(); ++next) {
        const int before = found.higher + found.lower;
        forEachAround(ground, found.samples[next], [&](std::size_t other) {
            found.higher += ground[other] > ground[start] ? 1 : 0;
            found.lower += ground[other] < ground[start] ? 1 : 0;
            if (ground[other] == ground[start] && std::exchange(seen[other], 1) == 0)
                found.samples.push_back(other);
        });
        const glm::ivec2 at = placeIn(ground, found.samples[next]);
        found.onEdge +=
            at.x % (ground.columns() - 1) == 0 || at.y % (ground.rows() - 1) == 0 ? 1 : 0;
        found.inner += found.higher + found.lower == before ? 1 : 0;
    }
    return found;
}

std::vector<LevelGround> surveyedLakes(const Grid<float>& ground, double fewestSamples,
                                       float seaLevel) {
    std::vector<LevelGround> lakes;
    Grid<std::uint8_t> seen(ground.columns(), ground.rows(), 0);
    for (std::size_t i = 0; i + ground.columns() + 1 < ground.size(); ++i) {
        if (ground[i] != ground[i + 1] || ground[i] != ground[i + ground.columns()] ||
            seen[i] != 0 || ground[i] <= seaLevel)
            continue;
        LevelGround found = levelGroundAt(ground, i, seen);
        if (static_cast<double>(found.samples.size()) >= fewestSamples && found.looksLikeWater())
            lakes.push_back(std::move(found));
    }
    return lakes;
}

/// A survey sees only the surface. The bed shelves from the shore, which makes the shore smooth
/// too.
void giveBeds(Heightfield& land, std::span<const LevelGround> lakes, Water& water) {
    constexpr float kDeepest = 25;  // metres
    constexpr float kShelf = 0.07F;
    if (lakes.empty()) return;
    Grid<std::uint8_t> dry(land.samples().x, land.samples().y, 1);
    for (const LevelGround& lake : lakes) {
        for (const std::size_t sample : lake.samples) dry[sample] = 0;
    }
    const Grid<float> fromShore = distanceTo(dry, land.cellSize(), 4 * kDeepest / kShelf);
    for (const LevelGround& found : lakes) {
        Lake lake{.level = land.metres[found.samples[0]],
                  .squareMetres =
                      static_cast<double>(found.samples.size()) * std::pow(land.meanCell(), 2)};
        for (const std::size_t sample : found.samples)
            submerge(land.metres, sample, lake.level, water);
        for (const std::size_t sample : found.samples) {
            const float depth = -kDeepest * std::expm1(-kShelf * fromShore[sample] / kDeepest);
            land.metres[sample] -= depth;
            if (depth > lake.depth)
                std::tie(lake.depth, lake.deepest) =
                    std::pair(depth, land.worldAt(placeIn(land.metres, sample)));
        }
        water.lakes.push_back(lake);
    }
}

struct Pool {
    int samples = 0;
    int inner = 0;  ///< Those whose four neighbours are under water too.
    float depth = 0;
    std::size_t deepest = 0;
    bool isLake = false;
    bool holdsLake = false;  ///< One that was there before, which need not reach the rim.
};

std::vector<Pool> measurePools(const Grid<float>& ground, const Basins& basins,
                               const Water& water) {
    std::vector<Pool> pools(basins.all.size());
    const std::size_t columns = ground.columns();
    for (std::size_t i = 0; i < ground.size(); ++i) {
        const Basin& basin = basins.at(i);
        if (ground[i] >= basin.spill) continue;  // which passes over the edge too
        Pool& pool = pools[basin.pool];
        ++pool.samples;
        pool.inner += std::max({ground[i - 1], ground[i + 1], ground[i - columns],
                                ground[i + columns]}) < basin.spill
                          ? 1
                          : 0;
        pool.holdsLake |= water.level[i] > ground[i] && !water.flowsAt(i);
        if (basin.spill - ground[i] > pool.depth)
            std::tie(pool.depth, pool.deepest) = std::pair(basin.spill - ground[i], i);
    }
    return pools;
}

}  // namespace

void fillLakes(Heightfield& land, const Basins& basins, const WaterRules& rules, Water& water) {
    constexpr double kHectare = 1e4;
    constexpr double kFewestSamples = 12;
    const double cellArea = std::pow(land.meanCell(), 2);
    const double fewest = std::max(rules.lakes.minArea * kHectare / cellArea, kFewestSamples);
    if (rules.surveyed)
        giveBeds(land,
                 surveyedLakes(land.metres, std::max(fewest, 3 * kFewestSamples), rules.seaLevel),
                 water);

    std::vector<Pool> pools = measurePools(land.metres, basins, water);
    // A survey misses the floor of a gorge, and so seems to dam it. Such a pool is a ribbon.
    const double leastInner = rules.surveyed ? 0.7 : 0.4;
    for (std::size_t i = 0; i < pools.size(); ++i) {
        Pool& pool = pools[i];
        pool.isLake = pool.samples >= fewest && pool.depth >= rules.lakes.minDepth &&
                      !pool.holdsLake && pool.inner >= leastInner * pool.samples;
        if (pool.isLake)
            water.lakes.push_back({land.worldAt(placeIn(land.metres, pool.deepest)),
                                   basins.all[i].spill, pool.depth, pool.samples * cellArea});
    }
    for (std::size_t i = 0; i < land.metres.size(); ++i) {
        const Basin& basin = basins.at(i);
        if (land.metres[i] < basin.spill && pools[basin.pool].isLake)
            submerge(land.metres, i, basin.spill, water);
    }
}

}  // namespace talus
