// Gabor-like noise whose stripes run downhill. Each octave follows the slope that the ones before
// it have left, so small gullies branch off the sides of large ones.

#include "talus/terrain/filters/gullies.hpp"

#include <glm/glm.hpp>

#include <array>
#include <vector>

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"

namespace talus {
namespace {

constexpr int kOctaves = 5;
constexpr double kLacunarity = 2.17;  // not 2, so that the octaves' cells don't line up

/// Slopes are measured over about a gully's width, so that bumps don't turn the stripes.
int stencilOf(double wavelength, glm::dvec2 spacing) {
    constexpr double kWidest = 24;
    return static_cast<int>(std::clamp(std::round(0.3 * wavelength / spacing.x), 1.0, kWidest));
}

/// An octave fades out as its stripes come within a few samples of each other.
float visibility(double wavelength, glm::dvec2 spacing) {
    return static_cast<float>(glm::smoothstep(2.5, 5.0, wavelength / spacing.x));
}

/// The cell that a coordinate lies in. Cells repeat after a billion, so that an int holds them.
int cellOf(double coordinate) {
    return static_cast<int>(std::fmod(std::floor(coordinate), 1e9));
}

/// For each column, its cell among the stripe sources and its place in that cell.
struct Sources {
    std::vector<int> cell;
    std::vector<float> offset;
};

void carveRow(const Grid<float>& heights, const SampleGrid& points, const Sources& columns,
              double wavelength, float depth, int seed, int row, Grid<float>& out) {
    const int stencil = stencilOf(wavelength, points.spacing);
    const glm::vec2 perMetre = 0.5 / (points.spacing * static_cast<double>(stencil));
    const double z = points.along(1, row) / wavelength;
    const int cellZ = cellOf(z);
    const auto dz = static_cast<float>(glm::fract(z));
    std::array<glm::vec2, 4> jitter{};
    for (int c = 0; c < heights.columns(); ++c) {
        if (c == 0 || columns.cell[c] != columns.cell[c - 1]) {
            for (int k = 0; k < 4; ++k) {
                Random random(seed, columns.cell[c] + k % 2, cellZ + k / 2);
                jitter[k] = glm::vec2{random.between(-0.5F, 0.5F), random.between(-0.5F, 0.5F)} +
                            glm::vec2(k & 1, k >> 1);
            }
        }
        const glm::vec2 rise =
            perMetre *
            glm::vec2(heights.clamped(c + stencil, row) - heights.clamped(c - stencil, row),
                      heights.clamped(c, row + stencil) - heights.clamped(c, row - stencil));
        const float slope = glm::length(rise);
        // On level ground the stripes widen to nothing, instead of spinning around the summit.
        const glm::vec2 across = glm::vec2(-rise.y, rise.x) / (slope + 0.03F);
        const glm::vec2 at(columns.offset[c], dz);
        const glm::vec2 share = at * at * (3.0F - 2.0F * at);
        const auto stripe = [&](int k) {
            const float phase = glm::dot(at - jitter[k], across) + 64;
            return std::abs(phase - static_cast<float>(static_cast<int>(phase)) - 0.5F);
        };
        const float ridges = glm::mix(glm::mix(stripe(0), stripe(1), share.x),
                                      glm::mix(stripe(2), stripe(3), share.x), share.y);
        out(c, row) = heights(c, row) + depth * (ridges - 0.3F) * slope / (1 + slope);
    }
}

}  // namespace

Grid<float> carveGullies(const Grid<float>& heights, const SampleGrid& points,
                         const GullyOptions& options) {
    Grid<float> carved = heights.copy();
    Grid<float> next(heights.columns(), heights.rows());
    double wavelength = options.spacing;
    for (int octave = 0; octave < kOctaves && visibility(wavelength, points.spacing) > 0;
         ++octave, wavelength /= kLacunarity) {
        Sources columns;
        for (int c = 0; c < heights.columns(); ++c) {
            const double x = points.along(0, c) / wavelength;
            columns.cell.push_back(cellOf(x));
            columns.offset.push_back(static_cast<float>(glm::fract(x)));
        }
        const auto depth =
            static_cast<float>(2 * options.depth * wavelength * std::pow(0.86, octave)) *
            visibility(wavelength, points.spacing);
        const int seed = static_cast<int>(scramble(options.seed) >> 8) + octave;
        parallelFor(heights.rows(), [&](int row) {
            carveRow(carved, points, columns, wavelength, depth, seed, row, next);
        });
        std::swap(carved, next);
    }
    return carved;
}

int gullyReach(double gullySpacing, glm::dvec2 sampleSpacing) {
    int reach = 1;
    for (int octave = 0; octave < kOctaves; ++octave)
        reach += stencilOf(gullySpacing / std::pow(kLacunarity, octave), sampleSpacing);
    return reach;
}

}  // namespace talus
