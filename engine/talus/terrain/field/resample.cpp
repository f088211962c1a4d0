#include "talus/terrain/field/resample.hpp"

#include <glm/common.hpp>

#include <array>
#include <cmath>
#include <glm/vec3.hpp>
#include <numeric>
#include <vector>

#include "talus/core/wide_vectors.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {
namespace {

/// One output sample along one axis, as a weighted sum of consecutive inputs.
struct Taps {
    int first = 0;
    std::vector<float> weights;
    int before = 0;  ///< The inputs on either side of it, which bound a cubic result.
    int after = 0;
};

struct Filter {
    std::vector<Taps> outputs;
    bool bounded = false;
};

/// Weighs the inputs within `radius` of `centre`. Inputs beyond the ends are the point reflection
/// of those inside, which continues a slope instead of bending it.
template <class Kernel>
Taps weigh(double centre, double radius, int inputs, Kernel kernel) {
    const int last = inputs - 1;
    const int low = static_cast<int>(std::ceil(centre - radius));
    const int high = static_cast<int>(std::floor(centre + radius));
    const int first = std::clamp(low, 0, last);
    std::vector<double> weights(std::clamp(high, 0, last) - first + 1);
    const auto weightOf = [&](int i) -> double& {
        return weights[std::clamp(i - first, 0, static_cast<int>(weights.size()) - 1)];
    };
    // Whole samples don't lie evenly about `centre`. Tilting the weights puts their mean back on
    // it.
    glm::dvec3 moments(0);
    for (int i = low; i <= high; ++i) {
        const double x = i - centre;
        moments += kernel(std::abs(x)) * glm::dvec3(1, x, x * x);
    }
    const double tilt = std::abs(moments.z) > 1e-6 ? moments.y / moments.z : 0;
    double total = 0;
    for (int i = low; i <= high; ++i) {
        const double weight = kernel(std::abs(i - centre)) * (1 - tilt * (i - centre));
        const int edge = std::clamp(i, 0, last);
        weightOf(edge) += 2 * weight;
        weightOf(2 * edge - i) -= weight;
        total += weight;
    }
    const int before = std::clamp(static_cast<int>(centre), 0, last);
    Taps taps{first, {}, before, std::min(before + 1, last)};
    for (const double weight : weights) taps.weights.push_back(static_cast<float>(weight / total));
    return taps;
}

double catmullRom(double x) {
    return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : ((-0.5 * x + 2.5) * x - 4) * x + 2;
}

Filter cornerAligned(int inputs, int outputs) {
    const double step = (inputs - 1.0) / std::max(outputs - 1, 1);
    Filter filter{{}, step <= 1};
    const auto tent = [step](double x) { return 1 - x / step; };
    filter.outputs.resize(outputs);
    parallelFor(outputs, [&](int i) {
        filter.outputs[i] = filter.bounded ? weigh(i * step, 2, inputs, catmullRom)
                                           : weigh(i * step, step, inputs, tent);
    });
    return filter;
}

Filter halving(int inputs, int first, int count) {
    const int outputs = std::max(inputs / 2, 1);
    const double step = static_cast<double>(inputs) / outputs;
    const double reach = (step + 1) / 2;
    const auto overlap = [reach](double x) { return std::min(reach - x, 1.0); };
    Filter filter;
    for (int i = first; i < first + count; ++i) {
        filter.outputs.push_back(weigh((i + 0.5) * step - 0.5, reach - 1e-9, inputs, overlap));
    }
    return filter;
}

auto bellOf(double deviation) {
    return [deviation](double x) { return std::exp(-x * x / (2 * deviation * deviation)); };
}

/// Sets `Count` values of `out` to the sum of the runs that start every `stride` from `in`.
template <std::size_t Count>
void sumRuns(std::span<const float> weights, const float* in, std::ptrdiff_t stride, float* out) {
    std::array<float, Count> sums{};
    for (const float weight : weights) {
#pragma GCC unroll 4
        for (std::size_t c = 0; c < Count; ++c) sums[c] += weight * in[c];
        in += stride;
    }
    std::ranges::copy(sums, out);
}

void sumRuns(std::span<const float> weights, const float* in, std::ptrdiff_t stride,
             std::span<float> out) {
    constexpr std::size_t kInRegisters = 32;
    std::size_t c = 0;
    for (; c + kInRegisters <= out.size(); c += kInRegisters)
        sumRuns<kInRegisters>(weights, in + c, stride, &out[c]);
    for (; c < out.size(); ++c) sumRuns<1>(weights, in + c, stride, &out[c]);
}

float between(float value, float a, float b) {
    const float low = b < a ? b : a;
    const float high = a < b ? b : a;
    value = value < low ? low : value;
    return high < value ? high : value;
}

void filterDown(const Grid<float>& source, const Taps& taps, bool bounded, std::span<float> out,
                int firstColumn = 0) {
    sumRuns(taps.weights, &source(firstColumn, taps.first), source.columns(), out);
    if (!bounded) return;
    const float* a = &source(0, taps.before);
    const float* b = &source(0, taps.after);
    for (std::size_t c = 0; c < out.size(); ++c) out[c] = between(out[c], a[c], b[c]);
}

Grid<float> apply(const Grid<float>& source, const Filter& across, const Filter& down) {
    // Rows are interleaved, so that filtering along them works on whole vectors too.
    constexpr int kRows = 16;
    Grid<float> result(static_cast<int>(across.outputs.size()),
                       static_cast<int>(down.outputs.size()));
    parallelForWide((result.rows() + kRows - 1) / kRows, [&](int band) {
        const int rows = std::min(kRows, result.rows() - band * kRows);
        std::vector<float> line(source.columns());
        std::vector<std::array<float, kRows>> columns(source.columns());
        for (int row = 0; row < rows; ++row) {
            filterDown(source, down.outputs[band * kRows + row], down.bounded, line);
            for (std::size_t c = 0; c < line.size(); ++c) columns[c][row] = line[c];
        }
        constexpr int kBlock = 64;
        std::array<std::array<float, kRows>, kBlock> block{};
        for (int first = 0; first < result.columns(); first += kBlock) {
            const int count = std::min(kBlock, result.columns() - first);
            for (int c = 0; c < count; ++c) {
                const Taps& taps = across.outputs[first + c];
                sumRuns<kRows>(taps.weights,
                               columns.front().data() + std::ptrdiff_t{kRows} * taps.first, kRows,
                               block[c].data());
                if (!across.bounded) continue;
#pragma GCC unroll 1
                for (int row = 0; row < kRows; ++row)
                    block[c][row] =
                        between(block[c][row], columns[taps.before][row], columns[taps.after][row]);
            }
            for (int row = 0; row < rows; ++row) {
                float* out = &result(first, band * kRows + row);
                for (int c = 0; c < count; ++c) out[c] = block[c][row];
            }
        }
    });
    return result;
}

}  // namespace

