#pragma once

#include "talus/render/resources/prop_tiles.hpp"

namespace talus {

/// Trees and rocks: instanced meshes near the camera, and pictures of them further off.
class PropPass {
public:
    /// Takes up the frame's settings and models.
    Result<> prepare(const PassContext& context);

    /// Returns how many were drawn.
    Result<int> draw(const PassContext& context);

    /// Draws into a shadow map whose view is bound and centred on `origin`.
    Result<> drawShadows(const PassContext& context, const glsl::ViewUniforms& view,
                         glm::dvec3 origin, double texelMetres);

    /// Whether a shadow map with texels of this size is fine enough to show them.
    bool castInto(const Frame& frame, double texelMetres) const {
        return enabled_ && texelMetres <= frame.look.trees.height / 4;
    }

    /// Changes whenever their shadows do.
    int version() const { return version_; }

private:
    struct Kind {
        gpu::VertexArray layout = gpu::VertexArray::create();
        gpu::Buffer vertices = gpu::Buffer::create();
        int vertexCount = 0;
        float radius = 1;  ///< Of the ball around the middle of the unit model.
        bool own = false;
    };

    void load(Kind& kind, const Model& model) const;
    Result<> bakeImpostors(const PassContext& context);
    Result<> drawInstances(
        const PassContext& context,
        const std::array<std::vector<PropTiles::Instance>, kPropCount>& instances, bool meshes,
        gpu::ShaderLibrary::Defines defines);

    PropTiles tiles_;
    bool enabled_ = false;
    int version_ = 0;
    std::array<Kind, kPropCount> kinds_;
    std::optional<std::pair<std::shared_ptr<const Model>, std::shared_ptr<const Model>>> models_;
    gpu::Buffer instances_ = gpu::Buffer::create();
    gpu::RenderTarget impostors_{gpu::kRgba8, GL_LINEAR_MIPMAP_NEAREST};
};

}  // namespace talus
