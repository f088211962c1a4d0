// The user's textures, and the map of where the added materials lie: see OwnMaterials.

#include "shared/uniforms.glsl"
// After the counts that it uses.
#include "shared/added_materials.glsl"
#include "terrain/world_maps.glsl"

uniform sampler2DArray uOwnColors;
uniform sampler2DArray uOwnSurfaces;
uniform sampler2DArray uControlMap;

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

Added addedAt(vec2 samplePosition, float footprint) {
    if (!has(kOwnMaterials)) return noAdded();
    LevelPoint point = levelPointOf(samplePosition, footprint);
    ivec2 last = textureSize(uControlMap, 0).xy - 1;
    vec2 at = clamp(point.samplePosition / uCells, 0.0, 1.0) * vec2(last);
    ivec2 low = ivec2(at);
    ivec2 high = min(low + 1, last);
    return strongestAdded(texelFetch(uControlMap, ivec3(low, point.level), 0),
                          texelFetch(uControlMap, ivec3(high.x, low.y, point.level), 0),
                          texelFetch(uControlMap, ivec3(low.x, high.y, point.level), 0),
                          texelFetch(uControlMap, ivec3(high, point.level), 0), at - vec2(low));
}
