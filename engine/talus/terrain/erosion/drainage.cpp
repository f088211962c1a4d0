// Random receivers after Fairfield and Leymarie, 1991; breaching after Lindsay, 2016.

#include "talus/terrain/erosion/drainage.hpp"

#include <glm/geometric.hpp>

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"

namespace talus {
namespace {

void chooseInRow(const Heightfield& field, float baseLevel, int seed, int row, Drainage& drainage) {
    const int columns = field.metres.columns();
    std::ranges::fill(drainage.direction.row(row), Neighbours::kNone);
    if (row == 0 || row + 1 == field.metres.rows()) return;
    const float* here = &field.metres(0, row);
    std::vector<float> steepest(columns);
    std::vector<std::uint32_t> luck(columns);
    std::vector<int> chosen(columns, Neighbours::kNone);
    const std::uint32_t rowKey = scramble(scramble(seed) + row);
    for (int c = 0; c < columns; ++c) luck[c] = scramble(rowKey + c);

    for (int k = 0; k < 8; ++k) {
        const float* there = here + drainage.neighbours.offset[k];
        const float perMetre = 1 / drainage.neighbours.metres[k];
        for (int c = 1; c < columns - 1; ++c) {
            // Four bits of luck weigh each slope by 9 to 24.
            const float slope = (here[c] - there[c]) * perMetre *
                                static_cast<float>(9 + static_cast<int>(luck[c] >> (4 * k) & 15));
            const int better = slope > steepest[c] ? -1 : 0;
            chosen[c] = (k & better) | (chosen[c] & ~better);
            steepest[c] = std::max(steepest[c], slope);
        }
    }
    for (int c = 1; c < columns - 1; ++c) {
        if (here[c] > baseLevel) drainage.direction(c, row) = chosen[c];
    }
}

void countDonors(const Drainage& drainage, int row, Grid<std::uint8_t>& donors) {
    const int columns = donors.columns();
    std::uint8_t* count = &donors(0, row);
    std::fill_n(count, columns, 0);
    // No sample on the edge drains, so offsets that wrap around a row's end find no donor there.
    const std::ptrdiff_t start = std::ptrdiff_t{row} * columns;
    for (int k = 0; k < 8; ++k) {
        const std::ptrdiff_t from = start - drainage.neighbours.offset[k];
        const std::ptrdiff_t end = std::min<std::ptrdiff_t>(columns, std::ssize(donors) - from);
        const std::uint8_t* direction = drainage.direction.begin();
        for (std::ptrdiff_t c = std::max<std::ptrdiff_t>(0, -from); c < end; ++c)
            count[c] += direction[from + c] == k ? 1 : 0;
    }
}

/// Searches outwards from a pit, lowest ground first.
class Breacher {
public:
    Breacher(Heightfield& field, float baseLevel)
        : heights_(field.metres),
          neighbours_(field),
          baseLevel_(baseLevel),
          cameFrom_(heights_.columns(), heights_.rows(), Neighbours::kNone) {
        const HeightRange range = rangeOf(heights_);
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

    void breach(int pit) {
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

void chooseReceivers(const Heightfield& field, float baseLevel, int seed, Drainage& drainage) {
    const glm::ivec2 samples = field.samples();
    if (drainage.area.size() != field.metres.size()) {
        drainage = {Neighbours(field), {samples.x, samples.y}, {}, {samples.x, samples.y}};
        drainage.downstream.reserve(field.metres.size());
    }
    parallelFor(samples.y, [&](int row) { chooseInRow(field, baseLevel, seed, row, drainage); });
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

void breachPits(Heightfield& field, float baseLevel) {
    Breacher breacher(field, baseLevel);
    const int columns = field.metres.columns();
    std::vector<std::vector<int>> pits(field.metres.rows());
    parallelFor(field.metres.rows() - 2, [&](int above) {
        for (int sample = (above + 1) * columns + 1; sample < (above + 2) * columns - 1; ++sample) {
            if (breacher.isPit(sample)) pits[above].push_back(sample);
        }
    });
    for (const std::vector<int>& row : pits) {
        for (const int pit : row) {
            if (breacher.isPit(pit)) breacher.breach(pit);
        }
    }
}

}  // namespace talus
