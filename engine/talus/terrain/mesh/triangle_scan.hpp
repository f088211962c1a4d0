#pragma once

#include <array>

#include "talus/core/grid.hpp"
#include "talus/terrain/mesh/half_edge_mesh.hpp"

namespace talus {

/// The plane through three samples.
struct TrianglePlane {
    TrianglePlane(const Grid<float>& heights, glm::ivec2 a, glm::ivec2 b, glm::ivec2 c)
        : origin(a), height(heights(a.x, a.y)) {
        const double toB = heights(b.x, b.y) - height;
        const double toC = heights(c.x, c.y) - height;
        const double scale = 1.0 / static_cast<double>(doubleArea(a, b, c));
        rise = {(toC * (b.y - a.y) - toB * (c.y - a.y)) * scale,
                (toB * (c.x - a.x) - toC * (b.x - a.x)) * scale};
    }

    double at(int column, int row) const {
        return height + rise.x * (column - origin.x) + rise.y * (row - origin.y);
    }

    glm::ivec2 origin;
    double height;
    glm::dvec2 rise{};
};

struct WorstSample {
    glm::ivec2 at{};
    double error = 0;
};

/// The samples in or on a triangle, row by row.
class TriangleSpans {
public:
    TriangleSpans(glm::ivec2 a, glm::ivec2 b, glm::ivec2 c) {
        // Packed, the corners sort without a branch.
        constexpr std::int64_t kRow = std::int64_t{1} << 32;
        const auto packed = [](glm::ivec2 at) { return at.y * kRow + at.x - INT32_MIN; };
        const auto corner = [](std::int64_t bits) {
            return glm::ivec2((bits & (kRow - 1)) + INT32_MIN, bits >> 32);
        };
        const std::int64_t first = std::min({packed(a), packed(b), packed(c)});
        const std::int64_t last = std::max({packed(a), packed(b), packed(c)});
        top_ = corner(first);
        middle_ = corner(packed(a) + packed(b) + packed(c) - first - last);
        bottom_ = corner(last);
        const auto slope = [](glm::ivec2 from, glm::ivec2 to) {
            return static_cast<double>(to.x - from.x) / std::max(to.y - from.y, 1);
        };
        longSlope_ = slope(top_, bottom_);
        shortSlopes_ = {slope(top_, middle_), slope(middle_, bottom_)};
    }

    int top() const { return top_.y; }
    int bottom() const { return bottom_.y; }

    /// The first and the last column. The last is the lesser in a row without any.
    std::pair<int, int> at(int row) const {
        // An edge crosses a row exactly on a sample, or at least 1 / kMaxSide away from it.
        constexpr double kOnEdge = 1e-6;
        const double one = top_.x + longSlope_ * (row - top_.y);
        const double other = middle_.x + shortSlopes_[row < middle_.y ? 0 : 1] * (row - middle_.y);
        return {static_cast<int>((other < one ? other : one) + (1 - kOnEdge)),
                static_cast<int>((one < other ? other : one) + kOnEdge)};
    }

private:
    glm::ivec2 top_{};
    glm::ivec2 middle_{};
    glm::ivec2 bottom_{};
    double longSlope_ = 0;
    std::array<double, 2> shortSlopes_{};
};

/// Calls `visit(row, first, last)` for the samples in or on a triangle, while it returns true.
template <class Visit>
void forEachSpan(glm::ivec2 a, glm::ivec2 b, glm::ivec2 c, Visit visit) {
    const TriangleSpans spans(a, b, c);
    for (int row = spans.top(); row <= spans.bottom(); ++row) {
        if (const auto [first, last] = spans.at(row); !visit(row, first, last)) return;
    }
}

/// The sample in or on a triangle that is furthest from its plane, by `weights` if there are any.
/// Its error may be a millionth too large.
WorstSample worstSample(const Grid<float>& heights, const Grid<std::uint8_t>* weights, glm::ivec2 a,
                        glm::ivec2 b, glm::ivec2 c);

}  // namespace talus
