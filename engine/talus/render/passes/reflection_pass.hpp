#pragma once

#include "talus/render/passes/scene_view.hpp"
#include "talus/render/passes/shadow_pass.hpp"

namespace talus {

/// Land and clouds as the camera's mirror image under the sea would see them, small and coarse.
class ReflectionPass {
public:
    /// Draws the mirror image of the whole frame, in at most `mostPixels`. It is upside down.
    Result<> draw(const PassContext& context, const ShadowPass& shadows, double mostPixels);

    const gpu::Texture& picture() const { return picture_.texture(); }

private:
    GeometryPass geometry_;
    SceneView view_;
    gpu::RenderTarget picture_{gpu::kRgba16F};
};

}  // namespace talus
