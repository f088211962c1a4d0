#pragma once

#include "talus/terrain/features.hpp"

namespace talus {

struct DrawnLakeOptions {
    double level = 100;  ///< Metres above zero.
    double depth = 12;
    double ragged = 0.5;
    std::string name{};

    bool operator==(const DrawnLakeOptions&) const = default;
};

/// Bends the land to the lake's level all round an outline, gives it a bed and a shore that holds
/// it in, and returns its shoreline.
Course shapeLake(Heightfield& land, const Polyline& outline, const DrawnLakeOptions& options,
                 const Grid<float>& freedom, int seed);

/// Fills that bed, in place of any water that was there.
void fillLake(const Heightfield& land, const Course& shoreline, const DrawnLakeOptions& options,
              Water& water);

}  // namespace talus
