#pragma once

#include "talus/render/passes/scene_view.hpp"
#include "talus/render/passes/shadow_pass.hpp"

namespace talus {

/// Land and clouds as the camera's mirror image under the sea would see them, small and coarse.
class ReflectionPass {
public:
    /// Offers the picture to the passes. It is upside down.
    Result<> draw(PassContext& context, const ShadowPass& shadows);

private:
    GeometryPass geometry_;
    SceneView view_;
    gpu::RenderTarget picture_{gpu::kRgba16F};
};

}  // namespace talus
