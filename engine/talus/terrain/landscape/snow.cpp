#include "talus/terrain/landscape/snow.hpp"

#include <glm/glm.hpp>

#include "talus/core/parallel.hpp"

namespace talus {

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
    forEachSample(snow, [&](int column, int row) {
        const float height = heights(column, row);
        const auto above = [&](int east, int south) {
            return heights.clamped(column + east, row + south) - height;
        };
        const glm::vec2 gradient = gradientOf(heights, cell, column, row);
        const float slope = glm::length(gradient);
        const float shade = 2 * glm::dot(gradient, sun) / std::sqrt(1 + slope * slope);
        const float lee = above(upwind.x, upwind.y) / static_cast<float>(kShelterMetres);
        const float hollow =
            (above(around.x, 0) + above(-around.x, 0) + above(0, around.y) + above(0, -around.y)) /
            aroundMetres;
        const float shelter = std::clamp(0.25F * lee + 1.6F * hollow, -0.6F, 0.6F);
        const auto margin = static_cast<float>(height - options.line + options.sun * shade +
                                               options.wind * kDriftMetres * shelter);
        snow(column, row) = glm::smoothstep(-kEdgeMetres, kEdgeMetres, margin) *
                            (1 - glm::smoothstep(0.85F * slides, 1.1F * slides, slope - hollow));
    });
    return snow;
}

}  // namespace talus
