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

// The heights on either side of a point, along x and z, and the metres between them.
struct Cross {
    vec2 before;
    vec2 after;
    vec2 span;
};

#include "terrain/heightmap.glsl"

// The 4-sample cross filter: the slope between the neighbours on either side, along each axis. It
// reads the heightmap and not the mesh, so lighting does not change with the tessellation level.
vec3 normalOf(Cross around) {
    vec2 rise = (around.after - around.before) / around.span;
    return normalize(vec3(-rise.x, 1.0, -rise.y));
}

vec3 normalAt(vec2 samplePosition, float mipLevel) {
    return normalOf(crossAt(samplePosition, mipLevel));
}

// The rise per metre before a point of this height along x and z, and then after it.
vec4 sideSlopes(Cross around, float height) {
    return 2.0 * vec4(height - around.before, around.after - height) / around.span.xyxy;
}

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
