// Priority-Flood (Barnes and others, 2014), run on the graph of basins and not on the samples,
// after Cordonnier, Bovy and Braun, 2019. The work on samples is then linear.

#include "talus/terrain/hydrology/basins.hpp"

#include <atomic>
#include <queue>

#include "talus/core/wide_vectors.hpp"

namespace talus {
namespace {

/// The lowest way from one basin into another.
struct Pass {
    float height;
    int sample;              ///< On this side.
    int beyond;              ///< The other basin.
    int next;                ///< This basin's next pass, or -1.
    std::uint8_t direction;  ///< From `sample` into the other basin.
};

class PassGraph {
public:
    explicit PassGraph(std::size_t basins) : first_(basins, -1) {}

    /// Each pass is listed once, under the later basin, since basin 0 may touch most of the others.
    void offer(int basin, Pass pass) {
        assert(basin > pass.beyond);
        for (int i = first_[basin]; i >= 0; i = passes_[i].next) {
            if (passes_[i].beyond != pass.beyond) continue;
            pass.next = passes_[i].next;
            if (pass.height < passes_[i].height) passes_[i] = pass;
            return;
        }
        add(basin, pass);
        owners_.push_back(basin);
    }

    /// Offers all of the passes of a graph of later rows, in the order that it found them.
    void append(const PassGraph& later) {
        for (std::size_t i = 0; i < later.passes_.size(); ++i)
            offer(later.owners_[i], later.passes_[i]);
    }

    /// Lists each under its other basin too.
    void addReturns(const Neighbours& neighbours) {
        passes_.reserve(2 * passes_.size());
        for (int basin = 1; basin < std::ssize(first_); ++basin) {
            for (int i = first_[basin]; i >= 0; i = passes_[i].next) {
                const Pass pass = passes_[i];
                add(pass.beyond, {pass.height, pass.sample + neighbours.offset[pass.direction],
                                  basin, -1, static_cast<std::uint8_t>(pass.direction ^ 1)});
            }
        }
    }

    int firstOf(int basin) const { return first_[basin]; }
    const Pass& operator[](int i) const { return passes_[i]; }

private:
    void add(int basin, Pass pass) {
        pass.next = std::exchange(first_[basin], static_cast<int>(passes_.size()));
        passes_.push_back(pass);
    }

