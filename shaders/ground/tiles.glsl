// The tileable textures: see MaterialTexture. Each is read at `uv` in tiles that are `tileMetres`
// wide, for a pixel that covers `footprint` metres.

#include "ground/variation.glsl"
#include "post/filtering.glsl"

float tileMipLevel(float footprint, float tileMetres) {
    return filtered(log2(footprint * float(kTileTexels) / tileMetres));
}

vec4 tileTexel(int layer, vec2 uv, float tileMetres, float footprint) {
    return textureLod(uTiles, vec3(uv, float(layer)), tileMipLevel(footprint, tileMetres));
}

// A GPU filters along the two sides of a slanting `pixel`, which are in metres.
vec4 tileTexel(int layer, vec2 uv, float tileMetres, float footprint, vec4 pixel) {
#ifdef ANISOTROPIC
    return textureGrad(uTiles, vec3(uv, float(layer)), pixel.xy / tileMetres,
                       pixel.zw / tileMetres);
#else
    return tileTexel(layer, uv, tileMetres, footprint);
#endif
}

// The ratio to the material's mean colour, and the relief's height from 0 to 1.
vec4 albedoIn(vec4 texel) {
    return texel / vec4(vec3(kTextureMean), 1.0);
}

vec4 tileAlbedo(int material, vec2 uv, float tileMetres, float footprint) {
    return albedoIn(tileTexel(kFirstAlbedoTile + material, uv, tileMetres, footprint));
}

vec4 tileAlbedo(int material, vec2 uv, float tileMetres, float footprint, vec4 pixel) {
    return albedoIn(tileTexel(kFirstAlbedoTile + material, uv, tileMetres, footprint, pixel));
}

// The normal's lean along u and v, and factors for roughness and brightness.
vec4 surfaceIn(vec4 texel) {
    return texel * vec4(2.0, 2.0, 2.0, 1.0 / kTextureMean) - vec4(1.0, 1.0, 0.0, 0.0);
}

vec4 tileSurface(int layer, vec2 uv, float tileMetres, float footprint) {
    return surfaceIn(tileTexel(kFirstSurfaceTile + layer, uv, tileMetres, footprint));
}

vec4 tileSurface(int layer, vec2 uv, float tileMetres, float footprint, vec4 pixel) {
    return surfaceIn(tileTexel(kFirstSurfaceTile + layer, uv, tileMetres, footprint, pixel));
}

vec4 variation(vec2 uv, float tileMetres, float footprint) {
    return variationNoise(uv, tileMipLevel(footprint, tileMetres));
}
