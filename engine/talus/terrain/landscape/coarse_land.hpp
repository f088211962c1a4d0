#pragma once

#include "talus/terrain/field/grid_tools.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/hydrology/basins.hpp"

namespace talus {

/// A reduced copy of the land, with its drainage, for a process whose forms are far larger than a
/// cell. Its cost then barely grows with the map.
struct CoarseLand {
    CoarseLand(const Heightfield& whole, int longestSide, float baseLevel = kNoSea)
        : field{resample(whole.metres, fitWithin(whole.samples(), longestSide)), whole.size},
          drainage{Neighbours(field)} {
        routeThroughBasins(field, baseLevel, 0, drainage);
    }

    glm::ivec2 placeOf(int sample) const { return placeIn(field.metres, sample); }

    double squareKilometresAt(int sample) const {
        return drainage.area[sample] * field.cellSize().x * field.cellSize().y / 1e6;
    }

    Grid<float> filled(float value) const { return {field.samples().x, field.samples().y, value}; }

    Heightfield field;
    Drainage drainage;
};

/// The land after a process, and from 0 to 1 where that has been at work.
struct Reshaped {
    Grid<float> heights;
    Grid<float> where;
};

/// Applies the change from `coarse` to `changed` to the `whole` map. Where `where` is 1, only
/// `keptDetail` of its finer forms remains.
Reshaped carryOver(const Heightfield& whole, const Grid<float>& coarse, const Grid<float>& changed,
                   const Grid<float>& where, float keptDetail);

}  // namespace talus
