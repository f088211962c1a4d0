#pragma once

#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include <optional>

#include "talus/core/grid.hpp"

namespace talus {

/// A rectangle of samples within a grid.
struct Window {
    glm::ivec2 first{};
    glm::ivec2 samples{};

    glm::ivec2 last() const { return first + samples - 1; }
    bool operator==(const Window&) const = default;
};

/// The smallest window that holds both.
inline Window spanning(const std::optional<Window>& a, Window b) {
    if (!a) return b;
    const glm::ivec2 first = glm::min(a->first, b.first);
    return {first, glm::max(a->last(), b.last()) - first + 1};
}

/// The samples that are in both. It has none if they don't meet.
inline Window overlapOf(Window a, Window b) {
    const glm::ivec2 first = glm::max(a.first, b.first);
    return {first, glm::max(glm::min(a.last(), b.last()) - first + 1, 0)};
}

template <class T>
Grid<T> cropped(const Grid<T>& grid, Window window) {
    Grid<T> part(window.samples.x, window.samples.y);
    for (int row = 0; row < window.samples.y; ++row)
        std::copy_n(&grid(window.first.x, window.first.y + row), window.samples.x, &part(0, row));
    return part;
}

}  // namespace talus
