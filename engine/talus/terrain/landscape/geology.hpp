#pragma once

#include <array>
#include <vector>

#include "talus/terrain/landscape/uplift.hpp"

/// The rock that `raiseMountains` works on.
namespace talus {

/// How strong the rock is, from -1 to 1, down through a repeating pile of beds.
class Beds {
public:
    explicit Beds(const UpliftOptions& options);

    float at(float metres) const {
        constexpr float kAboveZero = 1e6F;
        return strength_[static_cast<std::int64_t>(metres * entriesPerMetre_ + kAboveZero) &
                         (kEntries - 1)];
    }

private:
    static constexpr int kEntries = 2048;
    float entriesPerMetre_;
    std::array<float, kEntries> strength_{};
};

/// The maps of one lattice.
struct Geology {
    Grid<float> rate;
    Grid<float> strength;  ///< Scales the slope of hillsides.
    Grid<float> fold;      ///< Metres by which the beds are displaced.
    Grid<float> layered;   ///< How much the beds matter here.
    Grid<float> creep;     ///< Metres over which ridges are rounded.
};

Geology surveyGeology(const Grid<float>& rate, glm::ivec2 samples, glm::dvec2 size,
                      const UpliftOptions& options);

/// Massifs and lowlands, in the same shares for every seed.
Grid<float> noiseRate(glm::ivec2 samples, int seed);

/// Places on the edge, from 0 to 1 across the map, where it rises least and that are far apart.
std::vector<glm::dvec2> chooseOutlets(const Grid<float>& rate, int count);

/// 0 in the middle of the map, and 1 on its edge.
float outwardAt(const Grid<float>& grid, int column, int row);

}  // namespace talus
