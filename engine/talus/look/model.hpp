#pragma once

#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <memory>
#include <string>
#include <vector>

#include "talus/core/grid.hpp"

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
        /// u, v and one of `materials`. Without those, the last is a picture of the foliage
        /// texture.
        glm::vec3 texture{};
        float diffused = 0;
    };

    /// A part of one of the user's models. Its pictures repeat, and row 0 is at v = 0.
    struct Material {
        /// In lower case, with an underscore for anything but letters and digits.
        std::string name{};
        /// sRGB and opacity, which the vertices' colours multiply. Null for white.
        std::shared_ptr<const Grid<glm::u8vec4>> color{};
        /// Red points along u, and green against v, as in glTF. It may be null.
        std::shared_ptr<const Grid<glm::u8vec4>> normals{};
        float cutoff = 0;              ///< It has gaps where its opacity is below this.
        std::string missingPicture{};  ///< The colour picture that it names, if that was not found.
    };

    /// The model with fewer triangles.
    struct Level {
        std::vector<std::uint32_t> corners{};  ///< Three of `vertices` for each triangle.
        float error = 0;                       ///< How far it strays, in heights of the model.
    };

    /// The triangles of each material follow each other, here and in every level.
    std::vector<Vertex> vertices;
    std::vector<Material> materials{};  ///< None for a built-in model.
    std::vector<Level> coarser{};       ///< Ever coarser.
    float heightMetres = 1;             ///< As its file has it.
    glm::vec3 pivot{0};                 ///< Where the origin of its file is.

    float radius = 1;      ///< No part is further from its axis.
    float footRadius = 0;  ///< The same for what is solid and near the ground.

    bool hasLeaves() const;
    /// Whether light passes through it there.
    bool isLeaf(const Vertex& vertex) const;

    /// With the normal of its face.
    void addTriangle(glm::vec3 a, glm::vec3 b, glm::vec3 c, glm::vec4 color);

    /// The corners go round it.
    void addQuad(const Vertex& a, const Vertex& b, const Vertex& c, const Vertex& d) {
        vertices.insert(vertices.end(), {a, b, c, a, c, d});
    }
};

/// Measures one of the user's models, and shades it by its leaves.
void finishModel(Model& model);

using Models = std::vector<Model>;

/// Sets the normals and `diffused` by how much light gets in through the leaves.
void shadeByLeaves(Model& model);

}  // namespace talus
