#pragma once

#include "talus/look/look.hpp"
#include "talus/look/shading/look_images.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// A material that has the user's texture.
struct OwnLayer {
    int material = 0;
    std::shared_ptr<const TextureSet> set{};
    Material pattern{};  ///< Gives the colour, if the set has none.

    bool operator==(const OwnLayer&) const = default;
};

/// In the order of the layers that shaders read.
std::vector<OwnLayer> ownLayersOf(const GroundOptions& ground, const LookImages& images);

/// The most metres by which the sea's mesh can stand above or below the still level.
double waveReachOf(const WaterOptions& water);

/// The uniforms of the ground, the water and the clouds at `time` seconds. The renderer adds those
/// of the mesh and the light.
glsl::Scene sceneOf(const SceneLook& look, const LookImages& images, const Terrain& terrain,
                    double time);

/// The water and the roads at a fractional column and row, for a pixel of `footprint` metres.
glsl::Scene::Nearby nearbyAt(glsl::Scene& scene, const Terrain& terrain, glm::dvec2 sample,
                             float footprint);

}  // namespace talus
