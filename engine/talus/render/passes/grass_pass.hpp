#pragma once

#include "talus/render/passes/pass_context.hpp"

namespace talus {

/// Blades of grass around the camera. The vertex shader makes them; this only picks the chunks in
/// view.
class GrassPass {
public:
    GrassPass();

    Result<> draw(const PassContext& context) const;

private:
    gpu::VertexArray layout_ = gpu::VertexArray::create();
    gpu::Buffer indices_ = gpu::Buffer::create();
    gpu::Buffer chunks_ = gpu::Buffer::create();
};

}  // namespace talus
