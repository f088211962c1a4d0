// The array of tiled textures, and its noise.

#include "shared/uniforms.glsl"

uniform sampler2DArray uTiles;

// Four unrelated tileable noises around 0, with a standard deviation of 0.15: see
// generateVariation.
vec4 variationNoise(vec2 uv, float mipLevel) {
    return textureLod(uTiles, vec3(uv, float(kVariationTile)), mipLevel) - 0.5;
}
