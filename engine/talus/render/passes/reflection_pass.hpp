#pragma once

#include "talus/render/passes/scene_view.hpp"
#include "talus/render/passes/shadow_pass.hpp"

namespace talus {

/// The level of the water that gets a mirrored picture: the sea, or else the lake or river that
/// fills most of the view.
std::optional<double> levelToMirror(const PassContext& context);

/// Land, trees and clouds as the camera's mirror image would see them, small and coarse.
class ReflectionPass {
public:
    /// Draws the mirror image of the whole frame, in at most `mostPixels`. It is upside down.
    Result<> draw(const PassContext& context, const ShadowPass& shadows, PropPass& props,
                  double level, double mostPixels);

    const gpu::Texture& picture() const { return picture_.texture(); }

private:
    GeometryPass geometry_;
    SceneView view_;
    gpu::RenderTarget picture_{gpu::kRgba16F, GL_LINEAR_MIPMAP_LINEAR};
};

}  // namespace talus
