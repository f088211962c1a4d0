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

    Color tintAt(float height) const;
};

struct DrawnMap {
    Grid<Color> pixels;
    MapKey key;
};

/// The largest picture of the land's own shape that fits in `room` pixels.
DrawnMap drawMap(const Terrain& terrain, const SeaOptions& sea, MapStyle style, glm::ivec2 room);

/// The nearest of 1, 2 and 5 times a power of ten that is at least `value`.
double roundFigure(double value);

}  // namespace talus
