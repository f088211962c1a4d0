#pragma once

#include <glm/vec2.hpp>

namespace talus {

/// A rectangle of points on a regular lattice over the world. A point's position depends only on
/// its lattice index, so overlapping rectangles of one lattice agree to the last bit.
struct SampleGrid {
    glm::dvec2 origin{};   ///< World x and z of lattice point (0, 0), in metres.
    glm::dvec2 spacing{};  ///< Metres between points.
    glm::ivec2 samples{};  ///< Columns and rows in the rectangle.
    glm::ivec2 first{};    ///< Lattice index of its north-west point.

    /// Covers a world of `size` metres, centred on the origin, corner to corner.
    static SampleGrid covering(glm::dvec2 size, glm::ivec2 samples) {
        return {-0.5 * size, size / glm::dvec2(samples - 1), samples};
    }

    /// World x (axis 0) of a column, or z (axis 1) of a row.
    double along(int axis, int index) const {
        return origin[axis] + (first[axis] + index) * spacing[axis];
    }

    glm::dvec2 at(int column, int row) const { return {along(0, column), along(1, row)}; }
};

}  // namespace talus
