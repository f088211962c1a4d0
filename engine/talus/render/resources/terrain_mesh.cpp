#include "talus/render/resources/terrain_mesh.hpp"

namespace talus {
namespace {

constexpr GLuint kCornerAttribute = 0;
constexpr GLuint kFirstQuadAttribute = 1;
constexpr int kPatchCorners = kPatchQuads + 1;
constexpr int kPatchIndices = 6 * kPatchQuads * kPatchQuads;
constexpr int kQuadControlPoints = 5;

/// The patch's vertices: the corners of its quads, and a margin of one all round.
GLushort vertexAt(glm::ivec2 corner) {
    return (corner.y + 1) * (kPatchCorners + 1) + corner.x + 1;
}

/// Two triangles for each quad, and then for each quad its own north-west corner and those of its
/// neighbours to the west, north, east and south.
std::vector<GLushort> patchIndices() {
    std::vector<GLushort> indices;
    const auto forEachQuad = [&](std::initializer_list<glm::ivec2> steps) {
        for (int quad = 0; quad < kPatchQuads * kPatchQuads; ++quad) {
            for (const glm::ivec2 step : steps)
                indices.push_back(
                    vertexAt(glm::ivec2(quad % kPatchQuads, quad / kPatchQuads) + step));
        }
    };
    forEachQuad({{0, 0}, {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}});
    forEachQuad({{0, 0}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}});
    return indices;
}

}  // namespace

TerrainMesh::TerrainMesh() {
    std::vector<glm::vec2> corners;
    for (int row = -1; row < kPatchCorners; ++row) {
        for (int column = -1; column < kPatchCorners; ++column) corners.emplace_back(column, row);
    }
    glBindVertexArray(layout_.name());
    gpu::fill(indices_, GL_ELEMENT_ARRAY_BUFFER, patchIndices(), GL_STATIC_DRAW);
    gpu::fill(corners_, GL_ARRAY_BUFFER, corners, GL_STATIC_DRAW);
    gpu::attribute(kCornerAttribute, 2, 0, 0);
    glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
    gpu::attribute(kFirstQuadAttribute, 4, 0, 0, gpu::kPerInstance);
    glBindVertexArray(0);
}

void TerrainMesh::instance(std::span<const glm::vec4> instances) const {
    glBindVertexArray(layout_.name());
    gpu::fill(instances_, GL_ARRAY_BUFFER, instances, GL_STREAM_DRAW);
}

void TerrainMesh::drawPlain(std::span<const Patch> patches, GridMethod method) const {
    std::vector<glm::vec4> instances(patches.size());
    std::ranges::transform(patches, instances.begin(),
                           [](const Patch& patch) { return glm::vec4(patch.first.at, 0, 0); });
    instance(instances);
    if (method != GridMethod::PlainPerPatch) {
        glDrawElementsInstanced(GL_TRIANGLES, kPatchIndices, GL_UNSIGNED_SHORT, nullptr,
                                static_cast<GLsizei>(patches.size()));
        return;
    }
    glDisableVertexAttribArray(kFirstQuadAttribute);
    for (const glm::vec4& first : instances) {
        glVertexAttrib2f(kFirstQuadAttribute, first.x, first.y);
        glDrawElements(GL_TRIANGLES, kPatchIndices, GL_UNSIGNED_SHORT, nullptr);
    }
    glEnableVertexAttribArray(kFirstQuadAttribute);
}

/// The patch goes a row at a time because llvmpipe 22.3 tears an instance that emits more than
/// 65,536 vertices; a row emits 42,250 at most.
void TerrainMesh::drawTessellated(std::span<const Patch> patches) const {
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
        const std::size_t offset = sizeof(GLushort) * (kPatchIndices + row * kRowIndices);
        glDrawElementsInstanced(GL_PATCHES, kRowIndices, GL_UNSIGNED_SHORT,
                                std::bit_cast<const void*>(offset),
                                static_cast<GLsizei>(instances.size()));
    }
}

