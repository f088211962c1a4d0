#pragma once

#include "talus/look/shading/atmosphere.hpp"
#include "talus/look/shading/scene_uniforms.hpp"
#include "talus/look/textures/tile_patterns.hpp"

namespace talus {

namespace glsl {

struct CloudRules : Scene {
    explicit CloudRules(const Scene& scene) : Scene(scene) {}

    static vec4 variationNoise(vec2 uv, float mipLevel);
    static vec2 cloudMapAt(vec2 uv);
    static float billowsAt(vec3 uvw);

#include "shaders/shared/cirrus.glsl"
#include "shaders/shared/cloud_march.glsl"
#include "shaders/shared/cloud_rules.glsl"
#include "shaders/shared/cloud_sample.glsl"
};

}  // namespace glsl

/// The sky with its clouds as seen from one point, by the shaders' own rules.
class Cloudscape {
public:
    Cloudscape(const SceneLook& look, const Terrain& terrain, const Daylight& light, glm::vec3 eye);

    /// The light along a rising ray, where a clear sky has `sky` and endless air `haze`. `jitter`,
    /// from 0 to 1, moves the steps of the march.
    glm::vec3 lightAlong(glm::vec3 ray, glm::vec3 sky, glm::vec3 haze, float jitter) const;

private:
    mutable glsl::CloudRules rules_;  ///< GLSL has no const functions.
    glm::vec3 eye_;
    bool cumulus_;
    float airPerMetre_;
};

/// Gives the scene all of the light but its maps.
void setLight(const Daylight& light, glsl::Scene& scene);

/// As many summits as can have a cloud, well apart and the highest first.
std::vector<glm::dvec3> highestPeaks(const Heightfield& field);

/// Puts clouds on them, of the size that `clouds.onPeaks` asks for.
void capPeaks(const CloudOptions& clouds, std::span<const glm::dvec3> peaks, glsl::Scene& scene);

/// The mean extinction per metre, in green, that the renderer gives the air at an altitude.
float hazeDensity(double haze, float altitude);

}  // namespace talus
