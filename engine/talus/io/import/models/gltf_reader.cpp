// The meshes, materials and nodes of glTF 2.0.

#include <glm/gtc/quaternion.hpp>

#include <optional>
#include <set>

#include "talus/core/text.hpp"
#include "talus/io/import/models/gltf_compression.hpp"
#include "talus/io/import/models/gltf_document.hpp"
#include "talus/io/import/models/scene_readers.hpp"

namespace talus::model_import {
namespace {

enum PrimitiveMode : std::uint8_t { kTriangleList = 4, kTriangleStrip = 5, kTriangleFan = 6 };

constexpr std::size_t kLongestNodeName = 256;

template <glm::length_t N>
glm::vec<N, double> vectorOf(const Json& object, std::string_view key,
                             glm::vec<N, double> otherwise) {
    const Json& array = memberOf(object, key);
    for (int i = 0; i < N && !array.is_null(); ++i) otherwise[i] = array.at(i).get<double>();
    return otherwise;
}

double numberOf(const Json& object, std::string_view key, double otherwise) {
    return object.contains(key) ? object.at(key).get<double>() : otherwise;
}

glm::dmat4 matrixOf(glm::dvec3 translation, glm::dvec4 rotation, glm::dvec3 scale) {
    const glm::dquat turn = glm::normalize(glm::dquat(rotation.w, glm::dvec3(rotation)));
    return glm::scale(glm::translate(glm::dmat4(1), translation) * glm::mat4_cast(turn), scale);
}

glm::dmat4 parentFromNode(const Json& node) {
    if (!node.contains("matrix"))
        return matrixOf(vectorOf(node, "translation", glm::dvec3(0)),
                        vectorOf(node, "rotation", glm::dvec4(0, 0, 0, 1)),
                        vectorOf(node, "scale", glm::dvec3(1)));
    glm::dmat4 matrix;
    for (int i = 0; i < 16; ++i) matrix[i / 4][i % 4] = node.at("matrix").at(i).get<double>();
    return matrix;
}

/// Which coordinates a texture uses, and its KHR_texture_transform.
struct UvMapping {
    std::string attribute = "TEXCOORD_0";
    glm::mat3x2 transform{1};

    bool operator==(const UvMapping&) const = default;
};

UvMapping uvMappingOf(const Json& textureInfo) {
    const Json& extension = extensionOf(textureInfo, "KHR_texture_transform");
    const glm::dvec2 scale = vectorOf(extension, "scale", glm::dvec2(1));
    const double angle = numberOf(extension, "rotation", 0);
    const std::size_t set =
        wholeNumber(extension, "texCoord", wholeNumber(textureInfo, "texCoord", 0));
    return {fmt::format("TEXCOORD_{}", set),
            glm::mat3x2(scale.x * glm::dvec2(std::cos(angle), -std::sin(angle)),
                        scale.y * glm::dvec2(std::sin(angle), std::cos(angle)),
                        vectorOf(extension, "offset", glm::dvec2(0)))};
}

Corners decodeDracoPrimitive(GltfDocument& document, const Json& primitive, const Json& draco,
                             std::size_t triangles, const std::string& uvName) {
    const auto idOf = [&](std::string_view name) {
        const Json& id = memberOf(draco.at("attributes"), name);
        return id.is_null() ? kNone : static_cast<int>(wholeNumber(id));
    };
    const auto rangeOf = [&](std::string_view name) {
        const Json& index = memberOf(primitive.at("attributes"), name);
        return static_cast<float>(
            index.is_null() ? 1 : normalisedRange(document.element("accessors", index)));
    };
    return orThrow(decodeDraco({document.view(draco.at("bufferView")), triangles, idOf("POSITION"),
                                idOf("NORMAL"), idOf("COLOR_0"), idOf(uvName), rangeOf("POSITION"),
                                rangeOf("COLOR_0"), rangeOf(uvName)}));
}

Corners decodePlainPrimitive(GltfDocument& document, const Json& primitive, std::size_t triangles,
                             const std::string& uvName) {
    const std::size_t mode = wholeNumber(primitive, "mode", kTriangleList);
    std::vector<std::size_t> vertices;
    for (std::size_t i = 0; i < triangles; ++i) {
        if (mode == kTriangleList) vertices.insert(vertices.end(), {3 * i, 3 * i + 1, 3 * i + 2});
        if (mode == kTriangleStrip)
            vertices.insert(vertices.end(), {i, i + 1 + i % 2, i + 2 - i % 2});
        if (mode == kTriangleFan) vertices.insert(vertices.end(), {i + 1, i + 2, 0});
    }
    if (primitive.contains("indices")) {
        const GltfAccessor indices = document.accessor(primitive.at("indices"));
        for (std::size_t& vertex : vertices) {
            const double index = indices[vertex].x;
            requireSound(index >= 0 && index <= UINT32_MAX, "an index is impossible");
            vertex = static_cast<std::size_t>(index);
        }
    }
    Corners corners(vertices.size());
    const auto copy = [&]<class Vector>(std::string_view name, Vector Corner::*member) {
        const Json& index = memberOf(primitive.at("attributes"), name);
        if (index.is_null()) return;
        const GltfAccessor values = document.accessor(index);
        for (std::size_t i = 0; i < corners.size(); ++i)
            corners[i].*member = Vector(values[vertices[i]]);
    };
    copy("POSITION", &Corner::position);
    copy("NORMAL", &Corner::normal);
    copy("COLOR_0", &Corner::color);
    copy(uvName, &Corner::uv);
    return corners;
}

/// Empty if the image or buffer is embedded.
std::filesystem::path externalFileOf(const std::filesystem::path& model, const Json& item) {
    const std::string uri = textOf(item, "uri", "data:");
    return uri.starts_with("data:") ? std::filesystem::path() : locateFile(model, decodeUri(uri));
}

class GltfReader {
public:
    explicit GltfReader(const InputFile& file) : document_(std::make_shared<GltfDocument>(file)) {}

