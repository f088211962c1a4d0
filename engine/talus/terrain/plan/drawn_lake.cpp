#include "talus/terrain/plan/drawn_lake.hpp"

#include "talus/core/parallel.hpp"
#include "talus/terrain/hydrology/water.hpp"
#include "talus/terrain/plan/held_lines.hpp"
#include "talus/terrain/plan/pull.hpp"

namespace talus {
namespace {

/// The neighbours of a wet sample lie within this many cells of the water.
constexpr float kShoreRingCells = 1.5F;

}  // namespace

Course shapeLake(Heightfield& land, const Polyline& outline, const DrawnLakeOptions& options,
                 const Grid<float>& freedom, int seed) {
    constexpr float kShoreSlope = 0.07F;
    constexpr float kOuterSlope = 0.25F;
    const auto level = static_cast<float>(options.level);
    Course shore = shorelineOf(outline, land, options.ragged, level);
    const double radius = std::max<double>(radiusOf(shore), land.meanCell());
    const LandNoise noise(land, 1.2 * radius, seed);
    pullGently(land, shore, freedom, &noise);

    const float rim = std::max(static_cast<float>(0.25 * radius), 3 * land.meanCell());
    const Grid<float> outside =
        signedDistanceTo(shore, land, static_cast<float>(4 * radius) + 2 * rim);
    forEachSample(outside, [&](int column, int row) {
        const float out = outside(column, row);
        float& height = land.metres(column, row);
        if (out > 2 * rim) return;
        const float varied =
            std::clamp(1 + 0.6F * noise.at(land.worldAt({column, row})), 0.4F, 1.6F);
        if (out < 0) {
            height =
                level + static_cast<float>(options.depth * std::expm1(3 * varied * out / radius));
            return;
        }
        // Where the land falls away, a low bank holds the water.
        const float bank = level + varied * kShoreSlope * out * (1 - out / (1.5F * rim)) -
                           kOuterSlope * std::max(out - rim, 0.0F);
        height += std::max(bank - height, 0.0F) * (1 - glm::smoothstep(rim, 2 * rim, out));
    });
    return shore;
}

void fillLake(const Heightfield& land, const Course& shoreline, const DrawnLakeOptions& options,
              Water& water) {
    const float ring =
        kShoreRingCells * static_cast<float>(std::max(land.cellSize().x, land.cellSize().y));
    const Grid<float> outside = signedDistanceTo(shoreline, land, 2 * ring);
    Lake lake{.level = static_cast<float>(options.level), .name = options.name};
    for (int row = 0; row < outside.rows(); ++row) {
        for (int column = 0; column < outside.columns(); ++column) {
            if (outside(column, row) > ring) continue;
            const float depth = lake.level - land.metres(column, row);
            water.level(column, row) = outside(column, row) < 0
                                           ? lake.level
                                           : std::min(lake.level, land.metres(column, row));
            water.marks(column, row) = Water::kNoMarks;
            if (outside(column, row) < 0)
                lake.squareMetres += land.cellSize().x * land.cellSize().y;
            if (depth > lake.depth)
                std::tie(lake.depth, lake.deepest) = std::pair(depth, land.worldAt({column, row}));
        }
    }
    if (lake.squareMetres > 0) water.lakes.push_back(std::move(lake));
    markShores(land, water);
}

}  // namespace talus
