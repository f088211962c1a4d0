#pragma once

#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// What every view of the clouds shares: their textures, and their shadow on the land.
class CloudField {
public:
    /// Centres the shadow map where the camera's surroundings are shaded from.
    static void placeShadows(const Frame& frame, const Terrain& terrain, glsl::Scene& scene);

    /// Redraws the shadow map if it is out of date, and offers the textures to the passes.
    Result<> prepare(PassContext& context, const glsl::Scene& scene);

private:
    gpu::Texture billows_;
    gpu::Texture map_;
    gpu::RenderTarget shadows_{gpu::kR8};
    std::optional<std::tuple<CloudOptions, glm::vec3, glm::vec3, glm::vec2>> drawnFor_;
};

/// Calls `draw` for a target that is `reduction` times smaller than the view. A software driver
/// would run the code of the clouds for every pixel, so there it is called apart, with
/// kBelowClouds, for the rows that look down from under them.
Result<> drawAboutHorizon(const PassContext& context, int reduction,
                          const std::function<Result<>(const PassContext&)>& draw);

/// The clouds, mist and shafts of light as one view sees them; below high quality, at half its
/// resolution. A draft has a CloudPanorama instead.
class CloudPass {
public:
    Result<> draw(const PassContext& context, const gpu::Texture& surfaceBuffer);

    const gpu::Texture& texture() const { return result_->texture(); }
    int reduction() const { return reduction_; }

private:
    gpu::RenderTarget marched_{gpu::kRgba16F};
    gpu::RenderTarget blurred_{gpu::kRgba16F};
    const gpu::RenderTarget* result_ = &marched_;
    int reduction_ = 2;
};

}  // namespace talus
