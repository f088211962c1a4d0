#pragma once

#include "talus/look/look.hpp"
#include "talus/look/shading/look_images.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// The uniforms of the ground, the water and the clouds at `time` seconds. The renderer adds those
/// of the mesh and the light.
glsl::Scene sceneOf(const SceneLook& look, const LookImages& images, const Terrain& terrain,
                    double time);

/// The water and the roads at a fractional column and row, for a pixel of `footprint` metres.
glsl::Scene::Nearby nearbyAt(glsl::Scene& scene, const Terrain& terrain, glm::dvec2 sample,
                             float footprint);

}  // namespace talus
