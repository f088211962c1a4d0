// The tileable textures: see MaterialTexture.

#include "ground/variation.glsl"
#include "post/filtering.glsl"
#include "shared/uniforms.glsl"

uniform sampler2DArray uAlbedos;
uniform sampler2DArray uSurfaces;

// For a pixel that covers `footprint` metres.
float tileMipLevel(float footprint, float tileMetres) {
    return filtered(log2(footprint * float(kTileTexels) / tileMetres));
}

// The ratio to the material's mean colour, and the relief's height from 0 to 1.
vec4 tileAlbedo(float layer, vec2 uv, float mipLevel) {
    return textureLod(uAlbedos, vec3(uv, layer), mipLevel) / vec4(vec3(kTextureMean), 1.0);
}

// The normal's lean along u and v, and factors for roughness and brightness.
vec4 tileSurface(float layer, vec2 uv, float mipLevel) {
    return textureLod(uSurfaces, vec3(uv, layer), mipLevel) *
               vec4(2.0, 2.0, 2.0, 1.0 / kTextureMean) -
           vec4(1.0, 1.0, 0.0, 0.0);
}

// Around 0, with a standard deviation of 0.15.
vec4 variation(vec2 uv, float tileMetres, float footprint) {
    return textureLod(uVariation, uv, tileMipLevel(footprint, tileMetres)) - 0.5;
}
