#include "talus/render/passes/grass_pass.hpp"

#include "talus/lod/frustum.hpp"

namespace talus {
namespace {

constexpr int kChunkSide = glsl::kGrassChunkSide;
constexpr int kIndicesPerChunk = kChunkSide * kChunkSide * 9;
constexpr int kRings = 4;
constexpr double kFinestSpacing = 0.075;

struct Chunk {
    glm::vec3 corner;
    glm::ivec2 cell;
};

}  // namespace

GrassPass::GrassPass() {
    std::vector<GLushort> indices;
    for (int blade = 0; blade < kChunkSide * kChunkSide; ++blade) {
        for (const int corner : {0, 1, 2, 2, 1, 3, 2, 3, 4})
            indices.push_back(glsl::kBladeVertices * blade + corner);
    }
    glBindVertexArray(layout_.name());
    gpu::fill(indices_, GL_ELEMENT_ARRAY_BUFFER, indices, GL_STATIC_DRAW);
    glBindBuffer(GL_ARRAY_BUFFER, chunks_.name());
    gpu::attribute(0, 3, sizeof(Chunk), offsetof(Chunk, corner), gpu::kPerInstance);
    gpu::attribute(1, 2, sizeof(Chunk), offsetof(Chunk, cell), gpu::kPerInstance, GL_INT);
    glBindVertexArray(0);
}

Result<> GrassPass::draw(const PassContext& context) const {
    constexpr std::array kReachByQuality{48, 80, 128};
    const Look& look = context.frame.look;
    if (!look.grass.enabled || !look.render.terrain || !look.render.texturing ||
        context.has("UNDERWATER"))
        return {};
    const Terrain& terrain = context.terrain.drawable().terrain;
    const glm::dvec3 eye = context.frame.camera.position;
    const glm::dvec2 level(eye.x, eye.z);
    const int reach = kReachByQuality[static_cast<int>(look.render.quality)];

    std::vector<Chunk> chunks;
    for (int ring = 0; ring < kRings; ++ring) {
        const double spacing = kFinestSpacing * (1 << ring);
        const double side = kChunkSide * spacing;
        const int count = reach / kChunkSide;
        for (int i = 0; i < (2 * count + 1) * (2 * count + 1); ++i) {
            const glm::dvec2 index =
                glm::floor(level / side) +
                glm::dvec2(glm::ivec2(i % (2 * count + 1), i / (2 * count + 1)) - count);
            const glm::dvec2 corner = index * side;
            const glm::dvec2 middle = corner + side / 2;
            const glm::dvec3 centre =
                glm::dvec3(middle.x, terrain.heightAt(middle), middle.y) - eye;
            const glm::dvec3 half(side / 2 + look.grass.height, side / 2 + 2 * look.grass.height,
                                  side / 2 + look.grass.height);
            if (glm::length(centre) < reach * spacing + side / 2 &&
                terrain.heights->contains(corner) && terrain.heights->contains(corner + side) &&
                reachesInside(context.view.uFrustum, centre - half, centre + half)) {
                const glm::ivec2 wrapped = glm::mod(index, double{1 << 24});
                chunks.push_back({{corner - level, spacing}, wrapped * kChunkSide + 100003 * ring});
            }
        }
    }
    if (chunks.empty()) return {};

    TALUS_ASSIGN(
        const gpu::Program* program,
        context.shaders.use({"plants/grass.vert", "plants/lit_vertex.frag"}, context.features));
    context.bind(*program);
    program->set("uReachInBlades", static_cast<float>(reach));
    glBindVertexArray(layout_.name());
    gpu::fill(chunks_, GL_ARRAY_BUFFER, chunks, GL_STREAM_DRAW);
    glDrawElementsInstanced(GL_TRIANGLES, kIndicesPerChunk, GL_UNSIGNED_SHORT, nullptr,
                            static_cast<GLsizei>(chunks.size()));
    return {};
}

}  // namespace talus
