#include "talus/terrain/landscape/snow.hpp"

#include <glm/glm.hpp>

#include "talus/core/wide_vectors.hpp"

namespace talus {
namespace {

/// Adds, along a row, how far the land at an offset stands above each sample.
void addRises(const Grid<float>& heights, int row, glm::ivec2 offset, std::span<float> sums) {
    const int columns = heights.columns();
    const float* here = &heights(0, row);
    const float* there = &heights.clamped(0, row + offset.y);
    const int first = std::clamp(-offset.x, 0, columns);
    const int end = std::clamp(columns - offset.x, 0, columns);
    for (int c = 0; c < first; ++c) sums[c] += there[0] - here[c];
    for (int c = first; c < end; ++c) sums[c] += there[c + offset.x] - here[c];
    for (int c = end; c < columns; ++c) sums[c] += there[columns - 1] - here[c];
}

}  // namespace

Grid<float> settleSnow(const Grid<float>& heights, glm::dvec2 cell, const SnowOptions& options) {
    constexpr float kEdgeMetres = 45;     // of height, over which it thins out
    constexpr float kDriftMetres = 1300;  // by which full shelter lowers the line, in a full wind
    const auto towards = [](double degrees) {
        return glm::dvec2(std::sin(glm::radians(degrees)), -std::cos(glm::radians(degrees)));
    };
    const glm::vec2 sun = towards(options.sunDirection);
    const glm::ivec2 upwind = glm::round(towards(options.windDirection) * kShelterMetres / cell);
    const glm::ivec2 around = glm::max(glm::ivec2(kShelterMetres / 3 / cell), 1);
    const auto aroundMetres = static_cast<float>(around.x * cell.x + around.y * cell.y);
    const auto slides = static_cast<float>(std::tan(glm::radians(options.maxSlope)));
    Grid<float> snow(heights.columns(), heights.rows());
    parallelForWide(snow.rows(), [&](int row) {
        Grid<float> lines(snow.columns(), 4, 0);
        const auto [alongX, alongZ, lees, hollows] =
            std::array{lines.row(0), lines.row(1), lines.row(2), lines.row(3)};
        gradientsOf(heights, cell, row, alongX, alongZ);
        addRises(heights, row, upwind, lees);
        for (const glm::ivec2 way : {glm::ivec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
            addRises(heights, row, way * around, hollows);
        for (int c = 0, end = snow.columns(); c < end; ++c) {
            const float slope = std::sqrt(alongX[c] * alongX[c] + alongZ[c] * alongZ[c]);
            const float shade =
                2 * (alongX[c] * sun.x + alongZ[c] * sun.y) / std::sqrt(1 + slope * slope);
            const float lee = lees[c] / static_cast<float>(kShelterMetres);
            const float hollow = hollows[c] / aroundMetres;
            const float shelter = std::clamp(0.25F * lee + 1.6F * hollow, -0.6F, 0.6F);
            const auto margin =
                static_cast<float>(heights(c, row) - options.line + options.sun * shade +
                                   options.wind * kDriftMetres * shelter);
            snow(c, row) = glm::smoothstep(-kEdgeMetres, kEdgeMetres, margin) *
                           (1 - glm::smoothstep(0.85F * slides, 1.1F * slides, slope - hollow));
        }
    });
    return snow;
}

}  // namespace talus
