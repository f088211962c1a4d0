// Heights at and around a sample position. Included by heights.glsl.

// GPUs filter in 256 steps a cell, which shows as blocks on steep ground nearby. So the finest
// heights are blended here, from the four corners of the cell, in textureGather's order.
float blendCorners(vec4 corners, vec2 within) {
    precise vec2 edges = corners.wx + within.x * (corners.zy - corners.wx);
    precise float height = edges.x + within.y * (edges.y - edges.x);
    return height;
}

#ifdef ENDLESS
#include "terrain/clipmap.glsl"
#else
uniform sampler2D uHeights;

float heightAt(vec2 samplePosition, float mipLevel) {
    return textureLod(uHeights, (samplePosition + 0.5) / uSamples, mipLevel).r;
}

float finestHeightAt(vec2 samplePosition) {
    vec2 cell = floor(samplePosition);
    return blendCorners(textureGather(uHeights, (cell + 1.0) / uSamples), samplePosition - cell);
}
#endif

Cross crossAt(vec2 samplePosition, float mipLevel) {
#ifdef ENDLESS
    mipLevel = clipmapLevel(samplePosition, mipLevel);
#endif
    float reach = exp2(mipLevel);
    // A mipmap has no data outside its outermost texel centres.
    vec2 margin = min(vec2(max(0.5 * reach - 0.5, 0.0)), 0.25 * uCells);
    vec2 centre = clamp(samplePosition, margin, uCells - margin);
    vec2 low = max(centre - reach, margin);
    vec2 high = min(centre + reach, uCells - margin);
    float west = heightAt(vec2(low.x, centre.y), mipLevel);
    float east = heightAt(vec2(high.x, centre.y), mipLevel);
    float north = heightAt(vec2(centre.x, low.y), mipLevel);
    float south = heightAt(vec2(centre.x, high.y), mipLevel);
    return Cross(vec2(west, north), vec2(east, south), (high - low) * uCellSize);
}
