#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// A sample's eight neighbours, as index offsets and distances.
struct Neighbours {
    explicit Neighbours(const Heightfield& field);

    static constexpr std::uint8_t kNone = 8;
    std::array<int, 9> offset{};
    std::array<float, 9> metres{};
};

/// Where water goes from every sample. It leaves the map at its edge, and at or below a base level.
struct Drainage {
    Neighbours neighbours;
    Grid<std::uint8_t> direction{};  ///< Index into `neighbours`; kNone at outlets and in pits.
    std::vector<int> downstream{};  ///< Every sample that drains, each before the one it drains to.
    Grid<float> area{};             ///< Samples that drain through this one, itself included.

    int receiver(int sample) const { return sample + neighbours.offset[direction[sample]]; }
    float distance(int sample) const { return neighbours.metres[direction[sample]]; }
};

/// Each sample drains to a lower neighbour, the steeper the likelier. Always taking the steepest
/// would lay every stream along one of eight directions. Reuses the memory of `drainage`.
void route(const Heightfield& field, float baseLevel, int seed, Drainage& drainage);

/// Opens every closed depression, by cutting a channel through the lowest pass out of it.
void breachPits(Heightfield& field, float baseLevel);

}  // namespace talus
