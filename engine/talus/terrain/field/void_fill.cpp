// Solves Laplace's equation over the voids, coarse to fine, so that large ones fill as fast as
// small.

#include "talus/terrain/field/void_fill.hpp"

#include <vector>

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {
namespace {

/// Half the size; void only where all four samples are.
Grid<float> averageKnown(const Grid<float>& grid) {
    Grid<float> coarse((grid.columns() + 1) / 2, (grid.rows() + 1) / 2);
    parallelFor(coarse.rows(), [&](int row) {
        for (int column = 0; column < coarse.columns(); ++column) {
            float sum = 0;
            float known = 0;
            for (int i = 0; i < 4; ++i) {
                const float value = grid.clamped(2 * column + i % 2, 2 * row + i / 2);
                if (std::isnan(value)) continue;
                sum += value;
                ++known;
            }
            coarse(column, row) = sum / known;
        }
    });
    return coarse;
}

}  // namespace

void fillVoids(Grid<float>& grid) {
    std::vector<std::vector<std::uint16_t>> voids(grid.rows());
    static_assert(kMaxSide <= UINT16_MAX);
    parallelFor(grid.rows(), [&](int row) {
        for (int column = 0; column < grid.columns(); ++column) {
            if (std::isnan(grid(column, row))) voids[row].push_back(column);
        }
    });
    if (grid.size() == 1 || std::ranges::all_of(voids, [](const auto& row) { return row.empty(); }))
        return;

    Grid<float> coarse = averageKnown(grid);
    fillVoids(coarse);
    parallelFor(grid.rows(), [&](int row) {
        for (const int column : voids[row]) {
            grid(column, row) =
                static_cast<float>(bilinear(coarse, (glm::dvec2(column, row) - 0.5) / 2.0));
        }
    });

    // Even rows, then odd ones: no row is read while it is written, whatever the thread count.
    constexpr std::size_t kLargeMap = 1 << 22;
    const int sweeps = grid.size() > kLargeMap ? 8 : 40;
    for (int sweep = 0; sweep < 2 * sweeps; ++sweep) {
        parallelFor((grid.rows() + 1 - sweep % 2) / 2, [&](int half) {
            const int row = 2 * half + sweep % 2;
            for (const int column : voids[row]) {
                grid(column, row) =
                    (grid.clamped(column - 1, row) + grid.clamped(column + 1, row) +
                     grid.clamped(column, row - 1) + grid.clamped(column, row + 1)) /
                    4;
            }
        });
    }
}

}  // namespace talus
