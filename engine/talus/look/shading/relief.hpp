#pragma once

#include "talus/core/camera.hpp"
#include "talus/look/shading/scene_uniforms.hpp"
#include "talus/look/textures/relief_patterns.hpp"

namespace talus {

namespace glsl {

struct ReliefRules : Scene {
    std::shared_ptr<const ReliefPatterns> patterns{};

    float reliefHeight(int pattern, vec2 uv, float mipLevel) const;

#include "shaders/shared/relief_rules.glsl"
};

}  // namespace glsl

/// Metres across a cell of the finest heights.
float finestCell(const Terrain& terrain);

/// The ground as tessellation displaces it near the camera, by the shaders' own rules.
class Relief {
public:
    Relief(Terrain terrain, const SceneLook& look);

    /// Where a point of the heightmap, given as world x and z, is moved to.
    glm::dvec3 displaced(glm::dvec2 world) const;

    /// The height of the displaced ground above a point. Under an overhang it is that of the
    /// overhang.
    double heightAt(glm::dvec2 world) const;

    /// The ground, or a lake or river on it.
    double surfaceAt(glm::dvec2 world) const {
        return terrain_.waterLevelAt(world).value_or(heightAt(world));
    }

    /// A camera that is above the heightmap, but within `clearance` of the displaced ground or
    /// inside
    /// it, is lifted that far above it.
    Camera lifted(Camera camera, double clearance = 0.5) const;

    /// For a later part of the same endless world, or after a brush stroke.
    void setTerrain(Terrain terrain) { terrain_ = std::move(terrain); }
    const Terrain& terrain() const { return terrain_; }

private:
    Terrain terrain_;
    mutable glsl::ReliefRules rules_;  ///< GLSL has no const functions.
};

}  // namespace talus
