// The heights of an endless world: maps of the same size, each twice as fine as the one before
// (Losasso and Hoppe, "Geometry Clipmaps", 2004). Included by heightmap.glsl.

#include "terrain/clipmap_layers.glsl"

uniform sampler2DArray uHeights;

float layerHeight(vec2 samplePosition, int layer) {
    vec2 inLayer = positionInLayer(samplePosition, layer);
    vec2 cell = floor(inLayer);
    return blendCorners(textureGather(uHeights, vec3((cell + 1.0) / uSamples, float(layer))),
                        inLayer - cell);
}

float heightAt(vec2 samplePosition, float mipLevel) {
    KEEP_APART(0.0);
    float fineness = -clipmapLevel(samplePosition, mipLevel);
    int layer = min(int(fineness), kInsetCount - 1);
    return mix(layerHeight(samplePosition, layer), layerHeight(samplePosition, layer + 1),
               fineness - float(layer));
}

float finestHeightAt(vec2 samplePosition) {
    return heightAt(samplePosition, kFinest);
}