    SourceScene read() {
        const Json& root = document_->root();
        if (textOf(memberOf(root, "asset"), "version").starts_with('1'))
            orThrow<void>(fail("it is glTF 1; export it again as glTF 2"));
        for (const Json& material : memberOf(root, "materials")) addMaterial(material);
        requireSound(root.contains("nodes"), "it has no nodes");
        orThrow(checkLimit(memberOf(root, "nodes").size(), kMaxNodes, "nodes"));
        for (const std::size_t node : rootNodes()) addNode(node, kNone, 1);

        if (memberOf(root, "scenes").size() > 1)
            notes_.emplace("It has several scenes, of which only the default one is read.");
        if (root.contains("animations") || root.contains("skins"))
            notes_.emplace("Its animations and skins are left out.");
        for (const Json& required : memberOf(root, "extensionsRequired"))
            noteIfUnknown(required.get<std::string>());
        scene_.notes.assign(notes_.begin(), notes_.end());
        return std::move(scene_);
    }

private:
    void noteIfUnknown(const std::string& extension) {
        static const std::set<std::string_view> kKnown{
            "EXT_mesh_gpu_instancing", "EXT_meshopt_compression",
            "EXT_texture_webp",        "KHR_draco_mesh_compression",
            "KHR_mesh_quantization",   "KHR_materials_pbrSpecularGlossiness",
            "KHR_meshopt_compression", "KHR_texture_transform"};
        if (!kKnown.contains(extension))
            notes_.insert(
                fmt::format("It requires the extension {}, which is ignored.", excerpt(extension)));
    }

    std::vector<std::size_t> rootNodes() const {
        const Json& root = document_->root();
        std::vector<std::size_t> roots;
        if (root.contains("scenes")) {
            const Json& scene = root.at("scenes").at(wholeNumber(root, "scene", 0));
            for (const Json& node : memberOf(scene, "nodes")) roots.push_back(wholeNumber(node));
            return roots;
        }
        std::set<std::size_t> children;
        for (const Json& node : memberOf(root, "nodes")) {
            for (const Json& child : memberOf(node, "children"))
                children.insert(wholeNumber(child));
        }
        for (std::size_t i = 0; i < memberOf(root, "nodes").size(); ++i) {
            if (!children.contains(i)) roots.push_back(i);
        }
        return roots;
    }

    int pictureOf(const Json& textureInfo) {
        if (textureInfo.is_null()) return kNone;
        const Json& texture = document_->element("textures", textureInfo.at("index"));
        for (const Json* owner : {&extensionOf(texture, "EXT_texture_webp"), &texture,
                                  &extensionOf(texture, "KHR_texture_basisu")}) {
            if (owner->contains("source")) return pictureOfImage(wholeNumber(owner->at("source")));
        }
        return kNone;
    }

