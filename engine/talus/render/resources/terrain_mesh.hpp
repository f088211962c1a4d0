#pragma once

#include <functional>

#include "talus/lod/quad_choice.hpp"
#include "talus/render/frame.hpp"
#include "talus/render/resources/terrain_textures.hpp"

namespace talus {

/// The one base patch, and the draw calls that instance it across the world.
class TerrainMesh {
public:
    TerrainMesh();

    /// Draws `patches`  with `fragmentShader` into the bound target.
    Result<> drawSurface(gpu::ShaderLibrary& shaders, const TerrainTextures& textures,
                         std::span<const Patch> patches, GridMethod method,
                         std::string_view fragmentShader) const;

    /// The two methods that lay a lattice of their own over the whole map.
    Result<> drawLattice(gpu::ShaderLibrary& shaders, const TerrainTextures& textures,
                         const Frame& frame, std::string_view fragmentShader,
                         const std::function<void(const gpu::Program&)>& bind) const;

    /// Draws the four sides that make the world a solid block, hanging from the quads of its `rim`.
    Result<> drawWalls(gpu::ShaderLibrary& shaders, const TerrainTextures& textures,
                       std::span<const Quad> rim) const;

    /// Draws the patch once, wrapped around the eye as the sea, at this tessellation level.
    Result<> drawSea(gpu::ShaderLibrary& shaders, float level) const;

private:
    /// Makes ready to draw these instances of the patch, or of a part of it.
    void instance(std::span<const glm::vec4> instances) const;
    void drawPlain(std::span<const Patch> patches, GridMethod method) const;
    void drawTessellated(std::span<const Patch> patches) const;

    gpu::VertexArray layout_ = gpu::VertexArray::create();
    gpu::Buffer corners_ = gpu::Buffer::create();
    gpu::Buffer indices_ = gpu::Buffer::create();
    gpu::Buffer instances_ = gpu::Buffer::create();
};

}  // namespace talus
