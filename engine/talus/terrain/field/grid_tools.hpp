#pragma once

#include <glm/vec2.hpp>

#include "talus/core/grid.hpp"

namespace talus {

/// The column and the row of the sample at this index.
template <class T>
glm::ivec2 placeIn(const Grid<T>& grid, std::size_t index) {
    return {index % grid.columns(), index / grid.columns()};
}

template <class Visit>
void forEachOnEdge(const Grid<float>& grid, Visit visit) {
    const glm::ivec2 last(grid.columns() - 1, grid.rows() - 1);
    for (int row = 0; row <= last.y; ++row) {
        for (int column = 0; column <= last.x; column += row == 0 || row == last.y ? 1 : last.x)
            visit(column, row);
    }
}

/// Gives each sample on the edge the value of the nearest one inside.
inline void continueToEdge(Grid<float>& grid) {
    forEachOnEdge(grid, [&](int column, int row) {
        grid(column, row) = grid(std::max(std::min(column, grid.columns() - 2), 1),
                                 std::max(std::min(row, grid.rows() - 2), 1));
    });
}

/// The value that would be at `rank` if they were sorted. It reorders them.
template <class Values>
auto valueOfRank(Values& values, std::ptrdiff_t rank) {
    std::ranges::nth_element(values, values.begin() + rank);
    return values.begin()[rank];
}

}  // namespace talus
