#pragma once

#include "talus/core/color.hpp"
#include "talus/look/look.hpp"
#include "talus/terrain/terrain.hpp"

/// The land as a map: from straight above, north up, with its true heights.
namespace talus {

/// Topographic is the other three together.
enum class MapStyle : std::uint8_t { Topographic, Hypsometric, Contours, Hillshade };
inline constexpr auto kMapStyleNames =
    choices("topographic", "hypsometric", "contours", "hillshade");

/// What a map's colours and lines mean.
struct MapKey {
    HeightRange range{};  ///< Metres.
    std::optional<float> seaLevel{};
    double contourInterval = 0;  ///< Metres. Every fifth line is heavier.
    float usualSlope = 1;        ///< Which the shading is scaled to.

    Color tintAt(float height) const;
};

struct DrawnMap {
    Grid<Color> pixels;
    MapKey key;
};

/// The largest picture of the land's own shape that fits in `room` pixels.
DrawnMap drawMap(const Terrain& terrain, const SeaOptions& sea, MapStyle style, glm::ivec2 room);

/// The key of a plan with pixels of that size.
MapKey planKey(const Terrain& terrain, const SeaOptions& sea, double metresPerPixel);

/// A plan is the topographic map of any part of the land, with the coast, the paint and the graph's
/// colours. `corner` is world x and z of its first pixel's centre. Parts that have one key join up.
Grid<Color> drawPlan(const Terrain& terrain, const MapKey& key, glm::dvec2 corner,
                     double metresPerPixel, glm::ivec2 pixels);

/// The nearest of 1, 2 and 5 times a power of ten that is at least `value`.
double roundFigure(double value);

}  // namespace talus
