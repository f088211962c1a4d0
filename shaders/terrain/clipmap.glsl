// The heights of an endless world: maps of the same size, each twice as fine as the one before
// (Losasso and Hoppe, "Geometry Clipmaps", 2004). Included by heightmap.glsl.

uniform sampler2DArray uHeights;

// The finest level that may be used at a point, if no finer than `mipLevel`. It depends smoothly on
// the distance from the camera, so replacing a map with one centred elsewhere changes nothing. Only
// if streaming falls behind does a map's real edge come into it.
float clipmapLevel(vec2 samplePosition, float mipLevel) {
    vec2 fromFocus = abs(samplePosition - uInsetFocus);
    float level = 0.0;
    float coarserUsable = 1.0;
    float halfWidth = 0.5 * uCells.x;
    for (int i = 0; i < ROLLED(kInsetCount); ++i) {
        halfWidth *= 0.5;
        vec2 offCentre =
            max(fromFocus, abs(samplePosition - uInsets[i].xy) - kInsetSlack * halfWidth);
        coarserUsable *= 1.0 - smoothstep(0.6, 0.78, max(offCentre.x, offCentre.y) / halfWidth);
        level -= coarserUsable;
    }
    return clamp(mipLevel, level, 0.0);
}

float layerHeight(vec2 samplePosition, int layer) {
    vec2 centre = 0.5 * uCells;
    for (int i = 0; i < kInsetCount; ++i) centre = layer == i + 1 ? uInsets[i].xy : centre;
    vec2 inLayer = (samplePosition - centre) * float(1 << layer) + 0.5 * uCells;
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
