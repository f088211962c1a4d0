#pragma once

#include <cstdint>

#include "talus/look/model.hpp"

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
    Boulder
};
constexpr int kSpeciesCount = static_cast<int>(Species::Boulder) + 1;

constexpr bool isTree(Species species) {
    return species <= Species::Palm;
}

Model generateModel(Species species);

}  // namespace talus
