// The only way that shaders reach the terrain's heights. A "sample position" is a fractional column
// and row of the heightmap.

#include "shared/uniforms.glsl"

// The mipmap level of the finest heights. An endless world's sample positions are those of its
// coarsest map, so its insets are the levels below zero.
#ifdef ENDLESS
const float kFinest = -float(kInsetCount);
#else
const float kFinest = 0.0;
#endif

#include "terrain/heightmap.glsl"

vec2 samplePositionOf(vec3 fromEye) {
    return uEyeSample + (fromEye.xz + uEyeOffset) / uCellSize;
}

// For a map that covers the world corner to corner, at any resolution.
vec2 worldUv(vec2 texels, vec2 samplePosition) {
    return (samplePosition / uCells * (texels - 1.0) + 0.5) / texels;
}

vec4 worldMap(sampler2D map, vec2 samplePosition, float mipLevel) {
    return textureLod(map, worldUv(vec2(textureSize(map, 0)), samplePosition), mipLevel);
}

vec3 fromEyeAt(vec2 samplePosition, float height) {
    precise vec2 level = (samplePosition - uEyeSample) * uCellSize - uEyeOffset;
    return vec3(level.x, height - uEye.y, level.y);
}

// The mipmap level whose cells are `footprint` metres wide.
float mipLevelFor(float footprint) {
    return max(log2(footprint / min(uCellSize.x, uCellSize.y)), kFinest);
}
