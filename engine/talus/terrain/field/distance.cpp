// The exact Euclidean distance transform of Felzenszwalb and Huttenlocher, 2012: down the columns,
// then along each row as the lower envelope of parabolas.

#include "talus/terrain/field/distance.hpp"

#include <vector>

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

void spreadAlongRow(std::span<float> metres, float cell, float reach) {
    struct Parabola {
        double place;
        double lift;
        double from;  ///< Where it becomes the lowest.
    };
    std::vector<Parabola> envelope;
    for (int column = 0; column < std::ssize(metres); ++column) {
        if (metres[column] >= reach) continue;
        Parabola next{1.0 * column * cell, std::pow(metres[column], 2), -INFINITY};
        for (; !envelope.empty(); envelope.pop_back()) {
            const Parabola& last = envelope.back();
            next.from =
                (next.place + last.place + (next.lift - last.lift) / (next.place - last.place)) / 2;
            if (next.from > last.from) break;
        }
        envelope.push_back(next);
    }
    std::size_t lowest = 0;
    for (int column = 0; column < std::ssize(metres) && !envelope.empty(); ++column) {
        const double place = 1.0 * column * cell;
        while (lowest + 1 < envelope.size() && envelope[lowest + 1].from < place) ++lowest;
        const double along = place - envelope[lowest].place;
        metres[column] =
            std::min(std::sqrt(static_cast<float>(along * along + envelope[lowest].lift)), reach);
    }
}

}  // namespace

Grid<float> distanceTo(const Grid<std::uint8_t>& marked, glm::dvec2 cell, float reach) {
    Grid<float> metres(marked.columns(), marked.rows());
    forEachIndex(metres, [&](std::size_t i) { metres[i] = marked[i] != 0 ? 0 : reach; });
    constexpr int kStrip = 256;  // columns
    parallelFor((metres.columns() + kStrip - 1) / kStrip, [&](int strip) {
        const int count = std::min(kStrip, metres.columns() - strip * kStrip);
        const auto carry = [&, step = static_cast<float>(cell.y)](int from, int to) {
            const float* before = &metres(strip * kStrip, from);
            float* own = &metres(strip * kStrip, to);
            for (int c = 0; c < count; ++c) own[c] = std::min(before[c] + step, own[c]);
        };
        for (int row = 1; row < metres.rows(); ++row) carry(row - 1, row);
        for (int row = metres.rows() - 1; row > 0; --row) carry(row, row - 1);
    });
    parallelFor(metres.rows(), [&](int row) {
        spreadAlongRow(metres.row(row), static_cast<float>(cell.x), reach);
    });
    return metres;
}

}  // namespace talus
