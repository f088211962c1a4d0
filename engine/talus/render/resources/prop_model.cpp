#include "talus/render/resources/prop_model.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <bit>
#include <unordered_map>

namespace talus {
namespace {

constexpr glm::vec3 kModelMiddle(0, 0.5F, 0);

float largestOf(glm::vec3 color) {
    return std::max({color.r, color.g, color.b});
}

}  // namespace

PropModel::PropModel(const Model& model, bool own)
    : indexCount_(static_cast<int>(model.vertices.size())), own_(own) {
    using Vertex = Model::Vertex;
    using Instance = PropTiles::Instance;
    std::vector<Vertex> distinct;
    std::vector<GLuint> indices;
    std::unordered_map<std::string_view, GLuint> seen;
    for (const Vertex& vertex : model.vertices) {
        const auto [entry, added] = seen.try_emplace(
            {std::bit_cast<const char*>(&vertex), sizeof(Vertex)}, distinct.size());
        if (added) distinct.push_back(vertex);
        indices.push_back(entry->second);
        halfSize_ =
            glm::max(halfSize_, 1.03F * glm::vec2(std::hypot(vertex.position.x, vertex.position.z),
                                                  glm::distance(vertex.position, kModelMiddle)));
        float& brightest = brightest_[vertex.color.a > 0.5F ? 1 : 0];
        brightest = std::max(brightest, largestOf(vertex.color));
    }
    halfSize_ = glm::max(halfSize_, 1e-3F);

    glBindVertexArray(layout_.name());
    gpu::fill(indices_, GL_ELEMENT_ARRAY_BUFFER, indices, GL_STATIC_DRAW);
    gpu::fill(vertices_, GL_ARRAY_BUFFER, distinct, GL_STATIC_DRAW);
    gpu::attribute(0, 3, sizeof(Vertex), offsetof(Vertex, position));
    gpu::attribute(1, 3, sizeof(Vertex), offsetof(Vertex, normal));
    gpu::attribute(2, 4, sizeof(Vertex), offsetof(Vertex, color));
    gpu::attribute(3, 4, sizeof(Vertex), offsetof(Vertex, texture));  // with `diffused`
    gpu::fill(instances_, GL_ARRAY_BUFFER, std::array<Instance, 1>{}, GL_STREAM_DRAW);
    gpu::attribute(4, 4, sizeof(Instance), offsetof(Instance, root), gpu::kPerInstance);
    gpu::attribute(5, 4, sizeof(Instance), offsetof(Instance, tint), gpu::kPerInstance);
    gpu::attribute(6, 3, sizeof(Instance), offsetof(Instance, tilt), gpu::kPerInstance);
}

Result<> PropModel::prepare(const PassContext& context, glm::vec3 color) {
    constexpr int kPictureRows = 256;
    constexpr int kColumnStep =
        32;  // so that each picture has whole texels at the last mipmap level
    if (std::exchange(color_, color) == color) return {};
    albedoScale_ = 1.5F * std::max({brightest_.x, brightest_.y * largestOf(color), 0.01F});

    const int columns =
        kColumnStep *
        static_cast<int>(std::ceil(kPictureRows * halfSize_.x / halfSize_.y / kColumnStep));
    const glm::ivec2 size(columns * glsl::kImpostorViews, kPictureRows);
    const gpu::Texture depth({gpu::kDepthStencil, size, GL_NEAREST});
    normals_.begin(size);
    albedos_.begin(size, &depth, &normals_.texture());
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    TALUS_ASSIGN(const gpu::Program* program,
                 context.shaders.use({"plants/impostor_bake.vert", "plants/impostor_bake.frag"}));
    context.bind(*program);
    program->set("uColor", glm::vec4(color, albedoScale_));
    glBindVertexArray(layout_.name());
    const glm::mat4 projection =
        glm::ortho(-halfSize_.x, halfSize_.x, -halfSize_.y, halfSize_.y, -halfSize_.y, halfSize_.y);
    for (int picture = 0; picture < glsl::kImpostorViews; ++picture) {
        const int tilt = std::max(picture + 1 - glsl::kImpostorBearings, 0);
        const glm::vec3 toViewer =
            directionOf(180 + (tilt > 0 ? 0 : 360.0 * picture / glsl::kImpostorBearings),
                        double{glsl::kDegreesBetweenViews} * tilt);
        const glm::mat4 cardFromModel =
            glm::lookAt(kModelMiddle, kModelMiddle - toViewer, {0, 1, 0});
        program->set("uCardFromModel", cardFromModel);
        program->set("uClipFromModel", projection * cardFromModel);
        glViewport(picture * columns, 0, columns, kPictureRows);
        glDrawElements(GL_TRIANGLES, indexCount_, GL_UNSIGNED_INT, nullptr);
    }
    albedos_.begin(size);  // lets go of the depth texture
    for (const gpu::RenderTarget* target : {&albedos_, &normals_}) {
        target->texture().generateMipmaps();
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL,
                        std::bit_width(unsigned{kColumnStep}) - 1);
    }
    return {};
}

void PropModel::draw(const gpu::Program& program, std::span<const PropTiles::Instance> instances,
                     bool meshes) const {
    program.set("uImpostorAlbedos", albedos_.texture());
    program.set("uImpostorNormals", normals_.texture());
    program.set("uColor", glm::vec4(color_.value_or(glm::vec3(1)), albedoScale_));
    program.set("uTinted", own_ ? 0.0F : 1.0F);
    program.set("uHalfSize", halfSize_);
    glBindVertexArray(layout_.name());
    gpu::fill(instances_, GL_ARRAY_BUFFER, instances, GL_STREAM_DRAW);
    const auto count = static_cast<GLsizei>(instances.size());
    if (meshes) {
        glDrawElementsInstanced(GL_TRIANGLES, indexCount_, GL_UNSIGNED_INT, nullptr, count);
    } else {
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
    }
}

}  // namespace talus
