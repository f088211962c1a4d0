#pragma once

#include "talus/terrain/features.hpp"

namespace talus {

/// A flat face of a bridge or a tunnel.
struct StructureFace {
    std::array<glm::dvec3, 4> corners{};  ///< In the world, and anticlockwise from the front.
    glm::vec3 color{};                    ///< Linear.

    glm::vec3 normal() const;
};

/// The decks, parapets and piers of the bridges, and the portals of the tunnels.
std::vector<StructureFace> structuresOf(const Roads& roads, const Heightfield& land);

}  // namespace talus
