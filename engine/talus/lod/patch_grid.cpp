#include "talus/lod/patch_grid.hpp"

#include <glm/common.hpp>

#include <bit>

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

/// A square of `cells + 1` of a quad's samples. Past the map's edge, they repeat that edge.
struct QuadSamples {
    int cells = 0;
    std::array<std::array<float, kMaxTessellation + 1>, kMaxTessellation + 1> rows;
};

void gather(const Grid<float>& heights, glm::ivec2 first, int step, QuadSamples& quad) {
    for (int y = 0; y <= quad.cells; ++y) {
        const std::span row = heights.row(std::min(first.y + y * step, heights.rows() - 1));
        for (int x = 0; x <= quad.cells; ++x)
            quad.rows[y][x] = row[std::min(first.x + x * step, heights.columns() - 1)];
    }
}

/// The vertical error of triangles through every `stride`th sample. It is about the 99th percentile
/// on natural ground, and still answers to a lone spike.
float meshError(const QuadSamples& quad, int stride) {
    constexpr float kPercentileOverRms = 2.82F;
    constexpr float kShareOfWorst = 0.4F;
    using Line = std::array<float, kMaxTessellation>;
    const int cells = quad.cells;
    const float step = 1.0F / stride;
    const auto interpolate = [&](int y, Line& line) {
        for (int x = 0; x < cells; x += stride) {
            const float west = quad.rows[y][x];
            const float rise = (quad.rows[y][x + stride] - west) * step;
            for (int i = 0; i < stride; ++i) line[x + i] = west + rise * i;
        }
    };

    Line north{};
    Line south{};
    Line squares{};
    Line worst{};
    float twists = 0;
    interpolate(0, south);
    for (int top = 0; top < cells; top += stride) {
        north = south;
        interpolate(top + stride, south);
        for (int y = 0; y < stride; ++y) {
            const float* exact = quad.rows[top + y].data();
            const float t = y * step;
            for (int x = 0; x < cells; ++x) {
                const float miss = north[x] + (south[x] - north[x]) * t - exact[x];
                squares[x] += miss * miss;
                worst[x] = std::max(worst[x], miss * miss);
            }
        }
        for (int x = 0; x < cells; x += stride) {
            const float twist = quad.rows[top][x] - quad.rows[top][x + stride] -
                                quad.rows[top + stride][x] + quad.rows[top + stride][x + stride];
            twists += twist * twist;
        }
    }
    // Two triangles differ from the bilinear cell by a mean square of twist² / 90.
    float total = twists * stride * stride / 90;
    for (int x = 0; x < cells; ++x) total += squares[x];
    return std::max(kPercentileOverRms * std::sqrt(total / (cells * cells)),
                    kShareOfWorst * std::sqrt(*std::max_element(worst.begin(), worst.end())));
}

float steepness(const QuadSamples& quad, glm::vec2 cellSize) {
    std::array<float, kMaxTessellation> squares{};
    const glm::vec2 perMetre = 1.0F / cellSize;
    for (int y = 0; y < quad.cells; ++y) {
        for (int x = 0; x < quad.cells; ++x) {
            const float east = (quad.rows[y][x + 1] - quad.rows[y][x]) * perMetre.x;
            const float south = (quad.rows[y + 1][x] - quad.rows[y][x]) * perMetre.y;
            squares[x] = std::max(squares[x], east * east + south * south);
        }
    }
    return std::sqrt(std::ranges::max(squares));
}

using LogErrors = decltype(QuadInfo::logError);

float logError(const QuadSamples& quad, int stride) {
    constexpr float kFlat = 1e-6F;
    return std::log2(meshError(quad, stride) + kFlat);
}

/// The level follows the inverse of this curve, so a flat stretch in it would be a jump.
LogErrors alwaysFalling(LogErrors errors) {
    constexpr float kLeastFall = 0.7F;
    for (int i = std::ssize(errors) - 2; i >= 0; --i)
        errors[i] = std::max(errors[i], errors[i + 1] + kLeastFall);
    return errors;
}

LogErrors logErrors(const QuadSamples& quad) {
    LogErrors errors{};
    for (int i = 0, stride = quad.cells / 2; i < std::ssize(errors); ++i, stride /= 2) {
        errors[i] = stride >= 2 || i == 0 ? logError(quad, stride)
                                          : errors[i - 1] - glsl::kFallBeyondSamples;
    }
    return alwaysFalling(errors);
}

/// A quad at twice a level is its four children at that level, so only its coarsest is measured.
QuadInfo parentOf(const Grid<QuadInfo>& children, glm::ivec2 at, const QuadSamples& samples) {
    QuadInfo parent{{}, {logError(samples, samples.cells / 2)}};
    std::array<float, LogErrors().size() - 1> cubes{};
    for (int i = 0; i < 4; ++i) {
        const QuadInfo& child = children.clamped(2 * at.x + (i & 1), 2 * at.y + (i >> 1));
        parent.heights.include(child.heights);
        parent.steepness = std::max(parent.steepness, child.steepness);
        for (std::size_t k = 0; k < cubes.size(); ++k)
            cubes[k] += std::exp2(3 * child.logError[k]) / 4;
    }
    for (std::size_t k = 0; k < cubes.size(); ++k) parent.logError[k + 1] = std::log2(cubes[k]) / 3;
    parent.logError = alwaysFalling(parent.logError);
    return parent;
}

