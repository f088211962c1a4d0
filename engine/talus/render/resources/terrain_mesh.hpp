#pragma once

#include <functional>

#include "talus/lod/quad_choice.hpp"
#include "talus/render/frame.hpp"
#include "talus/render/resources/terrain_textures.hpp"

namespace talus {

struct PassContext;

/// The one base patch, and the draw calls that instance it across the world.
class TerrainMesh {
public:
    static constexpr GLuint kInstanceAttribute = 1;
    /// The index buffer starts with this many: the patch as two triangles a quad.
    static constexpr int kTriangleIndices = 6 * kPatchQuads * kPatchQuads;

    /// The patch's vertices are the corners of its quads, and a margin of one all round.
    static GLushort vertexAt(glm::ivec2 corner) {
        return (corner.y + 1) * (kPatchQuads + 2) + corner.x + 1;
    }

    explicit TerrainMesh(bool software);

    /// Tessellates `patches` with `fragmentShader` into the bound target.
    Result<> drawSurface(const PassContext& context, std::span<const Patch> patches,
                         std::string_view fragmentShader) const;

    /// Draws the four sides that make the world a solid block, hanging from the quads of its `rim`.
    Result<> drawWalls(const PassContext& context, std::span<const Quad> rim) const;

    /// Draws these quads of the grid around the land.
    Result<> drawSurroundings(const PassContext& context, std::span<const glm::ivec2> quads) const;

    /// Draws the patch once, wrapped around the eye as the sea, at this tessellation level.
    Result<> drawSea(const PassContext& context, float level) const;

    /// Makes ready to draw these instances of the patch, or of a part of it.
    void instance(std::span<const glm::vec4> instances) const;
    /// Sends each quad and its four neighbours to the current program, as five control points.
    void drawQuads(std::span<const Patch> patches) const;

private:
    bool software_;
    gpu::VertexArray layout_ = gpu::VertexArray::create();
    gpu::Buffer corners_ = gpu::Buffer::create();
    gpu::Buffer indices_ = gpu::Buffer::create();
    gpu::Buffer instances_ = gpu::Buffer::create();
};

}  // namespace talus
