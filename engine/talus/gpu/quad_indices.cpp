#include "talus/gpu/quad_indices.hpp"

#include <vector>

namespace talus::gpu {

void QuadIndices::bind(int quads) {
    glBindVertexArray(layout_.name());
    if (quads <= quads_) return;
    quads_ = 2 * quads;
    std::vector<GLuint> indices;
    for (int quad = 0; quad < quads_; ++quad) {
        for (const GLuint corner : {0U, 1U, 2U, 2U, 1U, 3U})
            indices.push_back(kCorners * quad + corner);
    }
    fill(indices_, GL_ELEMENT_ARRAY_BUFFER, indices, GL_STATIC_DRAW);
}

}  // namespace talus::gpu
