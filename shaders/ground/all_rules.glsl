// The rules of materials, in the order that a shader needs them.

// clang-format off
#include "shared/uniforms.glsl"
#include "shared/added_materials.glsl"
#include "shared/biome_rules.glsl"
#include "shared/landform_rules.glsl"
#include "shared/shading_point.glsl"
#include "shared/nearby_rules.glsl"
#include "shared/ground_tints.glsl"
#include "shared/material_rules.glsl"
// clang-format on
