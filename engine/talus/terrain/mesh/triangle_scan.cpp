// Most triangles are a few samples wide, so a row is one masked vector and the scan has few
// branches. A sample's place goes into the low half of its error, so that the largest value names
// both.

#include "talus/terrain/mesh/triangle_scan.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "talus/terrain/mesh/triangle_scan.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace talus::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::uint64_t kPlaceBits = 0xffffffff;
constexpr int kColumnBits = 16;

/// The greatest error so far, in vectors of at most `Lanes`, which the map must be as wide as.
template <std::size_t Lanes>
class RowScanner {
public:
    HWY_INLINE RowScanner(const Grid<float>& heights, const Grid<std::uint8_t>* weights,
                          const TrianglePlane& plane)
        : worst_(hn::Zero(kDoubles)),
          steps_(hn::Iota(kDoubles, 0)),
          wordSteps_(hn::Iota(kWords, 0)),
          heights_(heights),
          weights_(weights),
          plane_(plane) {}

    HWY_INLINE void scan(int row, int first, int last) {
        const auto atZero = hn::Set(kDoubles, plane_.at(0, row));
        int column = first;
        do {
            const int start = std::min(column, heights_.columns() - kLanes);
            const auto columns = hn::Set(kDoubles, start) + steps_;
            const auto height = hn::PromoteTo(kDoubles, hn::LoadU(kFloats, &heights_(start, row)));
            auto error =
                hn::Abs(hn::MulAdd(hn::Set(kDoubles, plane_.rise.x), columns, atZero) - height);
            if (weights_ != nullptr)
                error =
                    error * hn::PromoteTo(
                                kDoubles,
                                hn::PromoteTo(kInts, hn::LoadU(kBytes, &(*weights_)(start, row))));
            const auto place =
                hn::Set(kWords, std::uint64_t{1} * row << kColumnBits | start) + wordSteps_;
            const auto marked =
                hn::AndNot(hn::Set(kWords, kPlaceBits), hn::BitCast(kWords, error)) | place;
            const auto inside =
                hn::And(columns >= hn::Set(kDoubles, first), columns <= hn::Set(kDoubles, last));
            worst_ = hn::Max(worst_, hn::IfThenElseZero(inside, hn::BitCast(kDoubles, marked)));
            column += kLanes;
        } while (column <= last);
    }

    HWY_INLINE WorstSample worst() const {
        const auto bits =
            std::bit_cast<std::uint64_t>(hn::GetLane(hn::MaxOfLanes(kDoubles, worst_)));
        return {{static_cast<std::uint16_t>(bits), static_cast<std::uint16_t>(bits >> kColumnBits)},
                std::bit_cast<double>(bits | kPlaceBits)};
    }

private:
    using Tag = hn::CappedTag<double, Lanes>;
    static constexpr Tag kDoubles{};
    static constexpr hn::Rebind<float, Tag> kFloats{};
    static constexpr hn::Rebind<std::int32_t, Tag> kInts{};
    static constexpr hn::Rebind<std::uint8_t, Tag> kBytes{};
    static constexpr hn::RebindToUnsigned<Tag> kWords{};
    static constexpr int kLanes = hn::MaxLanes(kDoubles);

    hn::Vec<Tag> worst_;
    hn::Vec<Tag> steps_;
    hn::Vec<hn::RebindToUnsigned<Tag>> wordSteps_;
    const Grid<float>& heights_;
    const Grid<std::uint8_t>* weights_;
    const TrianglePlane& plane_;
};

template <std::size_t Lanes>
HWY_INLINE WorstSample scanWith(const Grid<float>& heights, const Grid<std::uint8_t>* weights,
                                glm::ivec2 a, glm::ivec2 b, glm::ivec2 c) {
    const TrianglePlane plane(heights, a, b, c);
    RowScanner<Lanes> scanner(heights, weights, plane);
    const TriangleSpans spans(a, b, c);
    for (int row = spans.top(); row <= spans.bottom(); ++row) {
        const auto [first, last] = spans.at(row);
        scanner.scan(row, first, last);
    }
    return scanner.worst();
}

}  // namespace

WorstSample scanTriangle(const Grid<float>& heights, const Grid<std::uint8_t>* weights,
                         glm::ivec2 a, glm::ivec2 b, glm::ivec2 c) {
    constexpr int kWidest = 8;
    return heights.columns() >= kWidest ? scanWith<kWidest>(heights, weights, a, b, c)
                                        : scanWith<1>(heights, weights, a, b, c);
}

}  // namespace talus::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace talus {

HWY_EXPORT(scanTriangle);

WorstSample worstSample(const Grid<float>& heights, const Grid<std::uint8_t>* weights, glm::ivec2 a,
                        glm::ivec2 b, glm::ivec2 c) {
    assert(heights.columns() <= UINT16_MAX && heights.rows() <= UINT16_MAX);
    if (doubleArea(a, b, c) == 1) return {};  // by Pick's theorem it covers only its corners
    return HWY_DYNAMIC_DISPATCH(scanTriangle)(heights, weights, a, b, c);
}

}  // namespace talus
#endif
