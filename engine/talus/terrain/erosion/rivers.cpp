// The stream power law, solved implicitly from the outlets upstream (Braun and Willett, 2013), so
// that a few steps do the work of thousands of explicit ones.

#include "talus/terrain/erosion/rivers.hpp"

#include <glm/glm.hpp>

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/erosion/drainage.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// Small bumps start gullies on slopes that are too even for water to gather, and bends on plains.
void roughen(Heightfield& field, const RiverOptions& options) {
    const float usualRise = options.steepness * field.meanCell();
    Grid<float>& heights = field.metres;
    Grid<float> bumps(heights.columns(), heights.rows());
    parallelFor(heights.rows(), [&](int row) {
        Random random(heights.rows(), 0, row);
        for (int column = 0; column < heights.columns(); ++column) {
            const float rise =
                std::abs(heights.clamped(column + 1, row) - heights.clamped(column - 1, row)) +
                std::abs(heights.clamped(column, row + 1) - heights.clamped(column, row - 1));
            const float size = heights(column, row) > options.baseLevel
                                   ? std::min(rise, 6 * usualRise) + 0.7F * usualRise
                                   : 0;
            bumps(column, row) = random.between(-1, 1) * size * std::min(options.power, 0.5F);
        }
    });
    blur(bumps, 0.8);
    forEachIndex(heights, [&](std::size_t i) { heights[i] += bumps[i]; });
}

/// One step. A stream stops cutting at its graded slope, which is gentler the more land it drains.
void incise(Heightfield& field, const Drainage& drainage, const RiverOptions& options, int steps) {
    constexpr float kFurthestRetreat = 4;  // cells a step, so that large rivers don't cut slots
    constexpr float kGradeTimesRootArea = 100;
    const float grade = options.steepness * kGradeTimesRootArea / field.meanCell();
    const float steepestGrade = 0.35F * options.steepness;
    const float power = options.power / static_cast<float>(steps);
    Grid<float>& heights = field.metres;
    for (auto sample = drainage.downstream.rbegin(); sample != drainage.downstream.rend();
         ++sample) {
        const float discharge = std::sqrt(drainage.area[*sample]);
        const float graded =
            std::max(heights[drainage.receiver(*sample)], options.baseLevel) +
            drainage.distance(*sample) * std::min(grade / discharge, steepestGrade);
        float& height = heights[*sample];
        height = std::min(
            height,
            graded + (height - graded) / (1 + std::min(power * (discharge - 1), kFurthestRetreat)));
    }
}

/// The edge drains nowhere, so nothing carves it. It takes the change of the sample just inside.
void continueToEdge(Grid<float>& change) {
    const int right = change.columns() - 1;
    const int bottom = change.rows() - 1;
    for (int row = 0; row <= bottom; ++row) {
        for (int column = 0; column <= right; column += row == 0 || row == bottom ? 1 : right) {
            change(column, row) = change(std::max(std::min(column, right - 1), 1),
                                         std::max(std::min(row, bottom - 1), 1));
        }
    }
}

/// Valley sides follow their stream down, so that it cuts a V and not a slot.
void widen(Grid<float>& heights, const Grid<float>& before) {
    constexpr float kKeptSharp = 0.3F;
    Grid<float> cut(heights.columns(), heights.rows());
    forEachIndex(heights, [&](std::size_t i) { cut[i] = before[i] - heights[i]; });
    continueToEdge(cut);
    Grid<float> spread = cut.copy();
    blur(spread, 0.9);
    forEachIndex(heights, [&](std::size_t i) {
        heights[i] = before[i] - glm::mix(spread[i], cut[i], kKeptSharp);
    });
}

/// Rivers raise their beds, and the fill spreads up every slope that drains to them until it meets
/// higher ground. That makes flat floors and fans.
Grid<float> sedimentSurface(const Heightfield& field, const Drainage& drainage,
                            const RiverOptions& options) {
    constexpr float kSmallestRiver = 8;  // in discharge: the root of the samples drained
    const Grid<float>& heights = field.metres;
    const float deepest = 4 * options.sediment * options.steepness * field.meanCell();
    const float fanSlope = 0.3F * options.sediment * options.steepness;
    Grid<float> surface = heights.copy();
    for (auto sample = drainage.downstream.rbegin(); sample != drainage.downstream.rend();
         ++sample) {
        const int receiver = drainage.receiver(*sample);
        const float distance = drainage.distance(*sample);
        const float discharge = std::sqrt(drainage.area[*sample]);
        const float speed =
            2 * (heights[*sample] - heights[receiver]) / (distance * options.steepness);
        // Fast water keeps its load.
        const float bed = deepest * std::max(discharge - kSmallestRiver, 0.0F) /
                          ((discharge + 6 * kSmallestRiver) * (1 + speed * speed));
        // An uneven rise keeps a fan from showing the grid's eight directions.
        const float rise = distance * fanSlope * static_cast<float>(scramble(*sample) & 255) /
                           (128 * std::sqrt(discharge));
        surface[*sample] = std::max(heights[*sample] + bed, surface[receiver] + rise);
    }
    return surface;
}

void deposit(Heightfield& field, Grid<float>& sediment, const Drainage& drainage,
             const RiverOptions& options) {
    Grid<float>& heights = field.metres;
    const Grid<float> surface = sedimentSurface(field, drainage, options);
    const float thick = 0.4F * options.steepness * field.meanCell();
    Grid<float> depth = surface.copy();
    blur(depth, 1.6);
    forEachIndex(heights, [&](std::size_t i) {
        // Thick sediment lies smooth, hiding the steps between the fans of different streams.
        depth[i] = glm::mix(surface[i], depth[i],
                            std::min((surface[i] - heights[i] + sediment[i]) / thick, 1.0F)) -
                   heights[i];
    });
    continueToEdge(depth);
    forEachIndex(heights, [&](std::size_t i) {
        sediment[i] += std::max(depth[i], 0.0F);
        heights[i] += depth[i];
    });
}

}  // namespace

Result<Grid<float>> runRivers(Heightfield& field, Grid<float>& sediment,
                              const RiverOptions& options, const Progress& progress) {
    // Coarse levels cost little, and settle where the large rivers run.
    constexpr std::size_t kCoarse = 40000;
    const int steps = field.metres.size() < kCoarse ? 10 : 5;
    Grid<float> flow(field.metres.columns(), field.metres.rows(), 0);
    roughen(field, options);

    Drainage drainage{Neighbours(field)};
    for (int step = 0; step < steps; ++step) {
        TALUS_TRY(progress.reach(1.0 * step / steps));
        const Grid<float> before = field.metres.copy();
        breachPits(field, options.baseLevel);
        route(field, options.baseLevel, step, drainage);
        incise(field, drainage, options, steps);
        widen(field.metres, before);
        forEachIndex(
            flow, [&](std::size_t i) { flow[i] += drainage.area[i] / static_cast<float>(steps); });
    }
    if (options.sediment == 0) return flow;
    breachPits(field, options.baseLevel);
    route(field, options.baseLevel, steps, drainage);
    deposit(field, sediment, drainage, options);
    return flow;
}

void finishDrainage(Heightfield& field, float baseLevel) {
    // Widened cuts do most of the work, so that the last, sharp one is shallow.
    for (int round = 0; round < 3; ++round) {
        const Grid<float> before = field.metres.copy();
        breachPits(field, baseLevel);
        widen(field.metres, before);
    }
    breachPits(field, baseLevel);
}

}  // namespace talus