    int pictureOfImage(std::size_t index) {
        const auto [entry, isNew] = pictureByImage_.try_emplace(index);
        if (!isNew) return entry->second;
        orThrow(checkLimit(pictureByImage_.size(), kMaxPictures, "pictures"));
        const Json& image = document_->element("images", index);
        if (const auto path = externalFileOf(document_->path(), image); !path.empty())
            return entry->second = scene_.pictureAt(path);
        scene_.pictures.push_back(
            {.name = textOf(image, "name", fmt::format("image {}", index)),
             .embedded = [document = document_, &image] {
                 return catchGltfErrors([&] {
                     return image.contains("uri")
                                ? GltfDocument::decodeDataUri(textOf(image, "uri"))
                                : std::string(document->view(image.at("bufferView")));
                 });
             }});
        return entry->second = static_cast<int>(scene_.pictures.size()) - 1;
    }

    void addMaterial(const Json& material) {
        const Json& metallic = memberOf(material, "pbrMetallicRoughness");
        const Json& glossy = extensionOf(material, "KHR_materials_pbrSpecularGlossiness");
        const Json& color = glossy.is_null() ? memberOf(metallic, "baseColorTexture")
                                             : memberOf(glossy, "diffuseTexture");
        const glm::dvec4 factor = glossy.is_null()
                                      ? vectorOf(metallic, "baseColorFactor", glm::dvec4(1))
                                      : vectorOf(glossy, "diffuseFactor", glm::dvec4(1));
        const Json& normals = memberOf(material, "normalTexture");
        SourceMaterial result{.name = textOf(material, "name"),
                              .factor = glm::dvec3(factor),
                              .factorTintsPicture = true,
                              .alphaMode = AlphaMode::Opaque,
                              .color = pictureOf(color),
                              .normals = pictureOf(normals)};
        const std::string mode = textOf(material, "alphaMode");
        if (mode == "BLEND") result.alphaMode = AlphaMode::Blend;
        if (mode == "MASK") {
            constexpr double kLeastCutoff = 0.01;
            const double cutoff =
                numberOf(material, "alphaCutoff", result.cutoff) / std::max(factor.a, kLeastCutoff);
            result.alphaMode = AlphaMode::Mask;
            result.cutoff = static_cast<float>(std::clamp(cutoff, kLeastCutoff, 1 - kLeastCutoff));
            result.roughness = pictureOf(memberOf(metallic, "metallicRoughnessTexture"));
        }
        // A vertex has one pair of coordinates for both pictures.
        mappings_.push_back(uvMappingOf(color.is_null() ? normals : color));
        if (!normals.is_null() && uvMappingOf(normals) != mappings_.back()) {
            result.normals = kNone;
            notes_.emplace("A normal map is left out, as it is mapped unlike its colour picture.");
        }
        scene_.materials.push_back(std::move(result));
    }

    std::optional<SourceMesh> meshOf(const Json& primitive) {
        const std::size_t mode = wholeNumber(primitive, "mode", kTriangleList);
        const Json& positions = memberOf(primitive.at("attributes"), "POSITION");
        if (mode < kTriangleList || mode > kTriangleFan || positions.is_null()) {
            notes_.emplace("Its points and lines are left out.");
            return std::nullopt;
        }
        if (primitive.contains("targets")) notes_.emplace("Its morph targets are left out.");
        const Json& counted = primitive.contains("indices") ? primitive.at("indices") : positions;
        const std::size_t count = wholeNumber(document_->element("accessors", counted).at("count"));
        SourceMesh mesh{mode == kTriangleList ? count / 3 : std::max<std::size_t>(count, 2) - 2};
        UvMapping mapping;
        if (primitive.contains("material")) {
            const std::size_t material = wholeNumber(primitive.at("material"));
            requireSound(material < mappings_.size(), "a mesh names a material that is not there");
            mesh.material = static_cast<int>(material);
            mapping = mappings_[material];
        }
        mesh.decode = [document = document_, &primitive, mapping, triangles = mesh.triangles] {
            return catchGltfErrors([&] {
                const Json& draco = extensionOf(primitive, "KHR_draco_mesh_compression");
                Corners corners =
                    draco.is_null()
                        ? decodePlainPrimitive(*document, primitive, triangles, mapping.attribute)
                        : decodeDracoPrimitive(*document, primitive, draco, triangles,
                                               mapping.attribute);
                for (Corner& corner : corners)
                    corner.uv = mapping.transform * glm::vec3(corner.uv, 1);
                return corners;
            });
        };
        return mesh;
    }

