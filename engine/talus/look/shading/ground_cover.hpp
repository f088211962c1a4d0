#pragma once

#include "talus/look/shading/added_materials.hpp"
#include "talus/look/shading/scene_uniforms.hpp"
#include "talus/look/textures/tile_patterns.hpp"

namespace talus {

/// The weight of any material, built in or added.
float weightOf(const glsl::Scene::Cover& cover, int material);
std::array<float, kMostMaterials> weightsOf(const glsl::Scene::Cover& cover);

/// What covers the ground, by the shaders' own rules.
class GroundCover {
public:
    GroundCover(Terrain terrain, const SceneLook& look, const LookImages& images);

    /// Each material's weight and the unlit linear colour at one sample of the heights.
    glsl::Scene::Cover at(int column, int row) const;

    /// The same anywhere, seen by a pixel that covers `footprint` metres.
    glsl::Scene::Cover at(glm::dvec2 world, float footprint) const;

    /// The two halves of that, for those who change the point in between.
    glsl::Scene::ShadingPoint shadingPointAt(glm::dvec2 world, float footprint) const;
    glsl::Scene::Cover coverOf(const glsl::Scene::ShadingPoint& point, glm::dvec2 world,
                               float footprint) const;

    /// Four unrelated noises around 0, for a pixel that covers `texelsPerSample` of their texels.
    glm::vec4 variationAt(glm::dvec2 uv, double texelsPerSample) const;

    /// The water and the roads there.
    glsl::Scene::Nearby nearby(glm::dvec2 world) const {
        return nearbyAt(scene_, terrain_, terrain_.heights->sampleAt(world), 0);
    }

    /// For a later part of the same endless world, or after a brush stroke.
    void setTerrain(Terrain terrain) { terrain_ = std::move(terrain); }
    const Terrain& terrain() const { return terrain_; }

private:
    glsl::Scene::ShadingPoint shadingPoint(glm::dvec2 world, float height, glm::vec3 normal,
                                           float footprint) const;

    static glm::vec4 imageryAt(const ColorMap& picture, const Heightfield& field, glm::dvec2 world,
                               float footprint);

    Terrain terrain_;
    std::shared_ptr<const Imagery> imagery_;
    mutable glsl::Scene
        scene_;  ///< GLSL has no const functions, but none of them changes anything.
    AddedMaterials added_;
    bool limited_;  ///< See ShadingPoint::limited.
    const tile::Mipmaps& variation_;
};

}  // namespace talus
