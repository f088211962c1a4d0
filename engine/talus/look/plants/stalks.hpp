#pragma once

#include "talus/core/hash.hpp"
#include "talus/look/model.hpp"

namespace talus::plant {

/// A clump of grass, flowers, a crop or reeds. Lengths are shares of its height.
struct Stalks {
    int count = 0;
    float radius = 0;
    float width = 0;
    float lean = 0;         ///< How far a tip strays from its root.
    float shortest = 0;     ///< The tallest is 1.
    float headShare = 0;    ///< Of the stalks, which bear an ear or a bloom.
    glm::vec2 headSize{};   ///< Its half width, and its length.
    glm::vec3 footColor{};  ///< Linear, as are the others.
    glm::vec3 tipColor{};
    glm::vec3 headColor{};
};

/// They come lit as blades that light passes through, and need no shadeByLeaves.
void addStalks(Model& model, const Stalks& stalks, Random& random);

}  // namespace talus::plant
