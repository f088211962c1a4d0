#pragma once

#include "talus/render/passes/scene_view.hpp"
#include "talus/render/passes/shadow_pass.hpp"

namespace talus {

/// The levels of the lakes and rivers that get a mirrored picture, by how much of the view they
/// fill. Below high quality there is one picture, and the sea has the first claim on it.
std::vector<double> lakesToMirror(const PassContext& context);

/// Land, trees and clouds as the camera's mirror image would see them, small and coarse.
class ReflectionPass {
public:
    /// Draws the mirror image of the whole frame in the sea and in each lake, upside down and in at
    /// most `mostPixels`, and offers them to the passes. With 0 pixels it offers the last ones
    /// again.
    Result<> prepare(PassContext& context, const ShadowPass& shadows, PropPass& props,
                     std::span<const double> lakes, double mostPixels);

private:
    Result<> draw(const PassContext& context, const ShadowPass& shadows, PropPass& props,
                  double level, double mostPixels, gpu::RenderTarget& picture);

    GeometryPass geometry_;
    SceneView view_;
    std::vector<gpu::RenderTarget> pictures_;
};

}  // namespace talus
