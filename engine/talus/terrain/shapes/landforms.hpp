#pragma once

#include "talus/terrain/map_source.hpp"
#include "talus/terrain/shapes/placement.hpp"

/// Single landforms. Each is 0 beyond its reach and about 1 at its highest.
namespace talus {

enum class LandformType : std::uint8_t { Mountain, Ridge, Mesa, Crater };

struct Landform {
    LandformType type = LandformType::Mountain;
    Placement placement{};
    int seed = 0;
    double roughness = 0.5;  ///< 0 is the plain geometric form.

    bool operator==(const Landform&) const = default;
};

/// A crater's floor is below 0.
Result<Grid<float>> landformValues(const Landform& landform, const SampleGrid& points,
                                   const Progress& progress);

/// Rises from 0 to 1 across twice the radius, northwards before it is turned. A radial one rises
/// from its rim to its centre.
Grid<float> gradientValues(const Placement& placement, bool radial, const SampleGrid& points);

/// A map that is twice the radius wide.
struct PlacedMap {
    Grid<float> values;  ///< The file's own. Beyond its edge, those of the edge.
    Grid<float> cover;   ///< 1 within it, fading to 0 over `fade` radii outside.
};

PlacedMap placeMap(const SourceMap& map, const Placement& placement, double fade,
                   const SampleGrid& points);

}  // namespace talus
