#pragma once

#include <glm/common.hpp>
#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/vec3.hpp>

#include <cstdint>

#include "talus/core/color.hpp"
#include "talus/core/grid.hpp"
#include "talus/look/materials.hpp"

namespace talus {

/// A tileable surface, ready for the GPU.
struct MaterialTexture {
    /// Linear colour over the texture's mean colour, with kTextureMean standing for 1, so that a
    /// material's colour setting is what it averages to from afar. Alpha is relief height.
    Grid<glm::u8vec4> albedo;
    /// The normal's x and y (rightwards and towards later rows), a roughness factor of 0..2,
    /// and the albedo's brightness, so that distant relief needs only this texture.
    Grid<glm::u8vec4> surface;
};

/// One texel before packing.
struct SurfacePoint {
    glm::vec3 albedo{1};  ///< Linear; only its ratio to the mean matters.
    float height = 0;     ///< In texel widths.
    float roughness = 1;
};

/// From 0..1, clamped.
inline glm::u8vec4 bytesOf(glm::vec4 unit) {
    return glm::clamp(unit, 0.0F, 1.0F) * 255.0F + 0.5F;
}

/// A texel of a surface as one of a normal map, both from 0 to 1. Green is up the picture
/// for OpenGL, and down it for DirectX.
glm::vec3 normalTexel(glm::vec4 surface, bool greenIsUp);

glm::vec3 linearFrom(Color color);
Color colorFrom(glm::vec3 linear);

/// Derives normals from the heights, and packs.
MaterialTexture packTexture(const Grid<SurfacePoint>& points);

MaterialTexture generateTexture(Material material);

/// Wind ripples on water; only the normals mean anything.
MaterialTexture generateRipples();

/// Four unrelated tileable noises around 0.5, which vary the land over hundreds of metres.
Grid<glm::u8vec4> generateVariation();

}  // namespace talus
