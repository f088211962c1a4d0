#include "talus/render/study/study.hpp"

#include "talus/render/resources/pass_context.hpp"

namespace talus {
namespace {

Result<const gpu::Program*> useProgram(const PassContext& context,
                                       const gpu::ShaderLibrary::Stages& stages,
                                       gpu::ShaderLibrary::Defines defines = {}) {
    if (context.has(feature::kEndless)) defines.emplace_back("ENDLESS");
    TALUS_ASSIGN(const gpu::Program* program, context.shaders.use(stages, defines));
    context.bind(*program);
    return program;
}

/// The patches of tier 0, or those of them that reach into the view.
std::vector<Patch> basePatches(const PassContext& context, bool culled, FrameStats& stats) {
    const DrawableTerrain& drawable = context.terrain.drawable();
    const glm::dvec3 eye = context.frame.camera.position;
    glsl::ViewUniforms view = context.view;
    if (!culled) std::ranges::fill(view.uFrustum, glm::vec4(0, 0, 0, 1));
    std::vector<Patch> patches = drawable.patches.tiers.empty()
                                     ? choosePlainPatches(drawable, view.uFrustum, eye)
                                     : patchesOf(chooseQuads(drawable, view, {.eye = eye}));
    stats.patchesDrawn = static_cast<int>(patches.size());
    return patches;
}

Result<> drawByDistance(const PassContext& context, GridMethod method,
                        std::string_view fragmentShader, FrameStats& stats) {
    if (context.terrain.drawable().patches.tiers.empty())
        return fail("a terrain with one cell to a quad can only be drawn as a plain grid");
    gpu::ShaderLibrary::Defines defines;
    if (method == GridMethod::DistanceBands) defines.emplace_back("DISTANCE_BANDS");
    TALUS_TRY(useProgram(
        context,
        {"study/distance.vert", "study/distance.tesc", "terrain/terrain.tese", fragmentShader},
        defines));
    context.mesh.drawQuads(basePatches(context, true, stats));
    return {};
}

Result<> drawPlainGrid(const PassContext& context, GridMethod method,
                       std::string_view fragmentShader, FrameStats& stats) {
    TALUS_ASSIGN(const gpu::Program* program,
                 useProgram(context, {"study/plain_grid.vert", fragmentShader}));
    const int cellsPerQuad = context.terrain.drawable().patches.cellsPerQuad;
    const int parts =
        method == GridMethod::PlainEveryCell && !context.has(feature::kEndless) ? cellsPerQuad : 1;
    program->set("uGridStep", static_cast<float>(cellsPerQuad) / static_cast<float>(parts));
    const bool culled = method == GridMethod::PlainCulled || method == GridMethod::PlainEveryCell;
    const glm::ivec2 cells = context.terrain.drawable().shown->samples() - 1;
    std::vector<glm::vec4> instances;
    for (const Patch& patch : basePatches(context, culled, stats)) {
        for (int part = 0; part < parts * parts; ++part) {
            const glm::ivec2 first =
                patch.first.at * parts + kPatchQuads * glm::ivec2(part % parts, part / parts);
            if (part == 0 || (first.x < cells.x && first.y < cells.y))
                instances.emplace_back(first, 0, 0);
        }
    }
    context.mesh.instance(instances);
    if (method != GridMethod::PlainPerPatch) {
        glDrawElementsInstanced(GL_TRIANGLES, TerrainMesh::kTriangleIndices, GL_UNSIGNED_SHORT,
                                nullptr, static_cast<GLsizei>(instances.size()));
        return {};
    }
    glDisableVertexAttribArray(TerrainMesh::kInstanceAttribute);
    for (const glm::vec4& first : instances) {
        glVertexAttrib2f(TerrainMesh::kInstanceAttribute, first.x, first.y);
        glDrawElements(GL_TRIANGLES, TerrainMesh::kTriangleIndices, GL_UNSIGNED_SHORT, nullptr);
    }
    glEnableVertexAttribArray(TerrainMesh::kInstanceAttribute);
    return {};
}

/// Readies a lattice of `quads` a side over the whole map. Returns how many instances make it up.
GLsizei instanceLattice(const PassContext& context, const gpu::Program& program, int quads) {
    program.set("uLatticeQuads", static_cast<float>(quads));
    const Heightfield& field = *context.terrain.drawable().shown;
    const glm::dvec3 eye = context.frame.lodCamera.value_or(context.frame.camera).position;
    const glm::dvec2 under(eye.x, eye.z);
    // Lines closer than a fraction of a cell would show nothing more.
    const double away =
        std::max(std::hypot(field.distanceOutside(under), eye.y - field.heightAt(under)),
                 2.0 * field.meanCell());
    program.set("uLatticeFocus", glm::vec4(glm::clamp(field.sampleAt(under), glm::dvec2(0),
                                                      glm::dvec2(field.samples() - 1)),
                                           away / field.cellSize()));
    std::vector<glm::vec4> patches;
    for (int y = 0; y < quads; y += kPatchQuads) {
        for (int x = 0; x < quads; x += kPatchQuads) patches.emplace_back(x, y, 0, 0);
    }
    context.mesh.instance(patches);
    return static_cast<GLsizei>(patches.size());
}

Result<> drawPnTriangles(const PassContext& context, std::string_view fragmentShader) {
    constexpr int kQuadsAcross = 160;
    TALUS_ASSIGN(const gpu::Program* program,
                 useProgram(context, {"study/lattice.vert", "study/pn_triangles.tesc",
                                      "study/pn_triangles.tese", fragmentShader}));
    const GLsizei instances = instanceLattice(context, *program, kQuadsAcross);
    glPatchParameteri(GL_PATCH_VERTICES, 3);
    glDrawElementsInstanced(GL_PATCHES, TerrainMesh::kTriangleIndices, GL_UNSIGNED_SHORT, nullptr,
                            instances);
    return {};
}

Result<> drawNoiseQuads(const PassContext& context, std::string_view fragmentShader) {
    TALUS_ASSIGN(
        const gpu::Program* program,
        useProgram(context, {"terrain/patch.vert", "study/noise_quads.geom", fragmentShader}));
    constexpr int kQuadsAcross = 400;
    const GLsizei instances = instanceLattice(context, *program, kQuadsAcross);
    for (int row = 0; row < kPatchQuads; ++row)
        glDrawArraysInstanced(GL_POINTS, TerrainMesh::vertexAt({0, row}), kPatchQuads, instances);
    return {};
}

std::vector<EmbeddedFile> filesWithNoiseHeights() {
    std::vector<EmbeddedFile> files(shaderFiles().begin(), shaderFiles().end());
    std::ranges::find(files, "terrain/heightmap.glsl", &EmbeddedFile::name)->bytes =
        findEmbedded(files, "study/shader_heights.glsl")->bytes;
    return files;
}

}  // namespace

struct Study::NoiseResources {
    std::vector<EmbeddedFile> files = filesWithNoiseHeights();
    gpu::ShaderLibrary shaders{files, uniformBlocks()};
    gpu::Texture gradients{{gpu::kRg32F, glm::ivec2(glsl::kGradientsPerSide), GL_NEAREST},
                           ShaderNoise::gradients().begin()};
};

class Study::Pipeline : public SurfacePipeline {
public:
    Result<> draw(const PassContext& context, std::string_view fragmentShader,
                  FrameStats& stats) const override {
        switch (method) {
        case GridMethod::PlainCulled:
        case GridMethod::PlainEveryCell:
        case GridMethod::PlainInstanced:
        case GridMethod::PlainPerPatch:
            return drawPlainGrid(context, method, fragmentShader, stats);
        case GridMethod::PnTriangles:
            return drawPnTriangles(context, fragmentShader);
        case GridMethod::GeometryShader:
            return drawNoiseQuads(context, fragmentShader);
        default:
            return drawByDistance(context, method, fragmentShader, stats);
        }
    }

    gpu::ShaderLibrary* shadersWithOwnHeights() const override {
        return resources ? &resources->shaders : nullptr;
    }

    void bind(const gpu::Program& program) const override {
        if (!resources) return;
        program.set("uGradients", resources->gradients);
        program.set("uNoiseShape", noise.shape);
        program.set("uNoiseScales", noise.scales);
        program.set("uNoiseSeed", noise.seed);
    }

    GridMethod method = GridMethod::PlainCulled;
    ShaderNoise noise;
    std::shared_ptr<NoiseResources> resources;  ///< Null unless it draws that noise.
};

std::shared_ptr<const SurfacePipeline> Study::pipeline(GridMethod method,
                                                       const ShaderNoise& noise) {
    if (method == GridMethod::Tessellated) return nullptr;
    if (last_ && last_->method == method && last_->noise == noise) return last_;
    const auto made = std::make_shared<Pipeline>();
    made->method = method;
    made->noise = noise;
    if (method == GridMethod::GeometryShader) {
        if (!noiseResources_) noiseResources_ = std::make_shared<NoiseResources>();
        made->resources = noiseResources_;
    }
    return last_ = made;
}

}  // namespace talus
