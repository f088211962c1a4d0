#pragma once

#include <optional>

#include "talus/graph/node.hpp"

namespace talus {

/// The settings that put a node somewhere on the land. It points into the node.
struct Handles {
    double* x = nullptr;
    double* z = nullptr;
    double* radius = nullptr;
    double* angle = nullptr;  ///< Null if it does not turn.

    glm::dvec2 centre() const { return {*x, *z}; }

    /// Each keeps the value within its setting's range.
    void moveTo(glm::dvec2 place) const;
    void resize(double metres) const;
};

/// Empty unless it has the settings `x`, `z` and `radius`, and they are in use if that is asked
/// for.
std::optional<Handles> handlesOf(Node& node, bool onlyInUse = true);

/// The setting `points` of a node that follows a path; null for any other.
std::string* pathOf(Node& node);

/// The setting `ways` of a node that holds many lines; null for any other.
std::string* waysOf(Node& node);

}  // namespace talus
