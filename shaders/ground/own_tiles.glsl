// The user's textures: see OwnMaterials.

#include "post/filtering.glsl"

uniform sampler2DArray uOwnColors;
uniform sampler2DArray uOwnSurfaces;

// A GPU filters anisotropically. A software driver takes the level for the pixel's area.
vec4 ownLayerAt(sampler2DArray layers, int material, vec2 uv, vec4 pixel) {
    vec4 about = uMaterialTextures[material];
    vec4 tiles = pixel * vec2(1.0, about.z).xyxy / uMaterialColors[material].w;
    vec3 at = vec3(uv, max(about.x, 0.0));
#if defined(SOFTWARE) || defined(VERTEX_STAGE)
    float texels = float(textureSize(layers, 0).x) * sqrt(length(tiles.xy) * length(tiles.zw));
    return textureLod(layers, at, filtered(log2(texels)));
#else
    return textureGrad(layers, at, tiles.xy, tiles.zw);
#endif
}

vec4 ownColor(int material, vec2 uv, vec4 pixel) {
    return ownLayerAt(uOwnColors, material, uv, pixel);
}

// See TextureSet::surface.
vec4 ownSurface(int material, vec2 uv, vec4 pixel) {
    return ownLayerAt(uOwnSurfaces, material, uv, pixel);
}

#include "shared/own_textures.glsl"
