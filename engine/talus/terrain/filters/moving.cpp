#include "talus/terrain/filters/moving.hpp"

#include <numeric>

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/heightfield.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// A wide blur is a narrow one, then one that takes only every `stride`th sample.
struct BlurSteps {
    double narrow = 0;  ///< Deviations, in samples.
    double wide = 0;
    int stride = 1;

    BlurSteps(double metres, glm::dvec2 spacing)
        : narrow(std::min<double>(metres / std::sqrt(spacing.x * spacing.y), kMaxSide)) {
        constexpr double kWidestDirect = 10;
        if (narrow <= kWidestDirect) return;
        stride = static_cast<int>(std::sqrt(narrow));
        wide = std::sqrt(narrow * narrow - stride * stride);
        narrow = stride;
    }

    int tapsEachSide() const { return static_cast<int>(std::ceil(3 * wide / stride)); }
};

/// The sample that `index` mirrors in the nearer end of 0..last, and that end. Twice the end less
/// the mirrored value continues a slope.
std::pair<int, int> mirrored(int index, int last) {
    const int end = std::clamp(index, 0, last);
    return {std::clamp(2 * end - index, 0, last), end};
}

Grid<float> stridedBlur(const Grid<float>& values, const BlurSteps& steps) {
    const int taps = steps.tapsEachSide();
    std::vector<float> weights;
    for (int i = -taps; i <= taps; ++i)
        weights.push_back(
            static_cast<float>(std::exp(-0.5 * std::pow(i * steps.stride / steps.wide, 2))));
    const float total = std::accumulate(weights.begin(), weights.end(), 0.0F);
    for (float& weight : weights) weight /= total;

    const int columns = values.columns();
    const int reach = taps * steps.stride;
    Grid<float> result(columns, values.rows(), 0);
    parallelFor(values.rows(), [&](int row) {
        std::vector<float> padded(columns + 2 * reach);
        float* line = padded.data() + reach;
        for (int i = -taps; i <= taps; ++i) {
            const auto [inside, end] = mirrored(row + i * steps.stride, values.rows() - 1);
            const float* near = &values(0, end);
            const float* far = &values(0, inside);
            const float weight = weights[i + taps];
            for (int c = 0; c < columns; ++c) line[c] += weight * (2 * near[c] - far[c]);
        }
        for (int c = -reach; c < columns + reach; c = c == -1 ? columns : c + 1) {
            const auto [inside, end] = mirrored(c, columns - 1);
            line[c] = 2 * line[end] - line[inside];
        }
        float* out = &result(0, row);
        const float* in = padded.data();
        for (const float weight : weights) {
            for (int c = 0; c < columns; ++c) out[c] += weight * in[c];
            in += steps.stride;
        }
    });
    return result;
}

}  // namespace

Grid<float> warped(const Grid<float>& values, const Grid<float>& east, const Grid<float>& south,
                   double metres, glm::dvec2 spacing) {
    const glm::vec2 reach = glm::min(metres / spacing, double{kMaxSide});
    Grid<float> result(values.columns(), values.rows());
    forEachSample(result, [&](int column, int row) {
        // The fraction is of the shift alone, so that it rounds alike in every tile.
        const glm::vec2 shift =
            reach * glm::clamp(glm::vec2(east(column, row), south(column, row)), -1.0F, 1.0F);
        const glm::ivec2 corner = glm::ivec2(column, row) + glm::ivec2(glm::floor(shift));
        const glm::vec2 within = glm::fract(shift);
        const auto across = [&](int y) {
            return glm::mix(values.clamped(corner.x, y), values.clamped(corner.x + 1, y), within.x);
        };
        result(column, row) = glm::mix(across(corner.y), across(corner.y + 1), within.y);
    });
    return result;
}

Grid<float> transformed(const Grid<float>& values, double halfWidth, const Placement& placement,
                        const SampleGrid& points) {
    const glm::dmat2 sourceFromWorld = placement.localFromWorld() * halfWidth;
    Grid<float> result(values.columns(), values.rows());
    forEachSample(result, [&](int column, int row) {
        const glm::dvec2 from = sourceFromWorld * (points.at(column, row) - placement.centre);
        result(column, row) =
            static_cast<float>(bilinear(values, (from - points.at(0, 0)) / points.spacing));
    });
    return result;
}

Grid<float> tileable(const Grid<float>& values, double share) {
    Grid<float> result = values.copy();
    for (int axis = 0; axis < 2; ++axis) {
        const Grid<float> before = result.copy();
        const int cells = (axis == 0 ? values.columns() : values.rows()) - 1;
        forEachSample(result, [&](int column, int row) {
            glm::ivec2 other(column, row);
            const double fromEdge = std::min(other[axis], cells - other[axis]) / (share * cells);
            other[axis] = (other[axis] + cells / 2) % cells;
            result(column, row) = glm::mix(before(other.x, other.y), before(column, row),
                                           static_cast<float>(glm::smoothstep(0.0, 1.0, fromEdge)));
        });
    }
    return result;
}

Grid<float> blurred(const Grid<float>& values, double deviation, glm::dvec2 spacing) {
    constexpr double kNarrowest = 0.1;  // samples: its neighbours' weights are nothing by then
    const BlurSteps steps(deviation, spacing);
    Grid<float> result = values.copy();
    if (steps.narrow > kNarrowest) blur(result, steps.narrow);
    return steps.stride > 1 ? stridedBlur(result, steps) : std::move(result);
}

int blurReach(double deviation, glm::dvec2 spacing) {
    const BlurSteps steps(deviation, spacing);
    return static_cast<int>(std::ceil(3 * steps.narrow)) + steps.tapsEachSide() * steps.stride + 1;
}

}  // namespace talus
