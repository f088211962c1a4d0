// Thermal erosion (Musgrave, Kolb and Mace, 1989) as a flux across each cell face. The flux follows
// the true gradient there; comparing neighbours one by one would leave eight-sided cones.

#include "talus/terrain/erosion/thermal.hpp"

#include <atomic>
#include <vector>

#include "talus/core/wide_vectors.hpp"

namespace talus {
namespace {

struct Rule {
    glm::vec2 perMetre;
    float talusSlope;
    glm::vec2 rate;  ///< The most that is stable.

    /// Metres of height that move along `axis`, given the fall along it and the fall across it.
    float flux(int axis, float fall, float across) const {
        const float a = fall * perMetre[axis];
        const float b = across * perMetre[1 - axis];
        const float slope = std::sqrt(a * a + b * b);
        return rate[axis] * fall * std::max(slope - talusSlope, 0.0F) / (slope + 1e-12F);
    }
};

/// From each sample of `row` to the one south of it.
void southwardFlux(const Grid<float>& heights, int row, const Rule& rule,
                   std::vector<float>& flux) {
    std::ranges::fill(flux, 0.0F);
    if (row < 0 || row + 1 >= heights.rows()) return;
    const float* north = &heights(0, row);
    const float* south = &heights(0, row + 1);
    const int last = heights.columns() - 1;
    for (int c = 1; c < last; ++c) {
        flux[c] = rule.flux(1, north[c] - south[c],
                            (north[c + 1] - north[c - 1] + south[c + 1] - south[c - 1]) / 4);
    }
    for (const int c : {0, last}) flux[c] = rule.flux(1, north[c] - south[c], 0);
}

/// Returns the most that any sample moved.
float slideBand(const Grid<float>& heights, int first, int end, const Rule& rule,
                Grid<float>& next) {
    const int columns = heights.columns();
    std::vector<float> above(columns);
    std::vector<float> below(columns);
    std::vector<float> eastward(columns + 1);
    southwardFlux(heights, first - 1, rule, below);
    float most = 0;
    for (int row = first; row < end; ++row) {
        std::swap(above, below);
        southwardFlux(heights, row, rule, below);
        const float* here = &heights(0, row);
        const float* north = &heights.clamped(0, row - 1);
        const float* south = &heights.clamped(0, row + 1);
        for (int c = 1; c < columns; ++c) {
            eastward[c] = rule.flux(0, here[c - 1] - here[c],
                                    (south[c - 1] - north[c - 1] + south[c] - north[c]) / 4);
        }
        float* out = &next(0, row);
        for (int c = 0; c < columns; ++c) above[c] += eastward[c] - eastward[c + 1] - below[c];
        for (int c = 0; c < columns; ++c) out[c] = here[c] + above[c];
        most = std::max(most, rangeOf(above).max);
    }
    return most;
}

}  // namespace

void slideRock(Heightfield& field, double talusSlope, int steps) {
    constexpr int kBandRows = 32;
    const glm::vec2 cell = field.cellSize();
    const float shorter = std::min(cell.x, cell.y);
    const Rule rule{1.0F / cell, static_cast<float>(talusSlope),
                    0.24F * shorter * shorter / (cell * cell)};
    const int rows = field.metres.rows();
    Grid<float> next(field.metres.columns(), steps > 0 ? rows : 1);
    std::atomic<bool> moving = true;
    for (int step = 0; step < steps && moving.exchange(false); ++step) {
        parallelForWide((rows + kBandRows - 1) / kBandRows, [&](int band) {
            const float most = slideBand(field.metres, band * kBandRows,
                                         std::min((band + 1) * kBandRows, rows), rule, next);
            if (most > 1e-4F * shorter) moving = true;
        });
        std::swap(field.metres, next);
    }
}

}  // namespace talus
