#include "talus/io/export/scene/parts/plant_models.hpp"

#include <glm/gtc/color_space.hpp>

#include <unordered_map>

#include "talus/look/textures/foliage.hpp"
#include "talus/terrain/mesh/triangle_scan.hpp"

namespace talus::exporting {
namespace {

constexpr int kCardTexels = 128;
constexpr float kLowestRoot = -0.04F;

Result<int> addFoliageMaterial(GltfFile& file, const std::string& name,
                               const Grid<glm::vec4>& picture, bool cutOut) {
    TALUS_ASSIGN(const std::string png,
                 pngOf(imageOf<4>({picture.columns(), picture.rows()}, [&](int x, int y) {
                     return glm::convertLinearToSRGB(picture(x, y), 2.4F);
                 })));
    file.useExtension("KHR_materials_specular");
    Json material{{"name", name},
                  {"pbrMetallicRoughness",
                   {{"baseColorTexture", file.addTexture(png, cutOut ? GltfFile::Sampling::CutOut
                                                                     : GltfFile::Sampling::Repeat)},
                    {"metallicFactor", 0}}},
                  {"doubleSided", true},
                  {"extensions", {{"KHR_materials_specular", {{"specularFactor", 0}}}}}};

    if (cutOut) material.update({{"alphaMode", "MASK"}, {"alphaCutoff", glsl::kLeafCutoff}});
    return file.add("materials", std::move(material));
}

Result<int> addOwnMaterial(GltfFile& file, const Model::Material& own) {
    const auto textureOf = [&](const Grid<glm::u8vec4>& picture, bool alpha) {
        const auto texelAt = [&](int x, int y) { return glm::vec4(picture(x, y)) / 255.0F; };
        const glm::ivec2 size(picture.columns(), picture.rows());
        return pngOf(alpha ? imageOf<4>(size, texelAt) : imageOf<3>(size, texelAt))
            .map([&](const std::string& png) {
                return file.addTexture(
                    png, alpha ? GltfFile::Sampling::CutOut : GltfFile::Sampling::Repeat);
            });
    };
    Json material{{"name", own.name},
                  {"pbrMetallicRoughness", {{"metallicFactor", 0}}},
                  {"doubleSided", true}};
    if (own.color) {
        TALUS_ASSIGN(material["pbrMetallicRoughness"]["baseColorTexture"],
                     textureOf(*own.color, own.cutoff > 0));
    }
    if (own.normals) {
        TALUS_ASSIGN(material["normalTexture"], textureOf(*own.normals, false));
    }
    if (own.cutoff > 0) material.update({{"alphaMode", "MASK"}, {"alphaCutoff", own.cutoff}});
    return file.add("materials", std::move(material));
}

/// In linear light, with an alpha that suits kLeafCutoff.
Grid<glm::vec4> smallPictureOf(const Model::Material& own) {
    Grid<glm::vec4> small(kCardTexels, kCardTexels, glm::vec4(1));
    for (int y = 0; own.color && y < kCardTexels; ++y) {
        for (int x = 0; x < kCardTexels; ++x) {
            const glm::vec4 texel = (*own.color)(x * own.color->columns() / kCardTexels,
                                                 y * own.color->rows() / kCardTexels);
            small(x, y) = {glm::convertSRGBToLinear(glm::vec3(texel) / 255.0F),
                           texel.a >= 255 * own.cutoff ? 1 : 0};
        }
    }
    return small;
}

}  // namespace

PlantModel::Piece PlantModel::pieceOf(std::span<const Model::Vertex> vertices,
                                      const PlantKind& kind) {
    const auto picture = static_cast<int>(vertices[0].texture.z);
    const auto albedoOf = [&](const Model::Vertex& vertex) {
        return kind.tint * glm::vec3(vertex.color) *
               glm::mix(glm::vec3(1), kind.color, vertex.color.a);
    };
    glm::vec3 brightest(1);
    Piece piece;
    if (kind.own && !kind.own->materials.empty()) {
        piece.own = kind.own->materials[picture];
        piece.picture = smallPictureOf(*piece.own);
    } else {
        brightest = glm::vec3(1e-4F);
        for (const Model::Vertex& vertex : vertices)
            brightest = glm::max(brightest, albedoOf(vertex));
        const Grid<glm::u8vec4> texels = generateFoliage(picture);
        piece = {{}, {texels.columns(), texels.rows()}, picture >= glsl::kSprucePicture};
        for (std::size_t i = 0; i < texels.size(); ++i) {
            const glm::vec4 texel = glm::vec4(texels[i]) / 255.0F;
            piece.picture[i] = {glsl::cladColor(brightest, texel), texel.a};
        }
    }

    Primitive& mesh = piece.mesh;
    std::unordered_map<std::string_view, std::uint32_t> seen;
    for (const Model::Vertex& vertex : vertices) {
        const auto [entry, added] = seen.try_emplace(
            {reinterpret_cast<const char*>(&vertex), sizeof(vertex)}, mesh.positions.size());
        mesh.indices.push_back(entry->second);
        if (!added) continue;
        mesh.positions.push_back(vertex.position);
        mesh.normals.push_back(glm::length(vertex.normal) > 1e-4F ? glm::normalize(vertex.normal)
                                                                  : glm::vec3(0, 1, 0));
        mesh.uvs[0].emplace_back(vertex.texture);
        mesh.colors.push_back(bytesOf({albedoOf(vertex) / brightest, 1}));
    }
    // glTF turns the normal round on a back face, so the front must be the side that it points to.
    for (std::size_t i = 0; i < vertices.size(); i += 3) {
        const Model::Vertex* corner = &vertices[i];
        const glm::vec3 face = glm::cross(corner[1].position - corner[0].position,
                                          corner[2].position - corner[0].position);
        if (glm::dot(face, corner[0].normal + corner[1].normal + corner[2].normal) < 0)
            std::swap(mesh.indices[i + 1], mesh.indices[i + 2]);
    }
    return piece;
}

PlantModel::PlantModel(const PlantKind& kind, const Model::Level* level) : name_(kind.name) {
    Model model = kind.own ? *kind.own : generateModel(kind.species);
    if (level != nullptr) {
        model.vertices.clear();
        for (const std::uint32_t corner : level->corners)
            model.vertices.push_back(kind.own->vertices[corner]);
    }
    if (kind.use == PlantKind::Use::Object) {
        for (Model::Vertex& vertex : model.vertices)
            vertex.position = kind.metres * (vertex.position - pivotOf(kind));
    }
    std::map<int, std::vector<Model::Vertex>> byPicture;
    float weight = 1e-9F;
    for (const Model::Vertex& vertex : model.vertices) {
        byPicture[static_cast<int>(vertex.texture.z)].push_back(vertex);
        const float reach = std::max(std::abs(vertex.position.x), std::abs(vertex.position.z));
        radius_ = std::max(radius_, 1.03F * reach);
        crownHeight_ += reach * reach * vertex.position.y;
        weight += reach * reach;
    }
    crownHeight_ /= weight;
    for (const auto& [picture, vertices] : byPicture) pieces_.push_back(pieceOf(vertices, kind));
}

Result<int> PlantModel::addTo(GltfFile& file, float scale) const {
    std::vector<Primitive> primitives;
    for (const Piece& piece : pieces_) {
        primitives.push_back(piece.mesh);
        for (glm::vec3& position : primitives.back().positions) position *= scale;
        TALUS_ASSIGN(primitives.back().material,
                     piece.own ? addOwnMaterial(file, *piece.own)
                               : addFoliageMaterial(file, name_ + (piece.leaves ? "_leaves" : ""),
                                                    piece.picture, piece.leaves));
    }
    return file.addMesh(name_, std::move(primitives));
}

/// Draws the model into the left half of `cards`, or from above into the right half.
void PlantModel::paint(Grid<glm::vec4>& cards, bool fromAbove) const {
    const auto project = [&](glm::vec3 point) {
        const glm::vec2 level = 0.5F + glm::vec2(point.x, point.z) / (2 * radius_);
        const float down = fromAbove ? level.y : (1 - point.y) / (1 - kLowestRoot);
        return glm::clamp(glm::ivec2(glm::vec2(level.x, down) * float{kCardTexels}), 1,
                          kCardTexels - 2);
    };
    Grid<float> nearest(kCardTexels, kCardTexels, -INFINITY);
    for (const Piece& piece : pieces_) {
        const Primitive& mesh = piece.mesh;
        for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
            const std::uint32_t* corner = &mesh.indices[i];
            const glm::ivec2 a = project(mesh.positions[corner[0]]);
            const glm::ivec2 b = project(mesh.positions[corner[1]]);
            const glm::ivec2 c = project(mesh.positions[corner[2]]);
            const auto area = static_cast<float>(doubleArea(a, b, c));
            if (area == 0) continue;
            forEachSpan(a, b, c, [&](int row, int first, int last) {
                for (glm::ivec2 at(first, row); at.x <= last; ++at.x) {
                    const glm::vec3 shares = glm::vec3(doubleArea(at, b, c), doubleArea(a, at, c),
                                                       doubleArea(a, b, at)) /
                                             area;
                    const auto mixed = [&](const auto& values) {
                        return shares.x * values[corner[0]] + shares.y * values[corner[1]] +
                               shares.z * values[corner[2]];
                    };
                    const float toViewer = mixed(mesh.positions)[fromAbove ? 1 : 2];
                    const glm::vec4 texel = tile::sampled(piece.picture, mixed(mesh.uvs[0]));
                    if (texel.a < glsl::kLeafCutoff || toViewer < nearest(at.x, row)) continue;
                    nearest(at.x, row) = toViewer;
                    cards(at.x + (fromAbove ? kCardTexels : 0), row) = {
                        kCardGain * glm::vec3(texel) * glm::vec3(mesh.colors[corner[0]]) / 255.0F,
                        1};
                }
                return true;
            });
        }
    }
}