    /// One of ours for each primitive.
    const std::vector<int>& meshesOf(const Json& index) {
        const auto [entry, isNew] = meshesByIndex_.try_emplace(wholeNumber(index));
        if (!isNew) return entry->second;
        for (const Json& primitive : document_->element("meshes", index).at("primitives")) {
            if (std::optional<SourceMesh> mesh = meshOf(primitive); mesh && mesh->triangles > 0) {
                entry->second.push_back(static_cast<int>(scene_.meshes.size()));
                scene_.meshes.push_back(std::move(*mesh));
            }
        }
        return entry->second;
    }

    int append(SourceNode node) {
        orThrow(checkLimit(scene_.nodes.size() + 1, kMaxNodes, "nodes"));
        // Each of these has a triangle or more.
        orThrow(checkLimit(meshInstances_ += node.meshes.size(), kMaxTriangles, "triangles"));
        if (node.parent != kNone)
            node.fileFromNode = scene_.nodes[node.parent].fileFromNode * node.fileFromNode;
        scene_.nodes.push_back(std::move(node));
        return static_cast<int>(scene_.nodes.size()) - 1;
    }

    /// EXT_mesh_gpu_instancing.
    void addInstances(const Json& attributes, const std::vector<int>& meshes, int parent) {
        const auto valueOf = [&](std::string_view name, std::size_t i, glm::dvec4 otherwise) {
            const Json& index = memberOf(attributes, name);
            return index.is_null() ? otherwise : document_->accessor(index)[i];
        };
        const std::size_t count = document_->accessor(attributes.front()).size();
        for (std::size_t i = 0; i < count; ++i) {
            append(
                {"", parent,
                 matrixOf(valueOf("TRANSLATION", i, glm::dvec4(0)),
                          valueOf("ROTATION", i, {0, 0, 0, 1}), valueOf("SCALE", i, glm::dvec4(1))),
                 meshes});
        }
    }

    void addNode(std::size_t index, int parent, std::size_t depth) {
        requireSound(ancestors_.insert(index).second, "its nodes form a cycle");
        orThrow(checkLimit(depth, kMaxDepth, "levels of nesting"));
        const Json& node = document_->element("nodes", index);
        const Json& instances =
            memberOf(extensionOf(node, "EXT_mesh_gpu_instancing"), "attributes");
        const std::vector<int> meshes =
            node.contains("mesh") ? meshesOf(node.at("mesh")) : std::vector<int>();
        const int added =
            append({textOf(node, "name").substr(0, kLongestNodeName), parent, parentFromNode(node),
                    instances.empty() ? meshes : std::vector<int>()});
        if (!instances.empty()) addInstances(instances, meshes, added);
        for (const Json& child : memberOf(node, "children"))
            addNode(wholeNumber(child), added, depth + 1);
        ancestors_.erase(index);
    }

    std::shared_ptr<GltfDocument> document_;
    SourceScene scene_;
    std::set<std::string> notes_;
    std::vector<UvMapping> mappings_;  ///< Of each material.
    std::map<std::size_t, int> pictureByImage_;
    std::map<std::size_t, std::vector<int>> meshesByIndex_;
    std::set<std::size_t> ancestors_;
    std::size_t meshInstances_ = 0;
};

}  // namespace

Result<SourceScene> readGltf(const InputFile& file) {
    return catchGltfErrors([&] { return GltfReader(file).read(); });
}

Paths filesOfGltf(const std::filesystem::path& path) {
    const auto list = [&] {
        constexpr std::size_t kStartBytes = 20;
        const InputFile start = orThrow(InputFile::open(path, kStartBytes));
        const std::size_t needed =
            start.bytes().starts_with("glTF") ? glbJsonEnd(start.bytes()) : SIZE_MAX;
        const Json root =
            parseGltfJson(orThrow(InputFile::open(path, std::min(needed, kMaxFileBytes))).bytes());
        Paths files;
        for (const char* array : {"buffers", "images"}) {
            for (const Json& item : memberOf(root, array)) {
                if (files.size() > 2 * kMaxPictures) break;
                if (auto file = externalFileOf(path, item); !file.empty())
                    files.push_back(std::move(file));
            }
        }
        return files;
    };
    return catchGltfErrors(list).value_or(Paths());
}

}  // namespace talus::model_import
