// Multilevel scattered interpolation, as in Lee, Wolberg and Shin, "Scattered Data Interpolation
// with Multilevel B-Splines", 1997, but with Shepard's weights at each level.

#include "talus/terrain/plan/pull.hpp"

#include <numbers>

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/distance.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/landscape/world_noise.hpp"

namespace talus {
namespace {

/// The samples within `reach` metres of the box around a line.
Window windowAround(const Course& line, const Heightfield& land, double reach) {
    const auto [low, high] = boundsOf(placesOf(line));
    const glm::ivec2 first = glm::min(land.nearestSample(low - reach), land.samples() - 2);
    return {first, glm::max(land.nearestSample(high + reach) - first + 1, 2)};
}

/// One station for each run of them that is about so long, whose level is how far the land is
/// below theirs on average.
Course gapsAlong(const Course& line, const Heightfield& land, double metres) {
    Course gaps;
    for (std::size_t first = 0, end = 0; first < line.size(); first = end) {
        double sum = 0;
        for (; end < line.size() && glm::distance(line[first].at, line[end].at) <= metres / 2;
             ++end)
            sum += line[end].level - land.heightAt(line[end].at);
        gaps.push_back({line[(first + end) / 2].at,
                        static_cast<float>(sum / static_cast<double>(end - first))});
    }
    return gaps;
}

void pullAtScale(Heightfield& land, const Course& line, const Pull& pull) {
    constexpr float kSharpPower = 1.4F;
    const double reach = pull.reach;
    constexpr double kPointsInReach = 14;
    constexpr float kSpurShare = 0.45F;
    const Window window = windowAround(line, land, reach + land.meanCell());
    const glm::dvec2 size = glm::dvec2(window.samples - 1) * land.cellSize();
    const glm::ivec2 points =
        glm::min(glm::ivec2(glm::ceil(size * kPointsInReach / reach)) + 1, window.samples);
    Heightfield change{{points.x, points.y, 0}, size, land.worldAt(window.first) + size / 2.0};
    Grid<float> weights(points.x, points.y, 0);
    Grid<float> nearest(points.x, points.y, 1);  // in reaches
    for (const Station& station : gapsAlong(line, land, reach / kPointsInReach)) {
        const glm::ivec2 first = change.nearestSample(station.at - reach);
        const glm::ivec2 last = change.nearestSample(station.at + reach);
        for (int row = first.y; row <= last.y; ++row) {
            for (int column = first.x; column <= last.x; ++column) {
                const auto away = static_cast<float>(
                    glm::distance(change.worldAt({column, row}), station.at) / reach);
                if (away >= 1) continue;
                const float within = 1 - away * away;
                float weight = within * within * within + 1e-12F;
                if (const float softened = away + 1 / static_cast<float>(kPointsInReach);
                    pull.nearestLead)
                    weight /= softened * softened * softened * softened;
                change.metres(column, row) += weight * station.level;
                weights(column, row) += weight;
                nearest(column, row) = std::min(nearest(column, row), away);
            }
        }
    }
    forEachSample(weights, [&](int column, int row) {
        if (weights(column, row) == 0) return;
        float away = nearest(column, row);
        if (pull.spurs != nullptr)
            away = std::pow(
                away, 1 + kSpurShare * std::clamp(pull.spurs->at(change.worldAt({column, row})),
                                                  -1.0F, 1.0F));
        const float left =
            pull.falloff == Falloff::Sharp
                ? std::pow(1 - away, kSharpPower) * (1 - glm::smoothstep(0.7F, 1.0F, away))
                : (1 - away * away) * (1 - away * away);
        change.metres(column, row) *= left / weights(column, row);
    });
    const Grid<float> fine = points == window.samples ? std::move(change.metres)
                                                      : resample(change.metres, window.samples);
    forEachSample(fine, [&](int column, int row) {
        const glm::ivec2 at = window.first + glm::ivec2(column, row);
        float& height = land.metres(at.x, at.y);
        const float rise =
            fine(column, row) * (pull.freedom != nullptr ? (*pull.freedom)(at.x, at.y) : 1);
        const float above = pull.floor ? std::max(height - *pull.floor, 0.0F) : 0;
        if (!pull.floor || rise >= 0) {
            height += rise;
        } else if (above > 0) {
            height += above * std::expm1(rise / above);
        }
    });
}

}  // namespace

LandNoise::LandNoise(const Heightfield& land, double wavelengthMetres, int seed) {
    constexpr int kSide = 513;
    constexpr double kMostCycles = kSide / 12.0;
    constexpr int kStream = 40;
    const glm::ivec2 samples =
        glm::max(glm::round((kSide - 1.0) * land.size / std::max(land.size.x, land.size.y)), 1.0) +
        1.0;
    const WorldNoise noise{kStream, std::min(land.size.x / wavelengthMetres, kMostCycles), 3};
    values_ = {noise.over(samples, seed), land.size, land.centre};
}

void pullToLine(Heightfield& land, Course line, Pull pull) {
    constexpr double kScaleStep = 2.5;
    constexpr double kFinestCells = 1.5;
    constexpr int kFinestPasses = 4;
    std::erase_if(line, [&](const Station& station) { return !land.contains(station.at); });
    if (line.empty()) return;
    const double finest = kFinestCells * std::max(land.cellSize().x, land.cellSize().y);
    for (; pull.reach > finest; pull.reach /= kScaleStep) pullAtScale(land, line, pull);
    for (int pass = 0; pass < kFinestPasses; ++pass) pullAtScale(land, line, {finest});
}

void pullGently(Heightfield& land, const Course& ring, const Grid<float>& freedom,
                const LandNoise* spurs) {
    constexpr double kRunOverRise = 7;
    double reach = 1.5 * radiusOf(ring);
    for (const Station& station : ring)
        reach = std::max(reach, kRunOverRise * std::abs(land.heightAt(station.at) - station.level));
    pullToLine(land, ring, {reach, Falloff::Round, spurs, &freedom, true, ring[0].level});
}

void openValley(Heightfield& land, const Polyline& points, const Water& water, float seaLevel,
                const Grid<float>& freedom) {
    constexpr float kRunOverRise = 5;
    constexpr float kLeftToTheRiver = 4;  // metres, which it cuts itself
    Course rises;
    float lowest = INFINITY;
    float deepest = 0;
    for (Station station : curveThrough(points, land, land.meanCell(), 0)) {
        const glm::ivec2 at = land.nearestSample(station.at);
        const auto ground = static_cast<float>(land.heightAt(station.at));
        lowest = std::min(lowest, std::max({ground, water.level(at.x, at.y), seaLevel}));
        station.level = lowest + kLeftToTheRiver;
        deepest = std::max(deepest, ground - station.level);
        if (ground > station.level && freedom(at.x, at.y) > 0) rises.push_back(station);
    }
    const Grid<float> before = land.metres.copy();
    pullToLine(land, rises, {kRunOverRise * deepest, Falloff::Sharp, nullptr, &freedom});
    // It digs no basin below the river, and lets no other water out.
    forEachIndex(before, [&](std::size_t i) {
        land.metres[i] = std::clamp(
            land.metres[i], std::min(before[i], std::max(lowest + kLeftToTheRiver, water.level[i])),
            before[i]);
    });
}

double radiusOf(const Course& ring) {
    double twice = 0;
    for (std::size_t i = 1; i < ring.size(); ++i)
        twice += ring[i - 1].at.x * ring[i].at.y - ring[i].at.x * ring[i - 1].at.y;
    return std::sqrt(std::abs(twice) / (2 * std::numbers::pi));
}

Grid<float> signedDistanceTo(const Course& ring, const Heightfield& land, float reach) {
    constexpr double kExactCells = 4;
    Grid<std::uint8_t> onLine(land.samples().x, land.samples().y, 0);
    markStations(ring, land, onLine);
    Grid<float> metres = distanceTo(onLine, land.cellSize(), reach);
    for (const Beside& beside : Corridor(land).along(ring, kExactCells * land.meanCell()))
        metres[beside.sample] = beside.metres;
    forEachWithin(placesOf(ring), land, [&](int column, int row) { metres(column, row) *= -1; });
    return metres;
}

}  // namespace talus
