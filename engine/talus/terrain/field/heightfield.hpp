#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>

#include "talus/core/grid.hpp"

namespace talus {

/// The most samples along one side of any map.
constexpr int kMaxSide = 32769;

struct HeightRange {
    float min = std::numeric_limits<float>::infinity();
    float max = -std::numeric_limits<float>::infinity();

    float span() const { return max - min; }

    /// NaN is ignored.
    void include(float value) {
        min = value < min ? value : min;
        max = value > max ? value : max;
    }

    void include(HeightRange other) {
        min = std::min(min, other.min);
        max = std::max(max, other.max);
    }
};

HeightRange rangeOf(std::span<const float> values);
HeightRange rangeOf(const Grid<float>& grid);

/// The value that would be at `rank` if they were sorted.
float valueOfRankIn(const Grid<float>& grid, std::size_t rank);

/// Interpolates at a fractional column and row, clamped to the grid.
template <class Value = double, class T>
Value bilinear(const Grid<T>& grid, glm::dvec2 at) {
    const double x = std::clamp(at.x, 0.0, grid.columns() - 1.0);
    const double y = std::clamp(at.y, 0.0, grid.rows() - 1.0);
    const int left = static_cast<int>(x);
    const int top = static_cast<int>(y);
    const T* north = &grid(left, top);
    const T* south = top + 1 < grid.rows() ? north + grid.columns() : north;
    const int right = left + 1 < grid.columns() ? 1 : 0;
    // Maps of marks and paint are blank nearly everywhere.
    if constexpr (std::is_same_v<T, glm::vec<4, std::uint8_t>>) {
        const auto word = [](T texel) { return std::bit_cast<std::uint32_t>(texel); };
        if (word(*north) == word(north[right]) && word(*north) == word(*south) &&
            word(*north) == word(south[right]))
            return Value(*north);
    }
    const auto across = [&](const T* row) {
        const Value first(*row);
        return first + (x - left) * (Value(row[right]) - first);
    };
    const Value above = across(north);
    return above + (y - top) * (across(south) - above);
}

/// Rise per metre along x and z from the 4-sample cross filter, one-sided on the edges.
glm::vec2 gradientOf(const Grid<float>& metres, glm::dvec2 cellSize, int column, int row);

/// The same for a whole row, which is several times quicker.
void gradientsOf(const Grid<float>& metres, glm::dvec2 cellSize, int row, std::span<float> alongX,
                 std::span<float> alongZ);

/// The length of every sample's gradient.
Grid<float> slopesOf(const Grid<float>& metres, glm::dvec2 cellSize);

/// Heights in metres on the corners of a regular grid. +x is east and +z is
/// south, so row 0 is the northern edge. Between samples the surface is bilinear.
struct Heightfield {
    Grid<float> metres;
    glm::dvec2 size{};    ///< Metres from the first sample to the last, along x and z.
    glm::dvec2 centre{};  ///< Not zero for a part of a larger world.

    glm::ivec2 samples() const { return {metres.columns(), metres.rows()}; }
    glm::dvec2 cellSize() const { return size / glm::dvec2(samples() - 1); }

    float meanCell() const { return static_cast<float>(std::sqrt(cellSize().x * cellSize().y)); }

    /// Converts between world (x, z) and fractional (column, row).
    glm::dvec2 sampleAt(glm::dvec2 world) const {
        return (world - centre + 0.5 * size) / cellSize();
    }
    glm::dvec2 worldAt(glm::dvec2 sample) const {
        return sample * cellSize() - 0.5 * size + centre;
    }

    /// Outside the map, the nearest on its edge.
    glm::ivec2 nearestSample(glm::dvec2 world) const;

    /// Metres from a point to the map's edge; 0 inside it.
    double distanceOutside(glm::dvec2 world) const;
    bool contains(glm::dvec2 world) const { return distanceOutside(world) == 0; }

    /// Outside the map, the height of the nearest edge.
    double heightAt(glm::dvec2 world) const { return bilinear(metres, sampleAt(world)); }

    glm::vec2 gradient(int column, int row) const {
        return gradientOf(metres, cellSize(), column, row);
    }

    glm::vec3 normal(int column, int row) const;

    /// The distance along a unit `direction` to where the ray first meets the ground.
    std::optional<double> intersect(glm::dvec3 origin, glm::dvec3 direction) const;

    /// How far along a ray it starts and stops being over the map. Nothing if it never is.
    std::optional<glm::dvec2> spanOver(glm::dvec3 origin, glm::dvec3 direction) const;
};

}  // namespace talus
