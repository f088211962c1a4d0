// Random receivers after Fairfield and Leymarie, 1991; breaching after Lindsay, 2016.

#include "talus/terrain/erosion/drainage.hpp"

#include <glm/geometric.hpp>

#include <cstring>

#include "talus/core/hash.hpp"
#include "talus/core/prefetch.hpp"
#include "talus/core/wide_vectors.hpp"

namespace talus {
namespace {

void chooseInRow(const Heightfield& field, float baseLevel, std::uint32_t rowKey, int row,
                 Drainage& drainage) {
    const int columns = field.metres.columns();
    std::ranges::fill(drainage.direction.row(row), Neighbours::kNone);
    if (row == 0 || row + 1 == field.metres.rows()) return;
    const float* here = &field.metres(0, row);

    const std::array<int, 9> offset = drainage.neighbours.offset;
    std::array<float, 8> perMetre{};
    for (int k = 0; k < 8; ++k) perMetre[k] = 1 / drainage.neighbours.metres[k];

    constexpr int kBlock = 256;
    for (int first = 1; first < columns - 1; first += kBlock) {
        const int count = std::min(kBlock, columns - 1 - first);
        std::array<int, kBlock> block{};
        for (int i = 0; i < count; ++i) {
            const float* height = here + first + i;
            const std::uint32_t luck = scramble(rowKey + first + i);
            float steepest = 0;
            int chosen = Neighbours::kNone;
            for (int k = 0; k < 8; ++k) {
                // Four bits of luck weigh each slope by 9 to 24.
                const float slope = (*height - height[offset[k]]) * perMetre[k] *
                                    static_cast<float>(9 + static_cast<int>(luck >> (4 * k) & 15));
                const int better = slope > steepest ? -1 : 0;
                chosen = (k & better) | (chosen & ~better);
                steepest = slope > steepest ? slope : steepest;
            }
            block[i] = *height > baseLevel ? chosen : Neighbours::kNone;
        }
        std::copy_n(block.begin(), count, &drainage.direction(first, row));
    }
}

/// Appends the samples of a row that are above `baseLevel` and have no lower neighbour.
void findPits(const Grid<float>& heights, float baseLevel, int row, std::vector<int>& pits) {
    const int columns = heights.columns();
    const float* north = &heights(0, row - 1);
    const float* here = &heights(0, row);
    const float* south = &heights(0, row + 1);
    std::vector<std::uint8_t> flags(columns);
    std::uint8_t* isPit = flags.data();
    for (int c = 1; c < columns - 1; ++c) {
        const float west = lesser(lesser(north[c - 1], south[c - 1]), here[c - 1]);
        const float east = lesser(lesser(north[c + 1], south[c + 1]), here[c + 1]);
        const float lowest = lesser(lesser(west, east), lesser(north[c], south[c]));
        isPit[c] = (here[c] <= lowest ? 1 : 0) & (here[c] > baseLevel ? 1 : 0);
    }
    for (const void* pit = isPit;
         (pit = std::memchr(pit, 1, isPit + columns - static_cast<const std::uint8_t*>(pit))) !=
         nullptr;) {
        const auto column = static_cast<int>(static_cast<const std::uint8_t*>(pit) - isPit);
        pits.push_back(row * columns + column);
        pit = isPit + column + 1;
    }
}

/// Searches outwards from a pit, lowest ground first.
class Breacher {
public:
    /// `unvisited` is all kNone, and `range` that of the heights.
    Breacher(Heightfield& field, float baseLevel, HeightRange range, Grid<std::uint8_t> unvisited)
        : heights_(field.metres),
          neighbours_(field),
          baseLevel_(baseLevel),
          cameFrom_(std::move(unvisited)) {
        // The least fall that floats can tell at these heights.
        fall_ = std::max({-range.min, range.max, 1e-3F}) * 0x1p-22F;
    }

    bool isPit(int sample) const {
        const float height = heights_[sample];
        for (int k = 0; k < 8; ++k) {
            if (heights_[sample + neighbours_.offset[k]] < height) return false;
        }
        return height > baseLevel_;
    }

    /// Most searches end within two rows of their pit.
    void prefetchAround(int pit) const {
        for (std::ptrdiff_t rows = -2; rows <= 2; ++rows) {
            const std::ptrdiff_t sample = std::clamp<std::ptrdiff_t>(
                pit + rows * heights_.columns(), 0, std::ssize(heights_) - 1);
            prefetch(heights_.begin() + sample);
            prefetch(cameFrom_.begin() + sample);
        }
    }

    void breach(int pit, std::vector<FormerHeight>& changed) {
        frontier_.assign(1, {heights_[pit], 0, pit});
        visited_.assign(1, pit);
        cameFrom_[pit] = 0;
        Step step = frontier_[0];
        while (true) {
            std::ranges::pop_heap(frontier_, std::greater());
            step = frontier_.back();
            frontier_.pop_back();
            if (step.height < floorAt(pit, step.length) || step.height <= baseLevel_ ||
                onEdge(step.sample))
                break;
            expand(step);
        }
        for (int sample = step.sample, length = step.length; length > 0; --length) {
            changed.push_back({sample, heights_[sample]});
            heights_[sample] = std::min(heights_[sample], floorAt(pit, length));
            sample -= neighbours_.offset[cameFrom_[sample]];
        }
        for (const int sample : visited_) cameFrom_[sample] = Neighbours::kNone;
    }

private:
    struct Step {
        float height;
        int length;
        int sample;
        auto operator<=>(const Step&) const = default;
    };

    float floorAt(int pit, int length) const {
        return heights_[pit] - fall_ * static_cast<float>(length);
    }