Result<Primitive> PlantModel::addCardsTo(GltfFile& file) const {
    Grid<glm::vec4> picture(2 * kCardTexels, kCardTexels, glm::vec4(0));
    paint(picture, false);
    paint(picture, true);
    // The gaps get the mean colour, or filtering would darken the edges.
    glm::vec4 sum(1e-6F);
    for (const glm::vec4 texel : picture) sum += texel;
    for (glm::vec4& texel : picture)
        texel = texel.a > 0 ? texel : glm::vec4(glm::vec3(sum) / sum.a, 0);

    Primitive cards;
    TALUS_ASSIGN(cards.material, addFoliageMaterial(file, name_ + "_cards", picture, true));
    for (unsigned card = 0; card < 3; ++card) {
        for (const glm::vec2 uv : {glm::vec2(0, 0), {0, 1}, {1, 1}, {1, 0}}) {
            const glm::vec2 level = (2.0F * uv - 1.0F) * radius_;
            const float y = glm::mix(1.0F, kLowestRoot, uv.y);
            cards.positions.push_back(card == 0   ? glm::vec3(level.x, y, 0)
                                      : card == 1 ? glm::vec3(0, y, level.x)
                                                  : glm::vec3(level.x, crownHeight_, level.y));
            cards.uvs[0].emplace_back((uv.x + (card == 2 ? 1.0F : 0.0F)) / 2, uv.y);
        }
        cards.addQuad(4 * card + glm::uvec4(0, 1, 2, 3));
    }
    return cards;
}

