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

/// The brightest that a picture is, in linear light, but for a few of its texels.
float brightestIn(const Grid<glm::u8vec4>& picture) {
    constexpr std::size_t kStride = 61;
    std::vector<int> codes{1};
    for (std::size_t i = 0; i < picture.size(); i += kStride) {
        if (picture[i].a > 0) codes.push_back(std::max({picture[i].r, picture[i].g, picture[i].b}));
    }
    const auto high = codes.begin() + 97 * std::ssize(codes) / 100;
    std::ranges::nth_element(codes, high);
    return std::pow(static_cast<float>(*high) / 255, 2.2F);
}

}  // namespace

std::shared_ptr<const gpu::Texture> ModelPictures::textureOf(Picture picture, gpu::Format format) {
    static const Picture kWhite = std::make_shared<const Grid<glm::u8vec4>>(1, 1, glm::u8vec4(255));
    if (!picture) picture = kWhite;
    std::erase_if(known_, [](const Known& known) { return known.texture.expired(); });
    for (const Known& known : known_) {
        const Picture other = known.picture.lock();
        if (other && known.format == format.internal && (other == picture || *other == *picture))
            return known.texture.lock();
    }
    auto texture = std::make_shared<const gpu::Texture>(
        gpu::TextureShape{
            format, {picture->columns(), picture->rows()}, GL_LINEAR_MIPMAP_NEAREST, GL_REPEAT},
        picture->begin());
    texture->generateMipmaps();
    known_.push_back({picture, format.internal, texture});
    return texture;
}

PropModel::PropModel(const Model& model, ModelPictures& pictures) {
    uploadMesh(model);
    float brightest = model.materials.empty() ? 1 : 0;
    for (const Model::Material& material : model.materials) {
        materials_.push_back({pictures.textureOf(material.color, gpu::kSrgba8),
                              pictures.textureOf(material.normals, gpu::kRgba8),
                              {material.cutoff, material.normals ? 1 : 0}});
        brightest = std::max(brightest, material.color ? brightestIn(*material.color) : 1);
    }
    brightest_ *= brightest;
}

void PropModel::uploadMesh(const Model& model) {
    using Vertex = Model::Vertex;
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

    const auto addLevel = [&](int first, float error) {
        Level& level = levels_.emplace_back(
            Level{.error = error, .triangles = (static_cast<int>(indices.size()) - first) / 3});
        for (int i = first; i < std::ssize(indices); i += 3) {
            const int material =
                model.materials.empty() ? 0 : static_cast<int>(distinct[indices[i]].texture.z);
            if (level.runs.empty() || level.runs.back().material != material)
                level.runs.push_back({material, i});
            level.runs.back().count += 3;
        }
    };
    addLevel(0, 0);
    for (const Model::Level& coarser : model.coarser) {
        const auto first = static_cast<int>(indices.size());
        for (const std::uint32_t corner : coarser.corners) indices.push_back(indices[corner]);
        addLevel(first, coarser.error);
    }

    glBindVertexArray(layout_.name());
    gpu::fill(indices_, GL_ELEMENT_ARRAY_BUFFER, indices, GL_STATIC_DRAW);
    gpu::fill(vertices_, GL_ARRAY_BUFFER, distinct, GL_STATIC_DRAW);
    gpu::attribute(0, 3, sizeof(Vertex), offsetof(Vertex, position));
    gpu::attribute(1, 3, sizeof(Vertex), offsetof(Vertex, normal));
    gpu::attribute(2, 4, sizeof(Vertex), offsetof(Vertex, color));
    gpu::attribute(3, 4, sizeof(Vertex), offsetof(Vertex, texture));  // with `diffused`
    gpu::fill(instances_, GL_ARRAY_BUFFER, std::array<PropInstance, 1>{}, GL_STREAM_DRAW);
    gpu::attribute(4, 4, sizeof(PropInstance), offsetof(PropInstance, root), gpu::kPerInstance);
    gpu::attribute(5, 4, sizeof(PropInstance), offsetof(PropInstance, tint), gpu::kPerInstance);
    gpu::attribute(6, 4, sizeof(PropInstance), offsetof(PropInstance, tilt),
                   gpu::kPerInstance);  // and the rest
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
    TALUS_ASSIGN(
        const gpu::Program* program,
        context.use({"plants/impostor_bake.vert", "plants/impostor_bake.frag"}, features()));
    context.bind(*program);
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
        drawMeshes(*program, std::array<PropInstance, 1>{}, levelFor(0.5 / kPictureRows));
    }
    albedos_.begin(size);  // lets go of the depth texture
    for (const gpu::RenderTarget* target : {&albedos_, &normals_}) {
        target->texture().generateMipmaps();
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL,
                        std::bit_width(unsigned{kColumnStep}) - 1);
    }
    return {};
}

int PropModel::levelFor(double error) const {
    int level = 0;
    while (level + 1 < std::ssize(levels_) && levels_[level + 1].error <= error) ++level;
    return level;
}

void PropModel::setColor(const gpu::Program& program) const {
    program.set("uColor", glm::vec4(color_.value_or(glm::vec3(1)), albedoScale_));
}

void PropModel::drawMeshes(const gpu::Program& program, std::span<const PropInstance> instances,
                           int level) const {
    setColor(program);
    glBindVertexArray(layout_.name());
    gpu::fill(instances_, GL_ARRAY_BUFFER, instances, GL_STREAM_DRAW);
    for (const Run& run : levels_[level].runs) {
        if (!materials_.empty()) {
            const MaterialPictures& material = materials_[run.material];
            program.set("uModelColor", *material.color);
            program.set("uModelNormals", *material.normals);
            program.set("uModelMaterial", material.uniforms);
        }
        glDrawElementsInstanced(GL_TRIANGLES, run.count, GL_UNSIGNED_INT,
                                std::bit_cast<const void*>(sizeof(GLuint) * run.first),
                                static_cast<GLsizei>(instances.size()));
    }
}

void PropModel::drawImpostors(const gpu::Program& program, const ImpostorRuns& impostors,
                              gpu::QuadIndices& cards) const {
    setColor(program);
    program.set("uImpostorAlbedos", albedos_.texture());
    program.set("uImpostorNormals", normals_.texture());
    program.set("uHalfSize", halfSize_);
    program.set("uProps", *impostors.store);
    program.set("uPropAnchor", glm::vec4(impostors.anchor, 0));
    program.set("uThinningEye", glm::vec4(impostors.eye, impostors.meshAngle));
    program.set("uThinning", impostors.thinning);
    std::vector<GLint> firstVertices;
    std::vector<GLsizei> indexCounts;
    int longest = 0;
    for (const glm::ivec2 run : impostors.runs) {
        firstVertices.push_back(gpu::QuadIndices::kCorners * run.x);
        indexCounts.push_back(gpu::QuadIndices::kIndices * run.y);
        longest = std::max(longest, run.y);
    }
    cards.bind(longest);
    const std::vector<const void*> offsets(indexCounts.size());
    glMultiDrawElementsBaseVertex(GL_TRIANGLES, indexCounts.data(), GL_UNSIGNED_INT, offsets.data(),
                                  static_cast<GLsizei>(offsets.size()), firstVertices.data());
}

}  // namespace talus
