// The rules of relief, with what they need on a GPU.

#include "shared/biome_rules.glsl"
#include "terrain/heights.glsl"
// After the uniforms and biome rules that they use.
#include "shared/added_materials.glsl"
#include "shared/landform_rules.glsl"
#include "shared/material_rules.glsl"

uniform sampler2DArray uReliefHeights;

float reliefHeight(int pattern, vec2 uv, float mipLevel) {
    return textureLod(uReliefHeights, vec3(uv, float(pattern)), mipLevel).r;
}

float finestCell() {
    return uCellSize.x * exp2(kFinest);
}

#include "shared/relief_rules.glsl"
