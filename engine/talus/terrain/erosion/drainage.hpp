#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// std::min and std::max return references, which GCC compiles to branches that fail half the time.
inline float lesser(float a, float b) {
    return b < a ? b : a;
}

inline float greater(float a, float b) {
    return a < b ? b : a;
}

/// A sample's eight neighbours, as index offsets and distances.
struct Neighbours {
    explicit Neighbours(const Heightfield& field);

    static constexpr std::uint8_t kNone = 8;  ///< Of the others, `k ^ 1` is the opposite of `k`.
    std::array<int, 9> offset{};
    std::array<float, 9> metres{};
};

/// A base level that no ground reaches.
constexpr float kNoSea = std::numeric_limits<float>::lowest();

/// Where water goes from every sample. It leaves the map at its edge, and at or below a base level.
struct Drainage {
    Neighbours neighbours;
    Grid<std::uint8_t> direction{};  ///< Index into `neighbours`; kNone at outlets and in pits.
    std::vector<int> downstream{};  ///< Every sample that drains, each before the one it drains to.
    Grid<float> area{};             ///< Samples that drain through this one, itself included.

    int receiver(int sample) const { return sample + neighbours.offset[direction[sample]]; }
    float distance(int sample) const { return neighbours.metres[direction[sample]]; }

    /// The samples of `downstream`, each after the one that it drains to.
    auto upstream() const {
        struct Reversed {
            const std::vector<int>& samples;
            auto begin() const { return samples.rbegin(); }
            auto end() const { return samples.rend(); }
        };
        return Reversed{downstream};
    }

    /// Calls `visit(neighbour)` for each that drains to `sample`.
    template <class Visit>
    void forEachDonor(int sample, Visit visit) const {
        for (int k = 0; k < 8; ++k) {
            const int from = sample - neighbours.offset[k];
            if (from >= 0 && from < std::ssize(direction) && direction[from] == k) visit(from);
        }
    }
};

/// Water that reaches a sample from outside the map.
struct Inflow {
    int sample;
    float area;  ///< Samples drained.
};

/// Each sample drains to a lower neighbour, the steeper the likelier. Always taking the steepest
/// would lay every stream along one of eight directions. Reuses the memory of `drainage`.
void route(const Heightfield& field, float baseLevel, int seed, Drainage& drainage);

/// The two halves of `route`: the first sets `direction`, and the second the rest. A part of a map
/// that starts at `first` has the luck that those samples have in the whole.
void chooseReceivers(const Heightfield& field, float baseLevel, int seed, Drainage& drainage,
                     glm::ivec2 first = {});
void accumulate(Drainage& drainage);

/// Sets a row of `donors` to how many neighbours drain to each sample.
void countDonors(const Drainage& drainage, int row, Grid<std::uint8_t>& donors);

/// The neighbour that brings a sample the most water; -1 if none brings any.
int mainDonor(const Drainage& drainage, int sample);

struct FormerHeight {
    int sample;
    float metres;
};

/// Opens every closed depression, by cutting a channel through the lowest pass out of it. Returns
/// what `restore` needs to undo that.
std::vector<FormerHeight> breachPits(Heightfield& field, float baseLevel);
void restore(Grid<float>& heights, std::span<const FormerHeight> changed);

}  // namespace talus
