#pragma once

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include <optional>

#include "talus/core/camera.hpp"

namespace talus {

/// The part of the window that shows the terrain, in window coordinates.
struct ViewArea {
    glm::dvec2 corner{};
    glm::dvec2 size{16, 9};

    double aspect() const { return size.x / size.y; }

    bool contains(glm::dvec2 at) const {
        return at.x > corner.x && at.y > corner.y && at.x < corner.x + size.x &&
               at.y < corner.y + size.y;
    }

    /// Where a point of the world is in the window. Empty if it is behind the camera.
    std::optional<glm::dvec2> project(glm::dvec3 point, const Camera& camera) const {
        const glm::dvec3 offset = point - camera.position;
        const double depth = glm::dot(offset, camera.forward());
        if (depth < 0.1) return std::nullopt;
        const glm::dvec2 across(glm::dot(offset, camera.right()), -glm::dot(offset, camera.up()));
        return corner + size / 2.0 + across * camera.focalLength(static_cast<int>(size.y)) / depth;
    }

    /// A window position as -1..1 across the view, +y up.
    glm::dvec2 normalised(glm::dvec2 at) const {
        return ((at - corner) / size * 2.0 - 1.0) * glm::dvec2(1, -1);
    }
};

}  // namespace talus
