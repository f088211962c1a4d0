#include "talus/render/passes/grass_pass.hpp"

#include "talus/lod/frustum.hpp"

namespace talus {
namespace {

constexpr int kChunkSide = glsl::kGrassChunkSide;

struct Chunk {
    glm::vec3 corner;
    glm::ivec2 cell;
};

struct Sward {
    double spacing;  ///< Metres, in the nearest ring.
    int reach;       ///< Of each ring, in its own tufts.
    int rings;
};

Sward swardOf(const Look& look) {
    constexpr std::array<Sward, 3> kByQuality{{{0.5, 24, 3}, {0.28, 40, 4}, {0.18, 72, 5}}};
    return kByQuality[static_cast<int>(look.render.quality)];
}

/// Those in view, from near to far.
std::vector<Chunk> chooseChunks(const PassContext& context) {
    const SceneLook& look = context.frame.look;
    const Terrain& terrain = context.terrain.drawable().terrain;
    const glm::dvec3 eye = context.frame.camera.position;
    const glm::dvec2 level(eye.x, eye.z);
    const Sward sward = swardOf(look);
    const int count = sward.reach / kChunkSide;
    std::vector<Chunk> chunks;
    for (int ring = 0; ring < sward.rings; ++ring) {
        const double spacing = sward.spacing * (1 << ring);
        const double side = kChunkSide * spacing;
        for (int i = 0; i < (2 * count + 1) * (2 * count + 1); ++i) {
            const glm::dvec2 index =
                glm::floor(level / side) +
                glm::dvec2(glm::ivec2(i % (2 * count + 1), i / (2 * count + 1)) - count);
            const glm::dvec2 corner = index * side;
            const glm::dvec2 middle = corner + side / 2;
            const glm::dvec3 centre =
                glm::dvec3(middle.x, terrain.heightAt(middle), middle.y) - eye;
            const glm::vec3 normal = terrain.normalAt(middle);
            const double moved =
                context.reliefReach ? context.reliefReach(std::hypot(normal.x, normal.z) / normal.y)
                                    : 0;
            const glm::dvec3 half(side / 2 + 3 * look.grass.height + moved);
            if (glm::length(centre) < sward.reach * spacing + half.x && terrain.contains(corner) &&
                terrain.contains(corner + side) &&
                reachesInside(context.view.uFrustum, centre - half, centre + half)) {
                const glm::ivec2 wrapped = glm::mod(index, double{1 << 24});
                chunks.push_back({{corner - level, spacing}, wrapped * kChunkSide + 100003 * ring});
            }
        }
    }
    std::ranges::stable_sort(chunks, {}, [](const Chunk& chunk) {
        return glm::length(glm::vec2(chunk.corner) + 0.5F * kChunkSide * chunk.corner.z);
    });
    return chunks;
}

}  // namespace

GrassPass::GrassPass() {
    glBindVertexArray(layout_.name());
    glBindBuffer(GL_ARRAY_BUFFER, chunks_.name());
    gpu::attribute(0, 3, sizeof(Chunk), offsetof(Chunk, corner), gpu::kPerInstance);
    gpu::attribute(1, 2, sizeof(Chunk), offsetof(Chunk, cell), gpu::kPerInstance, GL_INT);
    glBindVertexArray(0);
}

Result<> GrassPass::prepare(const PassContext& context) {
    const SceneLook& look = context.frame.look;
    tufts_ = 0;
    if (!look.grass.enabled || !look.render.terrain || !look.render.texturing ||
        context.has(feature::kUnderwater))
        return {};
    const std::vector<Chunk> chunks = chooseChunks(context);
    if (chunks.empty()) return {};
    const int count = static_cast<int>(chunks.size());
    tufts_ = count * kChunkSide * kChunkSide;

    const int rows =
        std::max(count / glsl::kGrassChunksInRow + 1, roots_.texture().size().y / kChunkSide);
    const glm::ivec2 size = kChunkSide * glm::ivec2(glsl::kGrassChunksInRow, rows);
    lights_.begin(size);
    roots_.begin(size, nullptr, &lights_.texture());
    TALUS_ASSIGN(const gpu::Program* program,
                 context.use({"plants/tufts.vert", "plants/tufts.frag"}));
    context.bind(*program);
    program->set("uChunkRows", rows);
    program->set("uReachInTufts", static_cast<float>(swardOf(look).reach));
    glBindVertexArray(layout_.name());
    gpu::fill(chunks_, GL_ARRAY_BUFFER, chunks, GL_STREAM_DRAW);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
    return {};
}

Result<> GrassPass::draw(const PassContext& context) {
    if (tufts_ == 0) return {};
    cards_.bind(tufts_);
    TALUS_ASSIGN(const gpu::Program* program,
                 context.use({"plants/grass.vert", "plants/grass.frag"}));
    context.bind(*program);
    program->set("uTuftRoots", roots_.texture());
    program->set("uTuftLights", lights_.texture());
    glDrawElements(GL_TRIANGLES, tufts_ * gpu::QuadIndices::kIndices, GL_UNSIGNED_INT, nullptr);
    return {};
}

}  // namespace talus
