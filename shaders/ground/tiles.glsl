// The tileable textures: see MaterialTexture. Each is read at `uv` in tiles that are `tileMetres`
// wide, for a pixel that covers `footprint` metres.

#include "ground/variation.glsl"
#include "post/filtering.glsl"

float tileMipLevel(float footprint, float tileMetres) {
    return filtered(log2(footprint * float(kTileTexels) / tileMetres));
}

// The ratio to the material's mean colour, and the relief's height from 0 to 1.
vec4 tileAlbedo(int material, vec2 uv, float tileMetres, float footprint) {
    return textureLod(uTiles, vec3(uv, float(kFirstAlbedoTile + material)),
                      tileMipLevel(footprint, tileMetres)) /
           vec4(vec3(kTextureMean), 1.0);
}

// The normal's lean along u and v, and factors for roughness and brightness.
vec4 tileSurface(int layer, vec2 uv, float tileMetres, float footprint) {
    return textureLod(uTiles, vec3(uv, float(kFirstSurfaceTile + layer)),
                      tileMipLevel(footprint, tileMetres)) *
               vec4(2.0, 2.0, 2.0, 1.0 / kTextureMean) -
           vec4(1.0, 1.0, 0.0, 0.0);
}

vec4 variation(vec2 uv, float tileMetres, float footprint) {
    return variationNoise(uv, tileMipLevel(footprint, tileMetres));
}