    bool onEdge(int sample) const {
        const int column = sample % heights_.columns();
        const int row = sample / heights_.columns();
        return column == 0 || row == 0 || column + 1 == heights_.columns() ||
               row + 1 == heights_.rows();
    }

    void expand(Step from) {
        for (std::uint8_t k = 0; k < 8; ++k) {
            const int sample = from.sample + neighbours_.offset[k];
            if (cameFrom_[sample] != Neighbours::kNone) continue;
            cameFrom_[sample] = k;
            visited_.push_back(sample);
            frontier_.push_back({heights_[sample], from.length + 1, sample});
            std::ranges::push_heap(frontier_, std::greater());
        }
    }

    Grid<float>& heights_;
    Neighbours neighbours_;
    float baseLevel_;
    float fall_ = 0;
    Grid<std::uint8_t> cameFrom_;
    std::vector<Step> frontier_;
    std::vector<int> visited_;
};

}  // namespace

Neighbours::Neighbours(const Heightfield& field) {
    constexpr std::array<glm::ivec2, 8> kSteps{
        {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}, {-1, 1}, {1, -1}}};
    for (std::size_t k = 0; k < kSteps.size(); ++k) {
        offset[k] = kSteps[k].y * field.metres.columns() + kSteps[k].x;
        metres[k] = static_cast<float>(glm::length(glm::dvec2(kSteps[k]) * field.cellSize()));
    }
}

void chooseReceivers(const Heightfield& field, float baseLevel, int seed, Drainage& drainage,
                     glm::ivec2 first) {
    const glm::ivec2 samples = field.samples();
    if (drainage.area.size() != field.metres.size()) {
        drainage = {Neighbours(field), {samples.x, samples.y}, {}, {samples.x, samples.y}};
    }
    parallelForWide(samples.y, [&](int row) {
        chooseInRow(field, baseLevel, scramble(scramble(seed) + first.y + row) + first.x, row,
                    drainage);
    });
}

void countDonors(const Drainage& drainage, int row, Grid<std::uint8_t>& donors) {
    const int columns = donors.columns();
    std::uint8_t* count = &donors(0, row);
    std::fill_n(count, columns, 0);
    // No sample on the edge drains, so offsets that wrap around a row's end find no donor there.
    const std::ptrdiff_t start = std::ptrdiff_t{row} * columns;
    for (std::uint8_t k = 0; k < 8; ++k) {
        const std::ptrdiff_t from = start - drainage.neighbours.offset[k];
        const std::ptrdiff_t end = std::min<std::ptrdiff_t>(columns, std::ssize(donors) - from);
        const std::uint8_t* direction = drainage.direction.begin();
        for (std::ptrdiff_t c = std::max<std::ptrdiff_t>(0, -from); c < end; ++c)
            count[c] += direction[from + c] == k ? 1 : 0;
    }
}

void accumulate(Drainage& drainage) {
    Grid<std::uint8_t> donors(drainage.area.columns(), drainage.area.rows());
    parallelFor(donors.rows(), [&](int row) {
        countDonors(drainage, row, donors);
        std::ranges::fill(drainage.area.row(row), 1.0F);
    });

    // From each source, follows the stream down to a confluence that still waits for a tributary.
    constexpr std::uint8_t kDone = 255;
    drainage.downstream.clear();
    drainage.downstream.reserve(donors.size());
    for (int source = 0; source < std::ssize(donors); ++source) {
        for (int sample = source;
             donors[sample] == 0 && drainage.direction[sample] != Neighbours::kNone;) {
            const int next = drainage.receiver(sample);
            donors[sample] = kDone;
            drainage.downstream.push_back(sample);
            drainage.area[next] += drainage.area[sample];
            --donors[next];
            if (next > source) break;  // the scan will come to it
            sample = next;
        }
    }
}

void route(const Heightfield& field, float baseLevel, int seed, Drainage& drainage) {
    chooseReceivers(field, baseLevel, seed, drainage);
    accumulate(drainage);
}

int mainDonor(const Drainage& drainage, int sample) {
    int main = -1;
    drainage.forEachDonor(sample, [&](int donor) {
        if (main < 0 || drainage.area[donor] > drainage.area[main]) main = donor;
    });
    return main;
}

std::vector<FormerHeight> breachPits(Heightfield& field, float baseLevel) {
    const int rows = field.metres.rows();
    std::vector<std::vector<int>> pits(rows);
    std::vector<HeightRange> ranges(rows);
    Grid<std::uint8_t> unvisited(field.metres.columns(), rows);
    parallelForWide(rows, [&](int row) {
        ranges[row] = rangeOf(field.metres.row(row));
        std::ranges::fill(unvisited.row(row), Neighbours::kNone);
        if (row > 0 && row + 1 < rows) findPits(field.metres, baseLevel, row, pits[row]);
    });
    HeightRange range;
    for (const HeightRange row : ranges) range.include(row);

    Breacher breacher(field, baseLevel, range, std::move(unvisited));
    std::vector<FormerHeight> changed;
    for (int row = 0; row + 1 < rows; ++row) {
        for (const int pit : pits[row + 1]) breacher.prefetchAround(pit);
        for (const int pit : pits[row]) {
            if (breacher.isPit(pit)) breacher.breach(pit, changed);
        }
    }
    return changed;
}

void restore(Grid<float>& heights, std::span<const FormerHeight> changed) {
    std::for_each(changed.rbegin(), changed.rend(),
                  [&](FormerHeight former) { heights[former.sample] = former.metres; });
}

}  // namespace talus
