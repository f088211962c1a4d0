#pragma once

#include <optional>

#include "talus/graph/evaluation/terrain_builder.hpp"

namespace talus {

/// What is known of a map besides its heights.
struct PlaceFacts {
    bool metres = false;  ///< Its value 0 is sea level.
    bool onEarth = true;
    std::optional<double> latitude{};
};

/// What a look needs to know about some land. Heights are metres and slopes degrees, before any
/// exaggeration.
struct Place {
    PlaceFacts facts;
    double width = 0;
    double cell = 0;
    std::vector<float> heights{};  ///< Of a few thousand points on dry land, ascending.
    std::vector<float> slopes{};
    std::optional<double> seaLevel{};
    bool seaBed = false;  ///< Otherwise the sea is a level stretch of the map.

    /// The height or slope that `share` of the dry land stays under.
    double height(double share) const;
    double slope(double share) const;
    double relief() const { return height(1) - height(0); }
};

Place surveyPlace(const SourceMap& map, const TerrainOptions& options, const PlaceFacts& facts);

}  // namespace talus
