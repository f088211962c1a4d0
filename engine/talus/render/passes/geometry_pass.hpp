#pragma once

#include "talus/gpu/counter.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// Finds what each pixel sees. A heightfield's shading needs only a position, so this writes little
/// more than depth, and later passes shade each pixel once however small the triangles are.
class GeometryPass {
public:
    Result<> draw(const PassContext& context, FrameStats& stats);

    /// Adds the sea's surface to the buffers, and marks its pixels in the stencil.
    Result<> drawSea(const PassContext& context);
    static constexpr int kSeaStencil = 1;

    /// Draws the edges of the same triangles over `target`.
    Result<> drawWireframe(const PassContext& context, gpu::RenderTarget& target) const;

    /// See `shaders/terrain/surface_buffer.glsl`.
    const gpu::RenderTarget& surface() const { return surface_; }
    const gpu::Texture& depth() const { return depth_; }

    /// As counted by the GPU, without the walls.
    gpu::Counter& triangles() { return triangles_; }

private:
    void choosePatches(const PassContext& context, FrameStats& stats);
    Result<> drawLand(const PassContext& context, std::string_view fragmentShader,
                      std::string_view ofHoles, FrameStats& stats) const;
    gpu::RenderTarget surface_{gpu::kRgba32F, GL_NEAREST};
    gpu::Texture depth_;
    gpu::Counter triangles_{GL_PRIMITIVES_GENERATED};
    SortedPatches patches_;
};

}  // namespace talus
