#pragma once

#include <glm/vec2.hpp>

#include "talus/core/grid.hpp"
#include "talus/core/shared_counts.hpp"

/// Patterns that wrap around, from which the built-in textures are made.
namespace talus::tile {

constexpr int kSize = glsl::kTileTexels;

template <class T>
T& wrapped(Grid<T>& grid, int x, int y) {
    return grid(x & (grid.columns() - 1), y & (grid.rows() - 1));
}

template <class T>
const T& wrapped(const Grid<T>& grid, int x, int y) {
    return grid(x & (grid.columns() - 1), y & (grid.rows() - 1));
}

/// Fractal noise with mean 0 and standard deviation 1. The coarsest octave has `cells` (a power of
/// two) across the tile, and each finer one is `persistence` times as strong.
Grid<float> noise(int seed, int cells, float persistence);

/// A point's place in a cellular pattern, in cells.
struct Cell {
    glm::vec2 fromCentre{};
    float toBorder = 0;
    int id = 0;
};

/// Irregular cells, `count` of them along each axis of the tile.
class Cells {
public:
    Cells(int seed, glm::ivec2 count);

    Cell at(glm::vec2 texel) const;

private:
    Grid<glm::vec2> centres_;
};

}  // namespace talus::tile
