#pragma once

#include "talus/look/shading/atmosphere.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// The sky's maps and the light that it gives, recomputed only when the sun or the altitude
/// changes.
class SkyLight {
public:
    /// Sets the scene's light and the view's exposure, and offers the maps to the passes.
    void prepare(PassContext& context, glsl::Scene& scene);

private:
    struct Key {
        SunOptions sun;
        SkyOptions sky;
        double exposure;
        float altitude;
        std::shared_ptr<const Panorama> panorama;
        bool operator==(const Key&) const = default;
    };

    void update(const Key& key);
    void prepareBounce(PassContext& context);
    void adapt(PassContext& context);

    std::optional<Atmosphere> atmosphere_;
    std::optional<Key> key_;
    glm::vec3 sunlight_{};
    glm::vec3 skylight_{};
    glm::mat3 sideSkylight_{};
    gpu::Texture sky_;
    gpu::Texture haze_;
    gpu::Texture skybox_;

    gpu::Texture sunlightAround_;
    std::weak_ptr<const void> bouncingWorld_;
    std::pair<SunOptions, glm::dvec2> bouncedFor_;  ///< With the land's centre.
    float adapted_ = 1;
};

}  // namespace talus
