#include "talus/terrain/field/heightfield.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <array>
#include <vector>

#include "talus/core/wide_vectors.hpp"
#include "talus/terrain/field/grid_tools.hpp"

namespace talus {
namespace {

/// The first t in 0..length where a + b t + c t² reaches zero from above.
std::optional<double> firstRoot(double a, double b, double c, double length) {
    if (a <= 0) return 0.0;
    const double discriminant = b * b - 4 * a * c;
    if (discriminant < 0) return std::nullopt;
    // This form of the quadratic formula stays exact as c goes to zero.
    const double denominator = std::sqrt(discriminant) - b;
    if (denominator <= 0 || 2 * a > length * denominator) return std::nullopt;
    return 2 * a / denominator;
}

}  // namespace

HeightRange rangeOf(std::span<const float> values) {
    // Independent lanes let the compiler vectorise a reduction that it may not reorder.
    constexpr std::size_t kLanes = 16;
    HeightRange range;
    std::array<float, kLanes> low{};
    std::array<float, kLanes> high{};
    low.fill(range.min);
    high.fill(range.max);
    for (; values.size() >= kLanes; values = values.subspan(kLanes)) {
#pragma GCC unroll 1
        for (std::size_t i = 0; i < kLanes; ++i) {
            low[i] = values[i] < low[i] ? values[i] : low[i];
            high[i] = values[i] > high[i] ? values[i] : high[i];
        }
    }
    for (const float value : values) range.include(value);
    for (std::size_t i = 0; i < kLanes; ++i) range.include({low[i], high[i]});
    return range;
}

HeightRange rangeOf(const Grid<float>& grid) {
    std::vector<HeightRange> rows(grid.rows());
    parallelFor(grid.rows(), [&](int row) { rows[row] = rangeOf(grid.row(row)); });
    HeightRange range;
    for (const HeightRange row : rows) range.include(row);
    return range;
}

/// A histogram leaves only the values of one bin to be put in order.
float valueOfRankIn(const Grid<float>& grid, std::size_t rank) {
    constexpr int kBins = 256;
    const HeightRange range = rangeOf(grid);
    const auto binOf = [&, perUnit = (kBins - 1) / std::max(range.span(), 1e-30F)](float value) {
        const float bin = (value - range.min) * perUnit;
        return bin < kBins - 1 ? static_cast<int>(bin) : kBins - 1;
    };
    std::array<std::size_t, kBins> counts{};
    for (const float value : grid) ++counts[binOf(value)];
    int bin = 0;
    while (rank >= counts[bin]) rank -= counts[bin++];
    std::vector<float> alike;
    std::ranges::copy_if(grid, std::back_inserter(alike),
                         [&](float value) { return binOf(value) == bin; });
    return valueOfRank(alike, static_cast<std::ptrdiff_t>(rank));
}

glm::vec2 gradientOf(const Grid<float>& metres, glm::dvec2 cellSize, int column, int row) {
    const glm::ivec2 low = glm::max(glm::ivec2(column, row) - 1, 0);
    const glm::ivec2 high =
        glm::min(glm::ivec2(column, row) + 1, glm::ivec2(metres.columns(), metres.rows()) - 1);
    const glm::vec2 rise(metres(high.x, row) - metres(low.x, row),
                         metres(column, high.y) - metres(column, low.y));
    return rise / glm::vec2(glm::dvec2(high - low) * cellSize);
}

void gradientsOf(const Grid<float>& metres, glm::dvec2 cellSize, int row, std::span<float> alongX,
                 std::span<float> alongZ) {
    const int last = metres.columns() - 1;
    const int above = std::max(row - 1, 0);
    const int below = std::min(row + 1, metres.rows() - 1);
    const glm::vec2 run = glm::dvec2(2, below - above) * cellSize;
    const float* north = &metres(0, above);
    const float* here = &metres(0, row);
    const float* south = &metres(0, below);
    withWideVectors([=, x = alongX.data(), z = alongZ.data()] {
        for (int c = 1; c < last; ++c) x[c] = (here[c + 1] - here[c - 1]) / run.x;
        for (int c = 0; c <= last; ++c) z[c] = (south[c] - north[c]) / run.y;
    });
    for (const int edge : {0, last}) alongX[edge] = gradientOf(metres, cellSize, edge, row).x;
}

Grid<float> slopesOf(const Grid<float>& metres, glm::dvec2 cellSize) {
    Grid<float> slopes(metres.columns(), metres.rows());
    parallelForWide(metres.rows(), [&](int row) {
        std::vector<float> alongZ(metres.columns());
        gradientsOf(metres, cellSize, row, slopes.row(row), alongZ);
        const float* z = alongZ.data();
        for (float& slope : slopes.row(row)) slope = glm::length(glm::vec2(slope, *z++));
    });
    return slopes;
}

glm::ivec2 Heightfield::nearestSample(glm::dvec2 world) const {
    return glm::clamp(sampleAt(world) + 0.5, glm::dvec2(0), glm::dvec2(samples() - 1));
}

double Heightfield::distanceOutside(glm::dvec2 world) const {
    return glm::length(glm::max(glm::abs(world - centre) - size / 2.0, 0.0));
}

glm::vec3 Heightfield::normal(int column, int row) const {
    const glm::vec2 rise = gradient(column, row);
    return glm::normalize(glm::vec3(-rise.x, 1, -rise.y));
}

std::optional<glm::dvec2> Heightfield::spanOver(glm::dvec3 origin, glm::dvec3 direction) const {
    const glm::dvec2 start = sampleAt({origin.x, origin.z});
    const glm::dvec2 step = glm::dvec2(direction.x, direction.z) / cellSize();
    const glm::dvec2 last(samples() - 1);
    glm::dvec2 span(0, INFINITY);
    for (int axis = 0; axis < 2; ++axis) {
        if (step[axis] == 0) {
            if (start[axis] < 0 || start[axis] > last[axis]) return std::nullopt;
            continue;
        }
        const double toFirst = -start[axis] / step[axis];
        const double toLast = (last[axis] - start[axis]) / step[axis];
        span = {std::max(span.x, std::min(toFirst, toLast)),
                std::min(span.y, std::max(toFirst, toLast))};
    }
    return span.x <= span.y ? std::optional(span) : std::nullopt;
}

std::optional<double> Heightfield::intersect(glm::dvec3 origin, glm::dvec3 direction) const {
    constexpr double kFar = 1e9;
    const std::optional<glm::dvec2> span = spanOver(origin, direction);
    if (!span) return std::nullopt;
    const glm::dvec2 start = sampleAt({origin.x, origin.z});
    const glm::dvec2 step = glm::dvec2(direction.x, direction.z) / cellSize();
    const glm::dvec2 last(samples() - 1);
    double t = span->x;
    const double end = std::min(span->y, kFar);

    // Walks cell by cell. Along a ray, the clearance above a bilinear cell is a quadratic.
    glm::dvec2 cell = glm::clamp(glm::floor(start + t * step), glm::dvec2(0), last - 1.0);
    while (t < end) {
        glm::dvec2 exit(kFar);
        for (int axis = 0; axis < 2; ++axis) {
            const double border = cell[axis] + (step[axis] > 0 ? 1 : 0);
            if (step[axis] != 0) exit[axis] = (border - start[axis]) / step[axis];
        }
        const glm::ivec2 corner(cell);
        const double northWest = metres.clamped(corner.x, corner.y);
        const double east = metres.clamped(corner.x + 1, corner.y) - northWest;
        const double south = metres.clamped(corner.x, corner.y + 1) - northWest;
        const double twist = metres.clamped(corner.x + 1, corner.y + 1) - northWest - east - south;
        const glm::dvec2 at = start + t * step - cell;
        const double ground = northWest + east * at.x + south * at.y + twist * at.x * at.y;
        const double rise = (east + twist * at.y) * step.x + (south + twist * at.x) * step.y;
        const int axis = exit.x < exit.y ? 0 : 1;
        if (const auto hit = firstRoot(origin.y + t * direction.y - ground, direction.y - rise,
                                       -twist * step.x * step.y, exit[axis] - t)) {
            return t + *hit;
        }
        t = exit[axis];
        cell[axis] += step[axis] > 0 ? 1 : -1;
    }
    return std::nullopt;
}

}  // namespace talus
