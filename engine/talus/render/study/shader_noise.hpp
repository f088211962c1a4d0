#pragma once

#include <glm/vec4.hpp>

#include "talus/graph/evaluation/terrain_builder.hpp"

namespace talus {

/// Perlin terrain that shaders evaluate themselves, and the same code on the CPU.
struct ShaderNoise {
    /// The arguments of noiseGround in `shaders/study/perlin.glsl`.
    glm::vec4 shape{0.001F, 0.5F, 2, 1};
    glm::vec4 scales{};
    int seed = 0;

    static ShaderNoise of(const TerrainOptions& options);

    /// The table of gradients that the shaders need.
    static Grid<glm::vec2> gradients();

    /// The height in metres at world x and z, then its rise along each.
    glm::vec3 at(glm::vec2 world) const;

    /// The ground near a point, in the cells of `map`.
    Terrain groundAround(glm::dvec2 world, const Heightfield& map) const;

    bool operator==(const ShaderNoise&) const = default;
};

}  // namespace talus