    std::vector<int> first_;
    std::vector<Pass> passes_;
    std::vector<int> owners_;  ///< The basin that each pass was offered to.
};

/// Within level ground every sample is a pit. Those away from its rim drain west or north instead,
/// by turns, which keeps the basins few.
void joinLevelGround(const Grid<float>& heights, float baseLevel, Drainage& drainage) {
    constexpr std::uint8_t kWest = 1;
    constexpr std::uint8_t kNorth = 3;
    parallelFor(std::max(heights.rows() - 4, 0), [&](int inner) {
        const int row = inner + 2;
        for (int column = 2; column + 2 < heights.columns(); ++column) {
            if (drainage.direction(column, row) != Neighbours::kNone) continue;
            const float height = heights(column, row);
            if (height > baseLevel && (row % 8 != 0 || column % 8 != 0) &&
                heights(column - 1, row) == height && heights(column + 1, row) == height &&
                heights(column, row - 1) == height && heights(column, row + 1) == height)
                drainage.direction(column, row) = column % 8 > row % 8 ? kWest : kNorth;
        }
    });
}

/// Threads read samples of each other's rows, where any value that they find is right.
int loadShared(int& value) {
    return std::atomic_ref(value).load(std::memory_order_relaxed);
}

/// The sample at which each one's stream ends, by pointer jumping: each takes over the pointer of
/// the one that it points to. Unlike following streams, that has no branch to mispredict.
Grid<int> endsOfStreams(const Drainage& drainage) {
    constexpr int kRowsInABand = 32;
    const int columns = drainage.direction.columns();
    const int rows = drainage.direction.rows();
    Grid<int> ends(columns, rows);
    forEachIndex(ends, [&](std::size_t i) { ends[i] = drainage.receiver(static_cast<int>(i)); });

    Grid<int> unfinished(columns, rows);
    std::vector<int> counts((rows + kRowsInABand - 1) / kRowsInABand, 1);
    for (int round = 0; std::ranges::max(counts) > 0; ++round) {
        parallelFor(static_cast<int>(counts.size()), [&](int band) {
            const int first = band * kRowsInABand * columns;
            int* const pointers = ends.begin();
            int* const list = &unfinished[first];
            int kept = 0;
            const auto jump = [&](int sample) {
                const int end =
                    loadShared(pointers[loadShared(pointers[loadShared(pointers[sample])])]);
                std::atomic_ref(pointers[sample]).store(end, std::memory_order_relaxed);
                list[kept] = sample;
                kept += loadShared(pointers[end]) != end ? 1 : 0;
            };
            if (round == 0) {
                const int last = std::min((band + 1) * kRowsInABand, rows) * columns;
                for (int sample = first; sample < last; ++sample) jump(sample);
            } else {
                for (const int sample : std::span(list, counts[band])) jump(sample);
            }
            // A sweep finishes the streams that run against it, so the next goes the other way.
            std::reverse(list, list + kept);
            counts[band] = kept;
        });
    }
    return ends;
}

/// Basins are numbered in the order of their first samples, on any number of threads.
Basins labelBasins(const Grid<float>& heights, float baseLevel, const Drainage& drainage) {
    const int columns = heights.columns();
    Grid<int> ends = endsOfStreams(drainage);
    // At the end of each stream, first the earliest sample of its basin, and then that one's
    // number.
    Grid<int> labels(columns, heights.rows(), 0);
    std::vector<std::vector<int>> pitsByRow(heights.rows());
    parallelFor(std::max(heights.rows() - 2, 0), [&](int inner) {
        const int row = inner + 1;
        for (int sample = row * columns + 1; sample + 1 < (row + 1) * columns; ++sample) {
            if (ends[sample] == sample && heights[sample] > baseLevel)
                pitsByRow[row].push_back(labels[sample] = sample);
        }
    });
    forEachIndex(ends, [&](std::size_t i) {
        const auto sample = static_cast<int>(i);
        int& earliest = labels[ends[i]];
        for (int known = loadShared(earliest);
             sample < known && !std::atomic_ref(earliest).compare_exchange_weak(known, sample);) {
        }
    });
    std::vector<std::pair<int, int>> pits;
    for (const std::vector<int>& row : pitsByRow) {
        for (const int pit : row) pits.emplace_back(labels[pit], pit);
    }
    std::ranges::sort(pits);
    for (int i = 0; i < std::ssize(pits); ++i) labels[pits[i].second] = i + 1;
    forEachIndex(ends, [&](std::size_t i) { ends[i] = labels[ends[i]]; });
    return {std::move(ends), std::vector<Basin>(pits.size() + 1)};
}

/// Offers the passes to the east and the south of the samples from `first` up to `end`.
void findPassesIn(int first, int end, const Grid<float>& heights, const Basins& basins,
                  const Neighbours& neighbours, PassGraph& graph) {
    constexpr int kBlock = 256;
    const int columns = heights.columns();
    std::array<std::uint8_t, kBlock> borders{};  // a bit for each of the directions 0, 2, 4 and 6
    std::array<std::uint8_t, kBlock> onBorder{};
    for (; first < end; first += kBlock) {
        const int count = std::min(kBlock, end - first);
        const int* own = &basins.of[first];
        for (int i = 0; i < count; ++i)
            borders[i] = (own[i] != own[i + 1] ? 1 : 0) | (own[i] != own[i + columns] ? 4 : 0) |
                         (own[i] != own[i + columns + 1] ? 16 : 0) |
                         (own[i] != own[i + columns - 1] ? 64 : 0);
        int found = 0;
        for (int i = 0; i < count; ++i) {
            onBorder[found] = static_cast<std::uint8_t>(i);
            found += borders[i] != 0 ? 1 : 0;
        }
        for (const int i : std::span(onBorder).first(found)) {
            for (unsigned left = borders[i]; left != 0; left &= left - 1) {
                const auto k = static_cast<std::uint8_t>(std::countr_zero(left));
                const int other = first + i + neighbours.offset[k];
                const int beyond = basins.of[other];
                const bool flips = own[i] < beyond;
                graph.offer(
                    flips ? beyond : own[i],
                    {greater(heights[first + i], heights[other]), flips ? other : first + i,
                     flips ? own[i] : beyond, -1, static_cast<std::uint8_t>(k ^ (flips ? 1 : 0))});
            }
        }
    }
}

/// The graph is the same however many bands find it.
PassGraph findPasses(const Grid<float>& heights, const Basins& basins,
                     const Neighbours& neighbours) {
    constexpr std::int64_t kFewestInABand = 30'000;
    // An offset that wraps around a row's end joins two samples of the edge, both in basin 0.
    const std::int64_t samples = std::ssize(heights) - heights.columns() - 1;
    const auto bands =
        static_cast<int>(std::clamp<std::int64_t>(samples / kFewestInABand, 1, threadCount()));
    std::vector<PassGraph> graphs(bands, PassGraph(basins.all.size()));
    parallelForWide(bands, [&](int band) {
        findPassesIn(static_cast<int>(samples * band / bands),
                     static_cast<int>(samples * (band + 1) / bands), heights, basins, neighbours,
                     graphs[band]);
    });
    for (int band = 1; band < bands; ++band) graphs[0].append(graphs[band]);
    graphs[0].addReturns(neighbours);
    return std::move(graphs[0]);
}

/// Turns around the stream from `sample` down to its pit, and lets it leave in `direction`.
void reverseStream(Drainage& drainage, int sample, std::uint8_t direction) {
    for (;;) {
        const std::uint8_t old = std::exchange(drainage.direction[sample], direction);
        if (old == Neighbours::kNone) return;
        sample += drainage.neighbours.offset[old];
        direction = old ^ 1;
    }
}

/// An integer that orders as the float does.
std::uint32_t orderedBits(float value) {
    constexpr std::uint32_t kSign = 1U << 31;
    const auto bits = std::bit_cast<std::uint32_t>(value + 0.0F);  // which makes -0 into 0
    return (bits & kSign) != 0 ? ~bits : bits | kSign;
}

/// Always the lowest pass next, so that within a pool water keeps to the deepest way. Of equal ones
/// the first found goes first, which gives the shortest way over level ground.
void flood(const PassGraph& graph, Basins& basins, Drainage& drainage) {
    // Each has a pass's height above its place in `found`, so that one comparison orders them.
    std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> open;
    std::vector<bool> drained(basins.all.size());
    std::vector<int> found;
    const auto drain = [&](int basin) {
        drained[basin] = true;
        for (int i = graph.firstOf(basin); i >= 0; i = graph[i].next) {
            if (drained[graph[i].beyond]) continue;
            open.push(std::uint64_t{orderedBits(graph[i].height)} << 32 | found.size());
            found.push_back(i);
        }
    };
    for (drain(0); !open.empty();) {
        const Pass& pass = graph[found[open.top() & UINT32_MAX]];
        open.pop();
        if (drained[pass.beyond]) continue;
        const Basin& below = basins.at(pass.sample);
        basins.all[pass.beyond] =
            pass.height < below.spill ? below : Basin{pass.height, pass.beyond};
        reverseStream(drainage, pass.sample + drainage.neighbours.offset[pass.direction],
                      pass.direction ^ 1);
        drain(pass.beyond);
    }
}

}  // namespace

Basins drainThroughBasins(const Heightfield& field, float baseLevel, int seed, Drainage& drainage) {
    chooseReceivers(field, baseLevel, seed, drainage);
    joinLevelGround(field.metres, baseLevel, drainage);
    Basins basins = labelBasins(field.metres, baseLevel, drainage);
    if (basins.all.size() > 1)
        flood(findPasses(field.metres, basins, drainage.neighbours), basins, drainage);
    return basins;
}

Basins routeThroughBasins(const Heightfield& field, float baseLevel, int seed, Drainage& drainage) {
    Basins basins = drainThroughBasins(field, baseLevel, seed, drainage);
    accumulate(drainage);
    return basins;
}

}  // namespace talus
