#pragma once

#include "talus/gpu/gl_object.hpp"

namespace talus::gpu {

/// Two triangles for every four vertices, for shaders that make quads out of `gl_VertexID` alone.
class QuadIndices {
public:
    static constexpr int kCorners = 4;
    static constexpr int kIndices = 6;  ///< Of GL_UNSIGNED_INT.

    /// Binds a vertex array that has the indices of at least so many quads.
    void bind(int quads);

private:
    VertexArray layout_ = VertexArray::create();
    Buffer indices_ = Buffer::create();
    int quads_ = 0;
};

}  // namespace talus::gpu
