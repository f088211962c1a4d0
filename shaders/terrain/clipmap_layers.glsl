// Which of an endless or streamed world's maps holds a point, and where.

#include "shared/uniforms.glsl"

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

vec2 positionInLayer(vec2 samplePosition, int layer) {
    vec2 centre = 0.5 * uCells;
    for (int i = 0; i < kInsetCount; ++i) centre = layer == i + 1 ? uInsets[i].xy : centre;
    return (samplePosition - centre) * float(1 << layer) + 0.5 * uCells;
}
