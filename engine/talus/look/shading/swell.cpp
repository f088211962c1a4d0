// The time of arrival obeys the eikonal equation, which is solved by fast sweeping (Zhao, "A fast
// sweeping method for Eikonal equations", 2005).

#include "talus/look/shading/swell.hpp"

#include "talus/core/camera.hpp"
#include "talus/core/parallel.hpp"
#include "talus/look/shared_glsl.hpp"

namespace talus {
namespace {

constexpr float kUnreached = 1e15F;

struct Arrival {
    float slowness = 1;  ///< The speed in deep water over that here.
    float kept = 1;      ///< The share of a wave's height that crosses the cell.
    float travel = kUnreached;
    float height = 1;
};

/// Eckart's approximation to the dispersion relation. Waves cross land as slowly as the last of the
/// shallows, which carries their timing up the beach and into enclosed water.
float slownessAt(float depth, float wavelength) {
    constexpr float kShallowestOverLength = 0.011F;
    const float depthInRadians =
        2 * glsl::kPi * std::max(depth / wavelength, kShallowestOverLength);
    return depthInRadians > 5 ? 1 : 1 / std::sqrt(std::tanh(depthInRadians));
}

/// Updates each cell from its earlier neighbour along each axis, in one of the four orders.
void sweep(Grid<Arrival>& cells, glm::vec2 cell, glm::ivec2 way) {
    constexpr float kFetchMetres = 5000;  // over which the wind rebuilds a wave
    const glm::vec2 weights = 1.0F / (cell * cell);
    const float weight = weights.x + weights.y;
    const float regrown = std::min(cell.x / kFetchMetres, 1.0F);
    for (int j = 1; j < cells.rows(); ++j) {
        const int row = way.y > 0 ? j : cells.rows() - 1 - j;
        const std::span<Arrival> line = cells.row(row);
        const std::span<Arrival> before = cells.row(row - way.y);
        for (int i = 1; i < cells.columns(); ++i) {
            const int column = way.x > 0 ? i : cells.columns() - 1 - i;
            Arrival& here = line[column];
            const Arrival& x = line[column - way.x];
            const Arrival& z = before[column];
            if (std::min(x.travel, z.travel) >= here.travel) continue;
            float travel =
                std::min(x.travel + here.slowness * cell.x, z.travel + here.slowness * cell.y);
            if (travel > std::max(x.travel, z.travel)) {
                const float apart = z.travel - x.travel;
                travel = x.travel + (weights.y * apart +
                                     std::sqrt(std::max(weight * here.slowness * here.slowness -
                                                            weights.x * weights.y * apart * apart,
                                                        0.0F))) /
                                        weight;
            }
            if (travel >= here.travel) continue;
            const glm::vec2 from =
                weights * glm::max(travel - glm::vec2(x.travel, z.travel), 0.0F) + 1e-12F;
            const float height = glm::dot(from, {x.height, z.height}) / (from.x + from.y);
            here.travel = travel;
            here.height = here.kept * (height + regrown * (1 - height));
        }
    }
}

}  // namespace

Grid<glm::vec4> refractSwell(const Heightfield& bed, const SwellConditions& conditions) {
    constexpr int kMostSamples = 641;
    constexpr float kKeptOverLand = 0.85F;
    const glm::ivec2 size = glm::min(bed.samples(), kMostSamples);
    const glm::vec2 cell = bed.size / glm::dvec2(size - 1);
    const glm::dvec3 bearing = directionOf(conditions.direction, 0);
    const glm::vec2 heading(bearing.x, bearing.z);
    const auto unhindered = [&](int column, int row) {
        return glm::dot(heading, cell * glm::vec2(column, row));
    };

    glsl::Scene rules{};
    rules.uExtraWaterDepth = static_cast<float>(conditions.extraDepth);
    Grid<Arrival> cells(size.x, size.y);
    forEachSample(cells, [&](int column, int row) {
        const glm::dvec2 sample =
            glm::dvec2(column, row) * glm::dvec2(bed.samples() - 1) / glm::dvec2(size - 1);
        const float depth =
            rules.deepened(static_cast<float>(conditions.level - bilinear(bed.metres, sample)));
        const bool entry =
            column == (heading.x > 0 ? 0 : size.x - 1) || row == (heading.y > 0 ? 0 : size.y - 1);
        cells(column, row) = {slownessAt(depth, static_cast<float>(conditions.wavelength)),
                              depth > 0 ? 1 : kKeptOverLand,
                              entry ? unhindered(column, row) : kUnreached, 1};
    });
    const glm::ivec2 ahead(heading.x > 0 ? 1 : -1, heading.y > 0 ? 1 : -1);
    for (const glm::ivec2 turn :
         {glm::ivec2(1, 1), {1, -1}, {-1, 1}, {-1, -1}, {1, 1}, {1, -1}, {-1, 1}})
        sweep(cells, cell, ahead * turn);

    Grid<glm::vec4> map(size.x, size.y);
    forEachSample(map, [&](int column, int row) {
        const glm::ivec2 low = glm::max(glm::ivec2(column, row) - 1, 0);
        const glm::ivec2 high = glm::min(glm::ivec2(column, row) + 1, size - 1);
        const glm::vec2 rise(cells(high.x, row).travel - cells(low.x, row).travel,
                             cells(column, high.y).travel - cells(column, low.y).travel);
        const Arrival& here = cells(column, row);
        map(column, row) = {here.travel - unhindered(column, row), here.height,
                            rise / (cell * glm::vec2(high - low))};
    });
    return map;
}

}  // namespace talus
