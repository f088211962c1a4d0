#include "talus/render/passes/prop_pass.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace talus {
namespace {

using Instance = PropTiles::Instance;

constexpr int kPictureTexels = 256;

constexpr glm::vec3 kMiddle(0, 0.5F, 0);

}  // namespace

void PropPass::load(Kind& kind, const Model& model) const {
    kind.vertexCount = static_cast<int>(model.vertices.size());
    kind.radius = 0;
    for (const Model::Vertex& vertex : model.vertices)
        kind.radius = std::max(kind.radius, 1.02F * glm::distance(vertex.position, kMiddle));
    glBindVertexArray(kind.layout.name());
    gpu::fill(kind.vertices, GL_ARRAY_BUFFER, model.vertices, GL_STATIC_DRAW);
    gpu::attribute(0, 3, sizeof(Model::Vertex), offsetof(Model::Vertex, position));
    gpu::attribute(1, 3, sizeof(Model::Vertex), offsetof(Model::Vertex, normal));
    gpu::attribute(2, 4, sizeof(Model::Vertex), offsetof(Model::Vertex, color));
    gpu::fill(instances_, GL_ARRAY_BUFFER, std::array<Instance, 1>{}, GL_STREAM_DRAW);
    gpu::attribute(3, 4, sizeof(Instance), offsetof(Instance, placement), gpu::kPerInstance);
    gpu::attribute(4, 3, sizeof(Instance), offsetof(Instance, tint), gpu::kPerInstance);
}

Result<> PropPass::bakeImpostors(const PassContext& context) {
    const glm::ivec2 size = kPictureTexels * glm::ivec2(glsl::kImpostorViews, kPropCount);
    const gpu::Texture depth({gpu::kDepthStencil, size, GL_NEAREST});
    impostors_.begin(size, &depth);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    TALUS_ASSIGN(const gpu::Program* program,
                 context.shaders.use({"plants/impostor_bake.vert", "plants/lit_vertex.frag"}));
    for (int row = 0; row < kPropCount; ++row) {
        const Kind& kind = kinds_[row];
        program->set("uUntinted", kind.own ? glm::vec4(1)
                                           : glm::vec4(1.0F / linearFrom(TreeOptions{}.color), 1));
        glBindVertexArray(kind.layout.name());
        for (int picture = 0; picture < glsl::kImpostorViews; ++picture) {
            const glm::vec3 toViewer =
                directionOf(180, double{glsl::kDegreesBetweenViews} * picture);
            const float r = kind.radius;
            program->set("uClipFromModel", glm::ortho(-r, r, -r, r, -r, r) *
                                               glm::lookAt(kMiddle, kMiddle - toViewer, {0, 1, 0}));
            glViewport(picture * kPictureTexels, row * kPictureTexels, kPictureTexels,
                       kPictureTexels);
            glDrawArrays(GL_TRIANGLES, 0, kind.vertexCount);
        }
    }
    impostors_.begin(size);  // lets go of the depth texture
    impostors_.texture().generateMipmaps();
    // Smaller levels would mix neighbouring pictures.
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 5);
    return {};
}

Result<> PropPass::prepare(const PassContext& context) {
    const Frame& frame = context.frame;
    const bool enabled = frame.look.render.terrain && frame.look.render.texturing &&
                         (frame.look.trees.enabled || frame.look.rocks.enabled);
    if (std::exchange(enabled_, enabled) != enabled) ++version_;
    if (!enabled) return {};
    if (tiles_.update(context)) ++version_;

    const std::pair models(frame.images.tree, frame.images.rock);
    if (std::exchange(models_, models) == models) return {};
    ++version_;
    for (int i = 0; i < kPropCount; ++i) {
        const auto& own = static_cast<Prop>(i) == Prop::Rock ? models.second : models.first;
        kinds_[i].own = own != nullptr;
        load(kinds_[i], own ? *own : generateModel(static_cast<Prop>(i)));
    }
    return bakeImpostors(context);
}

Result<> PropPass::drawInstances(const PassContext& context,
                                 const std::array<std::vector<Instance>, kPropCount>& instances,
                                 bool meshes, gpu::ShaderLibrary::Defines defines) {
    defines.insert(defines.end(), context.features.begin(), context.features.end());
    for (int i = 0; i < kPropCount; ++i) {
        if (instances[i].empty()) continue;
        const Kind& kind = kinds_[i];
        TALUS_ASSIGN(
            const gpu::Program* program,
            meshes
                ? context.shaders.use({"plants/prop_mesh.vert", "plants/lit_vertex.frag"}, defines)
                : context.shaders.use({"plants/impostor.vert", "plants/impostor.frag"}, defines));
        context.bind(*program);
        program->set("uImpostors", impostors_.texture());
        program->set("uSway", static_cast<Prop>(i) == Prop::Rock ? 0.0F : 1.0F);
        program->set("uTinted", kind.own ? 0.0F : 1.0F);
        program->set("uBounds", glm::vec4(kind.radius, kMiddle.y, i, kPropCount));
        glBindVertexArray(kind.layout.name());
        gpu::fill(instances_, GL_ARRAY_BUFFER, instances[i], GL_STREAM_DRAW);
        glDrawArraysInstanced(meshes ? GL_TRIANGLES : GL_TRIANGLE_STRIP, 0,
                              meshes ? kind.vertexCount : 4,
                              static_cast<GLsizei>(instances[i].size()));
    }
    return {};
}

Result<int> PropPass::draw(const PassContext& context) {
    constexpr std::array kReachByQuality{4500.0, 7000.0, 9000.0};
    constexpr std::array kMeshPixelsByQuality{330.0, 220.0, 90.0};
    if (!enabled_ || context.has("UNDERWATER")) return 0;
    const Frame& frame = context.frame;
    const int quality = static_cast<int>(frame.look.render.quality);
    const PropTiles::Selection selection =
        tiles_.select(frame, context.view.uFrustum, frame.camera.position, kReachByQuality[quality],
                      kMeshPixelsByQuality[quality] / frame.camera.focalLength(frame.size.y));
    TALUS_TRY(drawInstances(context, selection.meshes, true, {}));
    TALUS_TRY(drawInstances(context, selection.impostors, false, {}));
    std::size_t count = 0;
    for (int i = 0; i < kPropCount; ++i)
        count += selection.meshes[i].size() + selection.impostors[i].size();
    return static_cast<int>(count);
}

Result<> PropPass::drawShadows(const PassContext& context, const glsl::ViewUniforms& view,
                               glm::dvec3 origin, double texelMetres) {
    constexpr double kReach = 6000;
    if (!castInto(context.frame, texelMetres)) return {};
    constexpr double kNeverMeshes = 1e9;
    return drawInstances(
        context,
        tiles_.select(context.frame, view.uFrustum, origin, kReach, kNeverMeshes).impostors, false,
        {"CASTING"});
}

}  // namespace talus
