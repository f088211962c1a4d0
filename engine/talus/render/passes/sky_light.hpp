#pragma once

#include "talus/look/shading/weather_light.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// The sky's maps and the light that it gives, recomputed only when they change.
class SkyLight {
public:
    /// Sets the scene's light and the view's exposure, and offers the maps to the passes.
    void prepare(PassContext& context, glsl::Scene& scene);

private:
    void update(const Frame& frame, HeightRange land);
    void adapt(PassContext& context);

    std::optional<Atmosphere> atmosphere_;
    std::optional<SkyConditions> conditions_;
    Daylight aboveClouds_;
    /// With the skybox's turn and the exposure.
    std::optional<std::tuple<Deck, double, double>> exposedFor_;
    std::shared_ptr<const Panorama> panorama_;
    Daylight light_;
    gpu::Texture sky_;
    gpu::Texture haze_;
    gpu::Texture skybox_;
    float adapted_ = 1;
};

}  // namespace talus
