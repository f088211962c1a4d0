#pragma once

#include "talus/render/resources/prop_tiles.hpp"

namespace talus {

/// One model on the GPU: its mesh, and the pictures of it that stand in from afar.
class PropModel {
public:
    /// `own` is for the user's models, which keep their colours.
    PropModel(const Model& model, bool own);

    /// Takes the pictures again if the colour of its leaves or rock has changed.
    Result<> prepare(const PassContext& context, glm::vec3 color);

    /// With the current program.
    void draw(const gpu::Program& program, std::span<const PropTiles::Instance> instances,
              bool meshes) const;

private:
    gpu::VertexArray layout_ = gpu::VertexArray::create();
    gpu::Buffer vertices_ = gpu::Buffer::create();
    gpu::Buffer indices_ = gpu::Buffer::create();
    gpu::Buffer instances_ = gpu::Buffer::create();
    int indexCount_ = 0;
    bool own_;
    glm::vec2 halfSize_{0};  ///< Of a picture, around the middle of the unit model.
    std::optional<glm::vec3> color_;
    glm::vec2 brightest_{0};  ///< Of the parts that keep their colour, and of those that take one.
    float albedoScale_ = 1;
    gpu::RenderTarget albedos_{gpu::kRgba8, GL_LINEAR_MIPMAP_NEAREST};
    gpu::RenderTarget normals_{gpu::kRgba8, GL_LINEAR_MIPMAP_NEAREST};
};

}  // namespace talus
