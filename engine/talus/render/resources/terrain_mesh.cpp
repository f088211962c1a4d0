#include "talus/render/resources/terrain_mesh.hpp"

#include "talus/render/resources/pass_context.hpp"

namespace talus {
namespace {

constexpr GLuint kCornerAttribute = 0;

constexpr int kPatchCorners = kPatchQuads + 1;

constexpr int kQuadControlPoints = 5;

/// Two triangles for each quad, and then for each quad its own north-west corner and those of its
/// neighbours to the west, north, east and south.
std::vector<GLushort> patchIndices() {
    std::vector<GLushort> indices;
    const auto forEachQuad = [&](std::initializer_list<glm::ivec2> steps) {
        for (int quad = 0; quad < kPatchQuads * kPatchQuads; ++quad) {
            for (const glm::ivec2 step : steps)
                indices.push_back(TerrainMesh::vertexAt(
                    glm::ivec2(quad % kPatchQuads, quad / kPatchQuads) + step));
        }
    };
    forEachQuad({{0, 0}, {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}});
    forEachQuad({{0, 0}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}});
    return indices;
}

}  // namespace

TerrainMesh::TerrainMesh(bool software) : software_(software) {
    std::vector<glm::vec2> corners;
    for (int row = -1; row < kPatchCorners; ++row) {
        for (int column = -1; column < kPatchCorners; ++column) corners.emplace_back(column, row);
    }
    glBindVertexArray(layout_.name());
    gpu::fill(indices_, GL_ELEMENT_ARRAY_BUFFER, patchIndices(), GL_STATIC_DRAW);
    gpu::fill(corners_, GL_ARRAY_BUFFER, corners, GL_STATIC_DRAW);
    gpu::attribute(kCornerAttribute, 2, 0, 0);
    glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
    gpu::attribute(kInstanceAttribute, 4, 0, 0, gpu::kPerInstance);
    glBindVertexArray(0);
}

void TerrainMesh::instance(std::span<const glm::vec4> instances) const {
    glBindVertexArray(layout_.name());
    gpu::fill(instances_, GL_ARRAY_BUFFER, instances, GL_STREAM_DRAW);
}

/// The patch goes a row at a time because llvmpipe 22.3 tears an instance that emits more than
/// 65,536 vertices; a row emits 42,250 at most.
void TerrainMesh::drawQuads(std::span<const Patch> patches) const {
    constexpr int kRowIndices = kQuadControlPoints * kPatchQuads;
    glPatchParameteri(GL_PATCH_VERTICES, kQuadControlPoints);
    std::vector<glm::vec4> instances;
    for (int row = 0; row < kPatchQuads; ++row) {
        instances.clear();
        for (const Patch& patch : patches) {
            if (patch.rows[row] != 0)
                instances.emplace_back(patch.first.at, patch.first.tier, patch.rows[row]);
        }
        instance(instances);
        const std::size_t offset = sizeof(GLushort) * (kTriangleIndices + row * kRowIndices);
        glDrawElementsInstanced(GL_PATCHES, kRowIndices, GL_UNSIGNED_SHORT,
                                std::bit_cast<const void*>(offset),
                                static_cast<GLsizei>(instances.size()));
        if (software_)
            glFlush();  // so that its other threads rasterise this row while the next is
                        // tessellated
    }
}
Result<> TerrainMesh::drawSurface(const PassContext& context, std::span<const Patch> patches,
                                  std::string_view fragmentShader) const {
    if (patches.empty()) return {};
    TALUS_ASSIGN(const gpu::Program* program,
                 context.use({"terrain/terrain.vert", "terrain/terrain.tesc",
                              "terrain/terrain.tese", fragmentShader}));
    context.bind(*program);
    program->set("uDepthAtInfinity", static_cast<float>(context.depth.atInfinity()));
    drawQuads(patches);
    return {};
}

Result<> TerrainMesh::drawWalls(const PassContext& context, std::span<const Quad> rim) const {
    TALUS_ASSIGN(const gpu::Program* program,
                 context.use({"terrain/wall.vert", "terrain/wall.tesc", "terrain/wall.tese",
                              "terrain/surface.frag"}));
    context.bind(*program);
    const DrawableTerrain& drawable = context.terrain.drawable();
    std::vector<glm::vec4> stretches;
    for (const auto& [at, tier] : rim) {
        const double cells = std::ldexp(drawable.patches.cellsPerQuad, tier);
        for (int axis = 0; axis < 2; ++axis) {
            if (at[axis] == 0) stretches.emplace_back(at, tier, axis);
            if ((at[axis] + 1) * cells >= drawable.shown->samples()[axis] - 1)
                stretches.emplace_back(at, tier, axis + 2);
        }
    }
    instance(stretches);
    glPatchParameteri(GL_PATCH_VERTICES, 1);
    glDrawArraysInstanced(GL_PATCHES, 0, 1, static_cast<GLsizei>(stretches.size()));
    return {};
}

Result<> TerrainMesh::drawSurroundings(const PassContext& context,
                                       std::span<const glm::ivec2> quads) const {
    if (quads.empty()) return {};
    TALUS_ASSIGN(const gpu::Program* program,
                 context.use({"terrain/surroundings.vert", "terrain/surroundings.tesc",
                              "terrain/surroundings.tese", "terrain/surface.frag"}));
    context.bind(*program);
    std::vector<glm::vec4> instances;
    for (const glm::ivec2 quad : quads) instances.emplace_back(quad, 0, 0);
    instance(instances);
    glPatchParameteri(GL_PATCH_VERTICES, 1);
    glDrawArraysInstanced(GL_PATCHES, 0, 1, static_cast<GLsizei>(instances.size()));
    return {};
}

Result<> TerrainMesh::drawSea(const PassContext& context, float level) const {
    TALUS_ASSIGN(const gpu::Program* program,
                 context.use({"terrain/patch.vert", "water/water.tesc", "water/water.tese",
                              "water/water_depth.frag"}));
    context.bind(*program);
    program->set("uLevel", level);
    instance(std::array{glm::vec4(0)});
    glPatchParameteri(GL_PATCH_VERTICES, 1);
    for (int row = 0; row < kPatchQuads; ++row)
        glDrawArraysInstanced(GL_PATCHES, vertexAt({0, row}), kPatchQuads, 1);
    return {};
}

}  // namespace talus
