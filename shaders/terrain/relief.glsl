// The rules of relief, with what they need on a GPU.

#include "ground/all_rules.glsl"
#include "terrain/heights.glsl"

uniform sampler2DArray uReliefHeights;

float reliefHeight(int pattern, vec2 uv, float mipLevel) {
    return textureLod(uReliefHeights, vec3(uv, float(pattern)), mipLevel).r;
}

float finestCell() {
    return uCellSize.x * exp2(kFinest);
}

#include "shared/relief_rules.glsl"