Result<> TerrainMesh::drawSurface(gpu::ShaderLibrary& shaders, const TerrainTextures& textures,
                                  std::span<const Patch> patches, GridMethod method,
                                  std::string_view fragmentShader) const {
    if (patches.empty()) return {};
    const bool plain = method >= GridMethod::PlainCulled;
    if (!plain && textures.drawable().patches.tiers.empty()) {
        return fail("a terrain with one cell to a quad can only be drawn as a plain grid");
    }
    gpu::ShaderLibrary::Defines defines;
    if (textures.drawable().terrain.endless()) defines.emplace_back("ENDLESS");
    if (method == GridMethod::DistanceOnly) defines.emplace_back("DISTANCE_ONLY");
    if (method == GridMethod::DistanceBands) defines.emplace_back("DISTANCE_BANDS");
    TALUS_ASSIGN(const gpu::Program* program,
                 plain ? shaders.use({"study/plain_grid.vert", fragmentShader}, defines)
                       : shaders.use({"terrain/terrain.vert", "terrain/terrain.tesc",
                                      "terrain/terrain.tese", fragmentShader},
                                     defines));
    textures.bindTo(*program);
    if (plain) {
        drawPlain(patches, method);
    } else {
        drawTessellated(patches);
    }
    return {};
}

Result<> TerrainMesh::drawLattice(gpu::ShaderLibrary& shaders, const TerrainTextures& textures,
                                  const Frame& frame, std::string_view fragmentShader,
                                  const std::function<void(const gpu::Program&)>& bind) const {
    const bool points = frame.method == GridMethod::GeometryShader;
    gpu::ShaderLibrary::Defines defines;
    if (textures.drawable().terrain.endless()) defines.emplace_back("ENDLESS");
    if (points) defines.emplace_back("SHADER_NOISE");
    TALUS_ASSIGN(
        const gpu::Program* program,
        points
            ? shaders.use({"terrain/patch.vert", "study/noise_quads.geom", fragmentShader}, defines)
            : shaders.use({"terrain/patch.vert", "study/pn_triangles.tesc",
                           "study/pn_triangles.tese", fragmentShader},
                          defines));
    bind(*program);
    constexpr int kPnQuads = 120;
    const int quads = points ? ShaderNoise::kQuadsAcross : kPnQuads;
    program->set("uLatticeQuads", static_cast<float>(quads));
    std::vector<glm::vec4> patches;
    for (int y = 0; y < quads; y += kPatchQuads) {
        for (int x = 0; x < quads; x += kPatchQuads) patches.emplace_back(x, y, 0, 0);
    }
    instance(patches);
    const auto instances = static_cast<GLsizei>(patches.size());
    if (points) {
        for (int row = 0; row < kPatchQuads; ++row)
            glDrawArraysInstanced(GL_POINTS, vertexAt({0, row}), kPatchQuads, instances);
    } else {
        glPatchParameteri(GL_PATCH_VERTICES, 3);
        glDrawElementsInstanced(GL_PATCHES, kPatchIndices, GL_UNSIGNED_SHORT, nullptr, instances);
    }
    return {};
}

Result<> TerrainMesh::drawWalls(gpu::ShaderLibrary& shaders, const TerrainTextures& textures,
                                std::span<const Quad> rim) const {
    TALUS_ASSIGN(const gpu::Program* program,
                 shaders.use({"terrain/wall.vert", "terrain/wall.tesc", "terrain/wall.tese",
                              "terrain/surface.frag"}));
    textures.bindTo(*program);
    const DrawableTerrain& drawable = textures.drawable();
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

Result<> TerrainMesh::drawSea(gpu::ShaderLibrary& shaders, float level) const {
    TALUS_ASSIGN(const gpu::Program* program,
                 shaders.use({"terrain/patch.vert", "water/water.tesc", "water/water.tese",
                              "water/water_depth.frag"}));
    program->set("uLevel", level);
    instance(std::array{glm::vec4(0)});
    glPatchParameteri(GL_PATCH_VERTICES, 1);
    for (int row = 0; row < kPatchQuads; ++row)
        glDrawArraysInstanced(GL_PATCHES, vertexAt({0, row}), kPatchQuads, 1);
    return {};
}

}  // namespace talus