Grid<float> resample(const Grid<float>& source, glm::ivec2 samples) {
    if (samples == glm::ivec2(source.columns(), source.rows())) return source.copy();
    const Filter across = cornerAligned(source.columns(), samples.x);
    if (source.columns() == source.rows() && samples.x == samples.y)
        return apply(source, across, across);
    return apply(source, across, cornerAligned(source.rows(), samples.y));
}

Grid<float> pick(const Grid<float>& source, glm::ivec2 samples) {
    const glm::dvec2 step =
        glm::dvec2(source.columns() - 1, source.rows() - 1) / glm::dvec2(samples - 1);
    Grid<float> result(samples.x, samples.y);
    forEachSample(result, [&](int column, int row) {
        result(column, row) = static_cast<float>(bilinear(source, step * glm::dvec2(column, row)));
    });
    return result;
}

Grid<float> halve(const Grid<float>& source) {
    Grid<float> half(std::max(source.columns() / 2, 1), std::max(source.rows() / 2, 1));
    halveInto(source, {{0, 0}, {half.columns(), half.rows()}}, half);
    return half;
}

Window halvedWindow(Window window, const Grid<float>& half) {
    const glm::ivec2 last =
        glm::min(window.last() / 2 + 1, glm::ivec2(half.columns(), half.rows()) - 1);
    const glm::ivec2 first = glm::clamp(window.first / 2 - 1, glm::ivec2(0), last);
    return {first, last - first + 1};
}

void halveInto(const Grid<float>& source, Window window, Grid<float>& half) {
    const Filter across = halving(source.columns(), window.first.x, window.samples.x);
    const Filter down = halving(source.rows(), window.first.y, window.samples.y);
    const int left = across.outputs.front().first;
    const int right =
        across.outputs.back().first + static_cast<int>(across.outputs.back().weights.size());
    parallelFor(window.samples.y, [&](int row) {
        std::vector<float> line(right - left);
        filterDown(source, down.outputs[row], false, line, left);
        float* out = &half(window.first.x, window.first.y + row);
        for (const Taps& taps : across.outputs)
            *out++ = std::inner_product(taps.weights.begin(), taps.weights.end(),
                                        &line[taps.first - left], 0.0F);
    });
}

RowBlur::RowBlur(double deviation)
    : deviation_(deviation),
      radius_(static_cast<int>(std::ceil(3 * deviation))),
      weights_(weigh(radius_, radius_, 2 * radius_ + 1, bellOf(deviation)).weights) {
    assert(deviation > 0);
}

void RowBlur::operator()(const Grid<float>& grid, int row, std::span<float> out) const {
    const int columns = grid.columns();
    std::vector<float> padded(columns + 2 * radius_);
    float* line = padded.data() + radius_;
    const Taps down = row >= radius_ && row + radius_ < grid.rows()
                          ? Taps{row - radius_, weights_}
                          : weigh(row, radius_, grid.rows(), bellOf(deviation_));
    withWideVectors([&] {
        filterDown(grid, down, false, {line, line + columns});
        for (int i = 1; i <= radius_; ++i) {
            const int inward = std::min(i, columns - 1);
            line[-i] = 2 * line[0] - line[inward];
            line[columns - 1 + i] = 2 * line[columns - 1] - line[columns - 1 - inward];
        }
        sumRuns(weights_, padded.data(), 1, out);
    });
}

void blur(Grid<float>& grid, double deviation) {
    if (deviation <= 0) return;
    const RowBlur blurRow(deviation);
    Grid<float> result(grid.columns(), grid.rows());
    parallelFor(grid.rows(), [&](int row) { blurRow(grid, row, result.row(row)); });
    grid = std::move(result);
}

glm::ivec2 fitWithin(glm::ivec2 samples, int longestSide) {
    const int longest = std::max(samples.x, samples.y);
    if (longest <= longestSide) return samples;
    const double scale = (longestSide - 1.0) / (longest - 1);
    return glm::max(glm::ivec2(glm::round(glm::dvec2(samples - 1) * scale)) + 1, 2);
}

}  // namespace talus
