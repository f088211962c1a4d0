#pragma once

#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <vector>

namespace talus {

/// Loose triangles, one unit tall and standing on the origin with +y up.
struct Model {
    struct Vertex {
        glm::vec3 position{};
        /// The share of a sun in direction s that it catches is `diffused + dot(normal, s)`. So a
        /// normal is shorter where the model shades itself, and a leaf's points to the open sky.
        glm::vec3 normal{};
        glm::vec4
            color{};  ///< Linear. Alpha is how far the colour of leaves or rock multiplies it.
        glm::vec3 texture{};  ///< u, v and a picture of the foliage texture.
        float diffused = 0;
    };

    std::vector<Vertex> vertices;

    /// With the normal of its face.
    void addTriangle(glm::vec3 a, glm::vec3 b, glm::vec3 c, glm::vec4 color);

    /// The corners go round it.
    void addQuad(const Vertex& a, const Vertex& b, const Vertex& c, const Vertex& d) {
        vertices.insert(vertices.end(), {a, b, c, a, c, d});
    }
};

/// Sets the normals and `diffused` by how much light gets in through the leaves.
void shadeByLeaves(Model& model);

}  // namespace talus
