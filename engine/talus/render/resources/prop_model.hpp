#pragma once

#include "talus/gpu/quad_indices.hpp"
#include "talus/render/resources/prop_tiles.hpp"

namespace talus {

/// The pictures of the user's models on the GPU. Models that have the same picture share it.
class ModelPictures {
public:
    using Picture = std::shared_ptr<const Grid<glm::u8vec4>>;

    /// White if `picture` is null.
    std::shared_ptr<const gpu::Texture> textureOf(Picture picture, gpu::Format format);

private:
    struct Known {
        std::weak_ptr<const Grid<glm::u8vec4>> picture;
        GLint format;
        std::weak_ptr<const gpu::Texture> texture;
    };

    std::vector<Known> known_;
};

/// One model on the GPU: its mesh at each level of detail, and the pictures of it that stand in
/// from afar.
class PropModel {
public:
    PropModel(const Model& model, ModelPictures& pictures);

    /// Takes the pictures again if the colour of its leaves or rock has changed.
    Result<> prepare(const PassContext& context, glm::vec3 color);

    /// The features that a program needs to draw its mesh.
    FeatureSet features() const {
        return materials_.empty() ? FeatureSet() : feature::kOwnPictures;
    }

    /// The coarsest that strays by at most this share of its height.
    int levelFor(double error) const;
    int trianglesAt(int level) const { return levels_[level].triangles; }

    /// These two use the current program.
    void drawMeshes(const gpu::Program& program, std::span<const PropInstance> instances,
                    int level) const;
    void drawImpostors(const gpu::Program& program, const ImpostorRuns& impostors,
                       gpu::QuadIndices& cards) const;

private:
    struct MaterialPictures {
        std::shared_ptr<const gpu::Texture> color;
        std::shared_ptr<const gpu::Texture> normals;
        glm::vec2 uniforms;  ///< See `uModelMaterial`.
    };

    /// Indices that one call draws.
    struct Run {
        int material = 0;
        int first = 0;
        int count = 0;
    };

    struct Level {
        std::vector<Run> runs{};
        float error = 0;
        int triangles = 0;
    };

    void uploadMesh(const Model& model);
    void setColor(const gpu::Program& program) const;

    gpu::VertexArray layout_ = gpu::VertexArray::create();
    gpu::Buffer vertices_ = gpu::Buffer::create();
    gpu::Buffer indices_ = gpu::Buffer::create();
    gpu::Buffer instances_ = gpu::Buffer::create();
    std::vector<Level> levels_;
    std::vector<MaterialPictures> materials_;  ///< None for a built-in model.
    glm::vec2 halfSize_{0};  ///< Of a picture, around the middle of the unit model.
    std::optional<glm::vec3> color_;
    glm::vec2 brightest_{0};  ///< Of the parts that keep their colour, and of those that take one.
    float albedoScale_ = 1;
    gpu::RenderTarget albedos_{gpu::kRgba8, GL_LINEAR_MIPMAP_NEAREST};
    gpu::RenderTarget normals_{gpu::kRgba8, GL_LINEAR_MIPMAP_NEAREST};
};

}  // namespace talus
