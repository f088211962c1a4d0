#pragma once

#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include <optional>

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

}  // namespace talus
