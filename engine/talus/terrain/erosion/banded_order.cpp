// Kahn's topological sort, without branches: which way a stream turns cannot be predicted. Samples
// that follow each other in its queue lie on different streams, so their work overlaps too.

#include "talus/terrain/erosion/banded_order.hpp"

#include "talus/core/prefetch.hpp"

namespace talus {
namespace {

/// Fixed, so that areas are summed in one order on any number of threads.
constexpr int kRowsInABand = 256;

/// What a sample is waiting for is kReady plus its donors that have not been visited.
constexpr std::uint8_t kSource = 0;
constexpr std::uint8_t kReady = 1;
constexpr std::uint8_t kNever = 128;

void prepareRow(Drainage& drainage, int row, Grid<std::uint8_t>& waiting) {
    countDonors(drainage, row, waiting);
    const std::uint8_t* direction = &drainage.direction(0, row);
    for (std::uint8_t& count : waiting.row(row)) {
        const std::uint8_t draining = count == 0 ? kSource : count + kReady;
        count = *direction++ == Neighbours::kNone ? kNever : draining;
    }
    std::ranges::fill(drainage.area.row(row), 1.0F);
}

/// Orders the rows from `top` up to `bottom` into `queue`, which has room for them and one more
/// sample. Returns how many it took. Those that drain out of the band also go into `leaving`.
int orderBand(Drainage& drainage, Grid<std::uint8_t>& waitingGrid, int top, int bottom, int* queue,
              std::vector<int>& leaving) {
    const int columns = waitingGrid.columns();
    const int first = top * columns;
    const auto count = static_cast<unsigned>((bottom - top) * columns);
    const std::array<int, 9> offset = drainage.neighbours.offset;
    const std::uint8_t* direction = drainage.direction.begin();
    std::uint8_t* waiting = waitingGrid.begin();
    float* area = drainage.area.begin();
    int* end = queue;
    const int* unvisited = queue;
    // Sources join a row at a time, which keeps the work in the cache.
    for (int row = top; row < bottom || unvisited < end; ++row) {
        for (int sample = row * columns; row < bottom && sample < (row + 1) * columns; ++sample) {
            *end = sample;
            end += waiting[sample] == kSource ? 1 : 0;
        }
        for (const int* last = end; unvisited < last; ++unvisited) {
            const int sample = *unvisited;
            const int next = sample + offset[direction[sample]];
            if (static_cast<unsigned>(next - first) >= count) [[unlikely]] {
                leaving.push_back(*unvisited);
                continue;
            }
            area[next] += area[sample];
            *end = next;
            end += --waiting[next] == kReady ? 1 : 0;
        }
    }
    return static_cast<int>(end - queue);
}

}  // namespace

void BandedOrder::accumulate(Drainage& drainage, std::span<const Inflow> inflows) {
    const int columns = drainage.area.columns();
    const int rows = drainage.area.rows();
    const int bandRows = rows / std::max(rows / kRowsInABand, 1) + 1;
    const int bands = (rows + bandRows - 1) / bandRows;
    if (waiting_.columns() != columns || waiting_.rows() != rows) {
        samples_ = Grid<int>(bandRows * columns + 1, bands);
        waiting_ = Grid<std::uint8_t>(columns, rows);
    }
    bands_.resize(bands);
    std::vector<std::vector<int>> leaving(bands);
    parallelFor(bands, [&](int band) {
        const int top = band * bandRows;
        const int bottom = std::min(top + bandRows, rows);
        for (int row = top; row < bottom; ++row) prepareRow(drainage, row, waiting_);
        for (const Inflow& inflow : inflows) {
            if (inflow.sample >= top * columns && inflow.sample < bottom * columns)
                drainage.area[inflow.sample] += inflow.area;
        }
        int* queue = &samples_(0, band);
        bands_[band] = {queue,
                        queue + orderBand(drainage, waiting_, top, bottom, queue, leaving[band])};
    });

    trunks_.clear();
    const auto passOn = [&](int sample) {
        const int next = drainage.receiver(sample);
        drainage.area[next] += drainage.area[sample];
        if (--waiting_[next] != kReady) return;
        trunks_.push_back(next);
        // Its turn comes after those of the other trunks.
        const int after = drainage.receiver(next);
        prefetch(&drainage.area[after]);
        prefetch(&waiting_[after]);
        prefetch(&drainage.direction[after]);
    };
    for (const std::vector<int>& samples : leaving) std::ranges::for_each(samples, passOn);
    for (std::size_t visited = 0; visited < trunks_.size();) passOn(trunks_[visited++]);
}

}  // namespace talus
