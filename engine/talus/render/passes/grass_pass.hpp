#pragma once

#include "talus/gpu/quad_indices.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// Tufts of grass and flowers around the camera. One pass places and lights each, as a texel, and
/// another draws them.
class GrassPass {
public:
    GrassPass();

    /// Draws into a target of its own.
    Result<> prepare(const PassContext& context);

    Result<> draw(const PassContext& context);

private:
    gpu::VertexArray layout_ = gpu::VertexArray::create();
    gpu::QuadIndices cards_;
    gpu::Buffer chunks_ = gpu::Buffer::create();
    gpu::RenderTarget roots_{gpu::kRgba32F, GL_NEAREST};
    gpu::RenderTarget lights_{gpu::kRgba32F, GL_NEAREST};
    int tufts_ = 0;
};

}  // namespace talus
