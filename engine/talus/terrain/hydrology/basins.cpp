// Priority-Flood (Barnes and others, 2014), run on the graph of basins and not on the samples,
// after Cordonnier, Bovy and Braun, 2019. The work on samples is then linear.

#include "talus/terrain/hydrology/basins.hpp"

#include <queue>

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
};

/// Within level ground every sample is a pit. Those away from its rim drain west or north instead,
/// by turns, which keeps the basins few.
void joinLevelGround(const Grid<float>& heights, float baseLevel, Drainage& drainage) {
    constexpr std::uint8_t kWest = 1;
    constexpr std::uint8_t kNorth = 3;
    for (int row = 2; row + 2 < heights.rows(); ++row) {
        for (int column = 2; column + 2 < heights.columns(); ++column) {
            if (drainage.direction(column, row) != Neighbours::kNone) continue;
            const float height = heights(column, row);
            if (height > baseLevel && (row % 8 != 0 || column % 8 != 0) &&
                heights(column - 1, row) == height && heights(column + 1, row) == height &&
                heights(column, row - 1) == height && heights(column, row + 1) == height)
                drainage.direction(column, row) = column % 8 > row % 8 ? kWest : kNorth;
        }
    }
}

Basins labelBasins(const Grid<float>& heights, float baseLevel, const Drainage& drainage) {
    Basins basins{{heights.columns(), heights.rows(), -1}, std::vector<Basin>(1)};
    const auto isOutlet = [&](int sample) {
        const auto [row, column] = std::div(sample, heights.columns());
        return heights[sample] <= baseLevel || row == 0 || column == 0 ||
               row + 1 == heights.rows() || column + 1 == heights.columns();
    };
    for (int start = 0; start < std::ssize(heights); ++start) {
        int end = start;
        while (basins.of[end] < 0 && drainage.direction[end] != Neighbours::kNone)
            end = drainage.receiver(end);
        if (basins.of[end] < 0) {
            basins.of[end] = isOutlet(end) ? 0 : static_cast<int>(basins.all.size());
            if (basins.of[end] > 0) basins.all.emplace_back();
        }
        for (int sample = start; sample != end; sample = drainage.receiver(sample))
            basins.of[sample] = basins.of[end];
    }
    return basins;
}

PassGraph findPasses(const Grid<float>& heights, const Basins& basins,
                     const Neighbours& neighbours) {
    constexpr std::array<std::uint8_t, 4> kEastAndSouth{0, 2, 4, 6};
    PassGraph graph(basins.all.size());
    const int columns = heights.columns();
    // An offset that wraps around a row's end joins two samples of the edge, both in basin 0.
    for (int sample = 0; sample + columns + 1 < std::ssize(heights); ++sample) {
        const int own = basins.of[sample];
        for (const std::uint8_t k : kEastAndSouth) {
            const int other = sample + neighbours.offset[k];
            const int beyond = basins.of[other];
            if (beyond == own) continue;
            const float height = std::max(heights[sample], heights[other]);
            own > beyond
                ? graph.offer(own, {height, sample, beyond, -1, k})
                : graph.offer(beyond, {height, other, own, -1, static_cast<std::uint8_t>(k ^ 1)});
        }
    }
    graph.addReturns(neighbours);
    return graph;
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

/// Always the lowest pass next, so that within a pool water keeps to the deepest way. Of equal ones
/// the first found goes first, which gives the shortest way over level ground.
void flood(const PassGraph& graph, Basins& basins, Drainage& drainage) {
    using Entry = std::tuple<float, int, int>;  // height, order found, pass
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    std::vector<bool> drained(basins.all.size());
    int found = 0;
    const auto drain = [&](int basin) {
        drained[basin] = true;
        for (int i = graph.firstOf(basin); i >= 0; i = graph[i].next) {
            if (!drained[graph[i].beyond]) open.emplace(graph[i].height, found++, i);
        }
    };
    for (drain(0); !open.empty();) {
        const Pass& pass = graph[std::get<2>(open.top())];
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

Basins routeThroughBasins(const Heightfield& field, float baseLevel, int seed, Drainage& drainage) {
    chooseReceivers(field, baseLevel, seed, drainage);
    joinLevelGround(field.metres, baseLevel, drainage);
    Basins basins = labelBasins(field.metres, baseLevel, drainage);
    if (basins.all.size() > 1)
        flood(findPasses(field.metres, basins, drainage.neighbours), basins, drainage);
    accumulate(drainage);
    return basins;
}

}  // namespace talus
