#pragma once

#include <functional>

#include "talus/render/passes/cloud_pass.hpp"
#include "talus/render/passes/geometry_pass.hpp"

namespace talus {

/// The passes that make the physically based picture from one viewpoint: the camera's, or its
/// mirror image in the water.
class SceneView {
public:
    /// Each writes light to output 0, and the surface buffer to output 1. Either may be null.
    struct Additions {
        std::function<Result<>()>
            plants{};  ///< They come first, so the ground that they hide is not shaded.
        std::function<Result<>()> objects{};  ///< These may reach under water.
    };

    /// Lights what `geometry` found, adds the water, the clouds and the air, and draws into
    /// `target`.
    Result<> draw(const PassContext& context, GeometryPass& geometry, gpu::RenderTarget& target,
                  PassTimer& timer, const Additions& additions);

private:
    Result<> drawAndMarkPlants(const PassContext& context, const GeometryPass& geometry,
                               const std::function<Result<>()>& drawPlants);
    Result<> drawLand(const PassContext& context, const GeometryPass& geometry, PassTimer& timer,
                      const std::function<Result<>()>& drawPlants);

    Result<> drawWater(const PassContext& context, GeometryPass& geometry);

    Result<> drawInlandWater(const PassContext& context, const GeometryPass& geometry);

    gpu::RenderTarget ground_{gpu::kRgba32Ui, GL_NEAREST};  ///< See ground/material_buffer.glsl.
    gpu::RenderTarget inlandSurface_{gpu::kRgba32F, GL_NEAREST};
    gpu::RenderTarget lit_{gpu::kRgba16F, GL_NEAREST};
    CloudPass clouds_;
};

}  // namespace talus
