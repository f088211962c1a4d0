#pragma once

#include <glm/glm.hpp>

#include "talus/core/shared_counts.hpp"

/// The shader files that also compile as C++, so that exports and queries agree with the picture.
namespace talus::glsl {

using namespace glm;

#include "shaders/shared/added_materials.glsl"
#include "shaders/shared/biome_rules.glsl"
#include "shaders/shared/landform_rules.glsl"
#include "shaders/shared/plant_rules.glsl"
#include "shaders/shared/uniforms.glsl"
// After the constants that it uses.
#include "shaders/shared/phase.glsl"

/// The shaders' functions of the scene become members, and see its uniforms as fields.
struct Scene : SceneUniforms {
#include "shaders/shared/shading_point.glsl"
// After the types that they use.
#include "shaders/shared/ground_tints.glsl"
#include "shaders/shared/material_rules.glsl"
#include "shaders/shared/nearby_rules.glsl"
#include "shaders/shared/surroundings.glsl"
#include "shaders/shared/waves.glsl"
};

}  // namespace talus::glsl