Result<int> addLevelsOfDetail(GltfFile& file, const PlantKind& kind) {
    constexpr float kMostError = 0.02F;  // in heights of the model
    int count = 0;
    const auto add = [&](int mesh) {
        file.addToScene({{"name", fmt::format("plant_LOD{}", count++)}, {"mesh", mesh}});
    };
    const PlantModel whole(kind);
    TALUS_TRY(whole.addTo(file, kind.metres).map(add));
    const Model::Level* middle = nullptr;
    for (std::size_t i = 0; kind.own && i < kind.own->coarser.size(); ++i) {
        if (kind.own->coarser[i].error <= kMostError) middle = &kind.own->coarser[i];
    }
    if (middle != nullptr) TALUS_TRY(PlantModel(kind, middle).addTo(file, kind.metres).map(add));

    TALUS_ASSIGN(Primitive cards, whole.addCardsTo(file));
    for (glm::vec3& position : cards.positions) position *= kind.metres;
    cards.normals.assign(cards.positions.size(), {0, 1, 0});
    const float plain = 1 / PlantModel::kCardGain;
    file["materials"][cards.material]["pbrMetallicRoughness"]["baseColorFactor"] = {plain, plain,
                                                                                    plain, 1};
    add(file.addMesh(kind.name + "_cards", {std::move(cards)}));
    return count;
}

}  // namespace talus::exporting
