#pragma once

#include "talus/render/passes/bounce_light.hpp"
#include "talus/render/passes/cloud_panorama.hpp"
#include "talus/render/passes/grass_pass.hpp"
#include "talus/render/passes/reflection_pass.hpp"
#include "talus/render/passes/sky_light.hpp"
#include "talus/render/passes/temporal_pass.hpp"
#include "talus/render/passes/walkable_pass.hpp"
#include "talus/render/resources/material_textures.hpp"
#include "talus/render/resources/swell_map.hpp"

namespace talus {

/// How much of a frame to draw, and with how much memory.
struct DrawPlan {
    Window part;      ///< Pixels from the bottom left.
    int samples = 1;  ///< Along each side of a pixel.
    int shadowTexels = 0;
    double mirrorPixels =
        0;             ///< The most for the water's reflection; 0 keeps that of the last tile.
    bool live = true;  ///< One of a stream of frames, which may leave a shadow map to the next.
    bool keepsLight = false;  ///< The output is the square root of the light, in floats.
};

/// Every pass, in order, with all that they keep on the GPU but for the terrain and the programs.
class FramePasses {
public:
    FramePasses(gpu::ShaderLibrary& shaders, DepthMapping depth, bool software)
        : shaders_(shaders), depth_(depth), software_(software) {}

    Result<FrameStats> draw(const Frame& frame, const TerrainTextures& terrain,
                            const DrawPlan& plan);

    /// Copies the output and its depth into the bound framebuffer.
    Result<> present(DepthMapping target) const;

    const gpu::RenderTarget& output() const { return *output_; }
    GeometryPass& geometry() { return geometry_; }
    float nearMetres() const { return nearMetres_; }
    std::size_t materialBytes() const { return materials_.bytes(); }

private:
    Result<> prepareLight(PassContext& context, glsl::Scene& uniforms, const DrawPlan& plan,
                          FrameStats& stats);
    Result<> shadePhysically(const PassContext& context, FrameStats& stats, PassTimer& timer);
    Result<> shadePlainly(const PassContext& context);
    Result<> smooth(const PassContext& context);
    Result<> antiAlias(const PassContext& context, TemporalMode temporalMode);

    gpu::ShaderLibrary& shaders_;
    DepthMapping depth_;
    bool software_;
    gpu::VertexArray noVertices_ = gpu::VertexArray::create();
    UniformBuffer<glsl::ViewUniforms> viewBuffer_;
    UniformBuffer<glsl::SceneUniforms> sceneBuffer_;
    TerrainMesh mesh_{software_};
    MaterialTextures materials_{!software_};
    SkyLight sky_;
    BounceLight bounce_;
    SwellMap swell_;
    std::vector<glm::dvec3> peaks_;
    LandCacheKey<> peaksKey_;
    PropPass props_;
    GrassPass grass_;
    ObjectPass objects_;
    ShadowPass shadows_;
    CloudField clouds_;
    CloudPanorama panorama_;
    ReflectionPass reflection_;
    GeometryPass geometry_;
    SceneView scene_;
    WalkablePass walkable_;
    TemporalPass temporal_;
    gpu::RenderTarget shaded_{gpu::kRgba8};
    gpu::RenderTarget smoothed_{gpu::kRgba8};
    gpu::RenderTarget blended_{gpu::kRgba8};
    const gpu::RenderTarget* output_ = &shaded_;
    float nearMetres_ = 1;
};

}  // namespace talus
