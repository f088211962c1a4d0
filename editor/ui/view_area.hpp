#pragma once

#include <glm/vec2.hpp>

namespace talus {

/// The part of the window that shows the terrain, in window coordinates.
struct ViewArea {
    glm::dvec2 corner{};
    glm::dvec2 size{16, 9};

    double aspect() const { return size.x / size.y; }

    /// A window position as -1..1 across the view, +y up.
    glm::dvec2 normalised(glm::dvec2 at) const {
        return ((at - corner) / size * 2.0 - 1.0) * glm::dvec2(1, -1);
    }
};

}  // namespace talus
