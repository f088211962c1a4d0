#pragma once

#include "talus/gpu/texture.hpp"
#include "talus/look/shading/swell.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/render/resources/land_cache_key.hpp"

namespace talus {

/// The result of refractSwell, kept until the land or the sea changes.
class SwellMap {
public:
    void update(const DrawableTerrain& drawable, const SceneLook& look);

    /// Whether a point is under the waves.
    bool covers(glm::dvec3 point, const DrawableTerrain& drawable, glsl::Scene& scene) const;

    const gpu::Texture& texture() const { return texture_; }

private:
    Grid<glm::vec4> map_;
    gpu::Texture texture_;
    LandCacheKey<SwellConditions> key_;
};

}  // namespace talus
