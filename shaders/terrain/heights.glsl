// The only way that shaders reach the terrain's heights. A "sample position" is a fractional column
// and row of the heightmap.

#include "shared/uniforms.glsl"

// The mipmap level of the finest heights. An endless world's sample positions are those of its
// coarsest map, so its insets are the levels below zero.
#ifdef ENDLESS
const float kFinest = -4.0;
#else
const float kFinest = 0.0;
#endif

#if defined(SHADER_NOISE)
#include "study/shader_heights.glsl"
#elif defined(ENDLESS)
#include "terrain/clipmap.glsl"
#else
uniform sampler2D uHeights;

float heightAt(vec2 samplePosition, float mipLevel) {
    return textureLod(uHeights, (samplePosition + 0.5) / uSamples, mipLevel).r;
}
#endif

vec2 samplePositionOf(vec3 fromEye) {
    return uEyeSample + (fromEye.xz + uEyeOffset) / uCellSize;
}

vec3 fromEyeAt(vec2 samplePosition, float height) {
    precise vec2 level = (samplePosition - uEyeSample) * uCellSize - uEyeOffset;
    return vec3(level.x, height - uEye.y, level.y);
}

// The mipmap level whose cells are `footprint` metres wide.
float mipLevelFor(float footprint) {
    return max(log2(footprint / min(uCellSize.x, uCellSize.y)), kFinest);
}

// The 4-sample cross filter: the slope between the neighbours on either side, along each axis. It
// reads the heightmap and not the mesh, so lighting does not change with the tessellation level.
vec3 normalAt(vec2 samplePosition, float mipLevel) {
#if defined(SHADER_NOISE)
    vec3 ground = noiseGroundAt(samplePosition);
    return normalize(vec3(-ground.y, 1.0, -ground.z));
#elif defined(ENDLESS)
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
    vec2 rise = vec2(east - west, south - north) / ((high - low) * uCellSize);
    return normalize(vec3(-rise.x, 1.0, -rise.y));
}
