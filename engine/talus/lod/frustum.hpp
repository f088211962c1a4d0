#pragma once

#include <glm/glm.hpp>

#include <algorithm>
#include <span>

namespace talus {

/// Whether a box has any part inside all of `planes`. It may say yes to one just outside a corner.
inline bool reachesInside(std::span<const glm::vec4> planes, glm::dvec3 low, glm::dvec3 high) {
    return std::ranges::all_of(planes, [&](const glm::vec4& plane) {
        const glm::dvec3 normal(plane);
        const glm::dvec3 furthest = glm::mix(low, high, glm::greaterThan(normal, glm::dvec3(0)));
        return glm::dot(normal, furthest) + plane.w >= 0;
    });
}

}  // namespace talus
