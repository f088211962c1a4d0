#pragma once

#include "talus/core/setting.hpp"

namespace talus {

/// The built-in models.
enum class Species : std::uint8_t {
    YoungSpruce,
    OldSpruce,
    Pine,
    Oak,
    Birch,
    Palm,
    Snag,  ///< A dead conifer that still stands.
    Bush,
    Fern,
    FallenTrunk,
    Boulder,
    // Ground cover, which only a scatter places.
    TallGrass,
    Flowers,
    Wheat,
    Reeds
};
inline constexpr auto kSpeciesNames =
    choices("young_spruce", "old_spruce", "pine", "oak", "birch", "palm", "snag", "bush", "fern",
            "fallen_trunk", "boulder", "tall_grass", "flowers", "wheat", "reeds");

/// How many of them the built-in forest and its rocks use.
constexpr int kForestSpeciesCount = static_cast<int>(Species::Boulder) + 1;

constexpr bool isTree(Species species) {
    return species <= Species::Palm;
}

}  // namespace talus
