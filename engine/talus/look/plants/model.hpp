#pragma once

#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <cstdint>
#include <vector>

namespace talus {

/// Loose triangles, one unit tall and standing on the origin with +y up.
struct Model {
    struct Vertex {
        glm::vec3 position{};
        glm::vec3 normal{};
        glm::vec4 color{};  ///< Linear. Alpha is how far an instance's tint multiplies it.
    };

    std::vector<Vertex> vertices;

    /// With the normal of its face.
    void addTriangle(glm::vec3 a, glm::vec3 b, glm::vec3 c, glm::vec4 color);
};

enum class Prop : std::uint8_t { Conifer, Broadleaf, Rock };
constexpr int kPropCount = 3;

Model generateModel(Prop prop);

}  // namespace talus
