#pragma once

#include <glm/vec2.hpp>

#include <array>
#include <numbers>
#include <optional>
#include <string>

namespace talus {

/// The length of the equator in Web Mercator.
constexpr double kWebEquatorMetres = 2 * std::numbers::pi * 6378137;

/// Where a grid lies on Earth.
struct Georeference {
    /// GDAL's affine transform from pixel corner (column, row) to map coordinates.
    std::array<double, 6> transform{0, 1, 0, 0, 0, -1};
    std::string wkt{};  ///< The coordinate system; empty if unknown.

    /// A grid whose pixel positions are the coordinates themselves.
    static Georeference identity(std::string wkt = {}) {
        return {{0, 1, 0, 0, 0, 1}, std::move(wkt)};
    }

    glm::dvec2 mapPosition(glm::dvec2 pixel) const {
        return {transform[0] + pixel.x * transform[1] + pixel.y * transform[2],
                transform[3] + pixel.x * transform[4] + pixel.y * transform[5]};
    }

    glm::dvec2 pixelAt(glm::dvec2 position) const {
        const glm::dvec2 offset = position - glm::dvec2(transform[0], transform[3]);
        return glm::dvec2(transform[5] * offset.x - transform[2] * offset.y,
                          transform[1] * offset.y - transform[4] * offset.x) /
               (transform[1] * transform[5] - transform[2] * transform[4]);
    }

    bool inDegrees() const {
        return wkt.starts_with("GEOG") ||
               (wkt.starts_with("COMPD") && wkt.find("PROJ") == std::string::npos);
    }
    bool rotated() const { return transform[2] != 0 || transform[4] != 0; }

    /// For a grid that starts at this one's sample `first`.
    Georeference from(glm::ivec2 first) const { return resampled(first, {1, 1}); }

    /// For a grid whose first sample is at this one's sample `first`, and whose samples are `step`
    /// of this one's apart.
    Georeference resampled(glm::dvec2 first, glm::dvec2 step) const {
        const glm::dvec2 corner = mapPosition(first + 0.5 - 0.5 * step);
        return {{corner.x, transform[1] * step.x, transform[2] * step.y, corner.y,
                 transform[4] * step.x, transform[5] * step.y},
                wkt};
    }
};

/// How large a grid is and where it lies, north up.
struct Outline {
    glm::ivec2 samples{};
    std::optional<Georeference> place{};
    bool picture = false;  ///< It holds colours, or a map that Talus has made from heights.
    bool eightBit = false;
};

}  // namespace talus