/// Calls `measure(quad, samples)` with scratch samples for each quad that a window lies in.
template <class Measure>
void forEachQuad(const PatchGrid& grid, int tier, Window window, Measure measure) {
    const Window quads = grid.quadsUnder(window, tier);
    parallelFor(quads.samples.y, [&](int row) {
        QuadSamples samples;
        for (int column = 0; column < quads.samples.x; ++column)
            measure(quads.first + glm::ivec2(column, row), samples);
    });
}

std::vector<Grid<HeightRange>> patchPyramid(const Grid<float>& heights, glm::ivec2 count) {
    const glm::ivec2 cells(heights.columns() - 1, heights.rows() - 1);
    std::vector<Grid<HeightRange>> pyramid;
    for (int side = kPatchQuads;; side *= 2, count = (count + 1) / 2) {
        Grid<HeightRange> ranges(count.x, count.y, {});
        for (int i = 0; i < std::ssize(ranges); ++i) {
            const glm::ivec2 at(i % count.x, i / count.x);
            if (pyramid.empty())
                ranges[i] = rangeWithin(heights, at * side, glm::min((at + 1) * side, cells));
            for (int k = 0; k < 4 && !pyramid.empty(); ++k)
                ranges[i].include(pyramid.back().clamped(2 * at.x + (k & 1), 2 * at.y + (k >> 1)));
        }
        pyramid.push_back(std::move(ranges));
        if (count == glm::ivec2(1)) return pyramid;
    }
}

}  // namespace

HeightRange rangeWithin(const Grid<float>& heights, glm::ivec2 first, glm::ivec2 last) {
    HeightRange range;
    for (int row = first.y; row <= last.y; ++row)
        range.include(rangeOf(heights.row(row).subspan(first.x, last.x - first.x + 1)));
    return range;
}

Window PatchGrid::quadsUnder(Window samples, int tier) const {
    const int cells = cellsPerQuad << tier;
    const glm::ivec2 first = glm::max(samples.first - 1, 0) / cells;
    return {first, glm::min(samples.last() / cells, (quads - 1) >> tier) - first + 1};
}

int cellsPerQuadFor(glm::ivec2 samples) {
    constexpr int kFewestQuads = 128;
    const auto side = static_cast<unsigned>(std::max(samples.x, samples.y));
    return std::clamp(static_cast<int>(std::bit_floor(side / kFewestQuads)), 4, kMaxTessellation);
}

void refreshQuads(const Heightfield& field, Window window, PatchGrid& grid,
                  const Progress& progress) {
    const Grid<float>& heights = field.metres;
    const glm::ivec2 cells(heights.columns() - 1, heights.rows() - 1);
    forEachQuad(grid, 0, window, [&](glm::ivec2 at, QuadSamples& samples) {
        if (progress.cancelled()) return;
        samples.cells = grid.cellsPerQuad;
        const glm::ivec2 first = at * samples.cells;
        gather(heights, first, 1, samples);
        grid.tiers[0](at.x, at.y) = {
            rangeWithin(heights, first, glm::min(first + samples.cells, cells)), logErrors(samples),
            steepness(samples, field.cellSize())};
    });
    if (!progress.cancelled()) refreshUpperTiers(heights, window, grid);
}

void refreshUpperTiers(const Grid<float>& heights, Window window, PatchGrid& grid) {
    constexpr int kEnoughCells = 8;
    for (int tier = 1; tier < std::ssize(grid.tiers); ++tier) {
        const int cells = grid.cellsPerQuad << tier;
        forEachQuad(grid, tier, window, [&](glm::ivec2 at, QuadSamples& samples) {
            samples.cells = std::min(cells, kEnoughCells);
            gather(heights, at * cells, cells / samples.cells, samples);
            grid.tiers[tier](at.x, at.y) = parentOf(grid.tiers[tier - 1], at, samples);
        });
    }
}

Result<PatchGrid> buildPatchGrid(const Heightfield& field, int cellsPerQuad,
                                 const Progress& progress) {
    const Grid<float>& heights = field.metres;
    assert(std::has_single_bit(unsigned(cellsPerQuad)) && cellsPerQuad <= kMaxTessellation);
    const glm::ivec2 cells(heights.columns() - 1, heights.rows() - 1);
    PatchGrid grid{cellsPerQuad, (cells + cellsPerQuad - 1) / cellsPerQuad};
    if (cellsPerQuad == 1) {
        grid.pyramid = patchPyramid(heights, grid.patches());
        return grid;
    }
    for (glm::ivec2 count = grid.quads;; count = (count + 1) / 2) {
        grid.tiers.emplace_back(count.x, count.y);
        if (count == glm::ivec2(1)) break;
    }
    refreshQuads(field, {{0, 0}, cells + 1}, grid, progress);
    TALUS_TRY(progress.check());
    return grid;
}

PatchGrid PatchGrid::copy() const {
    assert(pyramid.empty());
    PatchGrid result{cellsPerQuad, quads};
    for (const Grid<QuadInfo>& tier : tiers) result.tiers.push_back(tier.copy());
    return result;
}

}  // namespace talus
