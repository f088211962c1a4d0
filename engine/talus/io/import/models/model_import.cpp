#include "talus/io/import/models/model_import.hpp"

#include <tiny_gltf.h>
#include <tiny_obj_loader.h>
#include <glm/gtc/color_space.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "talus/core/text.hpp"
#include "talus/io/import/assets/picture.hpp"
#include "talus/io/import/raster/text_lines.hpp"
#include "talus/platform/disk.hpp"
#include "talus/platform/input_file.hpp"
#include "talus/platform/portable_path.hpp"

namespace talus {
namespace {

constexpr std::size_t kMostTriangles = 200000;
constexpr glm::vec4 kPlainGrey(0.35F, 0.35F, 0.35F, 0);

tl::unexpected<Error> damaged(std::string_view why) {
    return fail("damaged model: {}", excerpt(split(trimmed(why), '\n')[0]));
}

using Paths = std::vector<std::filesystem::path>;

/// A file that a model names. Unlike the libraries' own readers, this refuses pipes and devices.
Result<InputFile> companion(const InputFile& model, std::string_view name) {
    return InputFile::open(fileNamed(model.path().parent_path(), name));
}

std::string materialsOf(const InputFile& obj, Paths& named) {
    std::string text;
    for (TextLines lines(obj.bytes()); lines.next();) {
        if (!lines.line().starts_with("mtllib ")) continue;
        const std::string_view names = trimmed(lines.line().substr(7));
        // The line is one name with spaces in it, or several names.
        for (const std::string_view name :
             companion(obj, names) ? std::vector{names} : split(names, ' ')) {
            named.push_back(fileNamed(obj.path().parent_path(), name));
            if (const Result<InputFile> file = companion(obj, name))
                text.append(file->bytes()) += '\n';
        }
        break;
    }
    return text;
}

Result<Model> readObj(const InputFile& file, Paths& named) {
    tinyobj::ObjReader reader;
    if (!reader.ParseFromString(std::string(file.bytes()), materialsOf(file, named)))
        return damaged(reader.Error());
    const tinyobj::attrib_t& data = reader.GetAttrib();
    std::vector<Result<Picture>> pictures;
    for (const tinyobj::material_t& material : reader.GetMaterials()) {
        named.push_back(fileNamed(file.path().parent_path(), material.diffuse_texname));
        pictures.push_back(readPicture(named.back().string()));
    }
    Model model;
    for (const tinyobj::shape_t& shape : reader.GetShapes()) {
        for (std::size_t face = 0; face < shape.mesh.indices.size() / 3; ++face) {
            std::array<glm::vec3, 3> corners{};
            glm::vec2 uv(0);
            for (std::size_t i = 0; i < 3; ++i) {
                const tinyobj::index_t index = shape.mesh.indices[3 * face + i];
                if (std::size_t(index.vertex_index) >= data.vertices.size() / 3)
                    return damaged("a face names a vertex that is not there");
                corners[i] = glm::make_vec3(&data.vertices[std::size_t{3} * index.vertex_index]);
                if (std::size_t(index.texcoord_index) < data.texcoords.size() / 2)
                    uv += glm::make_vec2(&data.texcoords[std::size_t{2} * index.texcoord_index]) /
                          3.0F;
            }
            glm::vec4 color = kPlainGrey;
            if (const auto material = std::size_t(shape.mesh.material_ids[face]);
                material < pictures.size()) {
                color = {glm::make_vec3(reader.GetMaterials()[material].diffuse), 0};
                if (const Result<Picture>& picture = pictures[material]) {
                    const glm::ivec2 texel =
                        glm::fract(glm::vec2(uv.x, -uv.y)) *
                        glm::vec2(picture->pixels.columns(), picture->pixels.rows());
                    color = {glm::convertSRGBToLinear(
                                 glm::vec3(picture->pixels.clamped(texel.x, texel.y))),
                             0};
                }
            }
            model.addTriangle(corners[0], corners[1], corners[2], color);
        }
    }
    return model;
}

double componentValue(std::uint32_t bits, int bytes, const tinygltf::Accessor& accessor) {
    if (accessor.componentType == TINYGLTF_COMPONENT_TYPE_FLOAT) return std::bit_cast<float>(bits);
    const double codes = std::exp2(8 * bytes);
    if (accessor.componentType != TINYGLTF_COMPONENT_TYPE_BYTE &&
        accessor.componentType != TINYGLTF_COMPONENT_TYPE_SHORT)
        return accessor.normalized ? bits / (codes - 1) : bits;
    const double value = bits < codes / 2 ? bits : bits - codes;
    return accessor.normalized ? std::max(value / (codes / 2 - 1), -1.0) : value;
}

/// An accessor's elements as doubles. Throws std::out_of_range if the file points outside itself.
std::vector<glm::dvec3> elements(const tinygltf::Model& gltf, int index) {
    const tinygltf::Accessor& accessor = gltf.accessors.at(index);
    const tinygltf::BufferView& view = gltf.bufferViews.at(accessor.bufferView);
    const std::vector<unsigned char>& buffer = gltf.buffers.at(view.buffer).data;
    const std::string_view bytes(reinterpret_cast<const char*>(buffer.data()), buffer.size());
    const int size = tinygltf::GetComponentSizeInBytes(accessor.componentType);
    const int parts = std::min(tinygltf::GetNumComponentsInType(accessor.type), 3);
    if (accessor.count > bytes.size() || size < 1 || size > 4) throw std::out_of_range("accessor");
    std::vector<glm::dvec3> values(accessor.count);
    for (std::size_t i = 0; i < values.size(); ++i) {
        for (int part = 0; part < parts; ++part) {
            const std::size_t at = view.byteOffset + accessor.byteOffset +
                                   i * accessor.ByteStride(view) + std::size_t(part) * size;
            const std::uint32_t bits = readInteger(bytes.substr(at), 0, size, false);
            values[i][part] = componentValue(bits, size, accessor);
        }
    }
    return values;
}

glm::vec4 colorOf(const tinygltf::Model& gltf, int material, glm::dvec2 uv) {
    if (material < 0) return kPlainGrey;
    const auto& pbr = gltf.materials.at(material).pbrMetallicRoughness;
    glm::vec3 color(pbr.baseColorFactor.at(0), pbr.baseColorFactor.at(1),
                    pbr.baseColorFactor.at(2));
    if (pbr.baseColorTexture.index < 0) return {color, 0};
    const tinygltf::Image& image =
        gltf.images.at(gltf.textures.at(pbr.baseColorTexture.index).source);
    if (image.image.empty() || image.bits != 8 || image.component < 3) return {color, 0};
    const glm::ivec2 texel = glm::fract(uv) * glm::dvec2(image.width - 1, image.height - 1);
    const std::size_t at = (std::size_t(texel.y) * image.width + texel.x) * image.component;
    return {color * glm::convertSRGBToLinear(glm::vec3(image.image.at(at), image.image.at(at + 1),
                                                       image.image.at(at + 2)) /
                                             255.0F),
            0};
}

glm::dmat4 transformOf(const tinygltf::Node& node) {
    if (node.matrix.size() == 16) return glm::make_mat4(node.matrix.data());
    glm::dmat4 matrix(1);
    if (node.translation.size() == 3)
        matrix = glm::translate(matrix, glm::make_vec3(node.translation.data()));
    if (const auto& r = node.rotation; r.size() == 4)
        matrix *= glm::mat4_cast(glm::dquat(r[3], r[0], r[1], r[2]));
    return node.scale.size() == 3 ? glm::scale(matrix, glm::make_vec3(node.scale.data())) : matrix;
}

void addNode(const tinygltf::Model& gltf, int index, glm::dmat4 transform, std::size_t& nodesLeft,
             Model& model) {
    if (nodesLeft-- == 0) throw std::out_of_range("nodes");
    const tinygltf::Node& node = gltf.nodes.at(index);
    transform *= transformOf(node);
    for (const int child : node.children) addNode(gltf, child, transform, nodesLeft, model);
    if (node.mesh < 0) return;
    // A mirror turns the triangles inside out.
    const std::size_t second = glm::determinant(transform) < 0 ? 2 : 1;
    for (const tinygltf::Primitive& primitive : gltf.meshes.at(node.mesh).primitives) {
        if (primitive.mode != TINYGLTF_MODE_TRIANGLES || model.vertices.size() > 3 * kMostTriangles)
            continue;
        const auto positions = elements(gltf, primitive.attributes.at("POSITION"));
        const auto uvs = primitive.attributes.contains("TEXCOORD_0")
                             ? elements(gltf, primitive.attributes.at("TEXCOORD_0"))
                             : positions;
        const auto indices =
            primitive.indices >= 0 ? elements(gltf, primitive.indices) : std::vector<glm::dvec3>();
        for (std::size_t first = 0; first + 2 < (indices.empty() ? positions : indices).size();
             first += 3) {
            const auto vertex = [&](std::size_t i) {
                return indices.empty() ? first + i : static_cast<std::size_t>(indices[first + i].x);
            };
            const auto corner = [&](std::size_t i) {
                return glm::vec3(transform * glm::dvec4(positions.at(vertex(i)), 1));
            };
            model.addTriangle(
                corner(0), corner(second), corner(3 - second),
                colorOf(gltf, primitive.material,
                        (uvs.at(vertex(0)) + uvs.at(vertex(1)) + uvs.at(vertex(2))) / 3.0));
        }
    }
}

/// Has tinygltf read files as we do, and list them in `named`. From version 2.9 it ignores the
/// whole set if one is null; the template is for the member that 2.8 added.
template <class Callbacks = tinygltf::FsCallbacks>
Callbacks fileCallbacks(Paths& named) {
    Callbacks callbacks{};
    callbacks.user_data = &named;
    callbacks.FileExists = [](const std::string& name, void* paths) {
        static_cast<Paths*>(paths)->emplace_back(name);
        return InputFile::open(name, 1).has_value();
    };
    callbacks.ExpandFilePath = [](const std::string& name, void*) {
        return fileNamed({}, name).string();
    };
    callbacks.ReadWholeFile = [](std::vector<unsigned char>* bytes, std::string*,
                                 const std::string& name, void*) {
        const Result<InputFile> file = InputFile::open(name);
        if (file) bytes->assign(file->bytes().begin(), file->bytes().end());
        return file.has_value();
    };
    callbacks.WriteWholeFile = [](std::string*, const std::string&,
                                  const std::vector<unsigned char>&, void*) { return false; };
    if constexpr (requires { callbacks.GetFileSizeInBytes; }) {
        callbacks.GetFileSizeInBytes = [](std::size_t* bytes, std::string*, const std::string& name,
                                          void*) {
            *bytes = stampOf(name).bytes;
            return true;
        };
    }
    return callbacks;
}

Result<Model> readGltf(const std::string& path, bool binary, Paths& named) {
    tinygltf::TinyGLTF reader;
    reader.SetFsCallbacks(fileCallbacks(named));
    tinygltf::Model gltf;
    std::string error;
    std::string warning;
    if (!(binary ? reader.LoadBinaryFromFile(&gltf, &error, &warning, path)
                 : reader.LoadASCIIFromFile(&gltf, &error, &warning, path))) {
        return damaged(error);
    }
    try {
        Model model;
        std::size_t nodesLeft = std::min<std::size_t>(gltf.nodes.size(), 4000);
        for (const int node : gltf.scenes.at(std::max(gltf.defaultScene, 0)).nodes)
            addNode(gltf, node, glm::dmat4(1), nodesLeft, model);
        return model;
    } catch (const std::out_of_range&) {
        return damaged("it refers to data that it does not hold, or is compressed");
    }
}

Result<Model> readModel(const std::string& path, Paths& named) {
    TALUS_ASSIGN(const InputFile file, InputFile::open(path));
    const bool binary = file.bytes().starts_with("glTF");
    TALUS_ASSIGN(Model model, binary || trimmed(file.bytes().substr(0, 64)).starts_with('{')
                                  ? readGltf(path, binary, named)
                                  : readObj(file, named));
    if (model.vertices.empty()) return fail("not an OBJ or glTF model with triangles in it");
    if (model.vertices.size() > 3 * kMostTriangles)
        return fail("a model has at most {} triangles", kMostTriangles);
    glm::vec3 low = model.vertices[0].position;
    glm::vec3 high = low;
    for (const Model::Vertex& vertex : model.vertices) {
        low = glm::min(low, vertex.position);
        high = glm::max(high, vertex.position);
    }
    if (!(high.y > low.y) || !std::isfinite(glm::distance(low, high)))
        return fail("it has no height; +y must be up");
    const glm::vec3 foot((low.x + high.x) / 2, low.y, (low.z + high.z) / 2);
    for (Model::Vertex& vertex : model.vertices)
        vertex.position = (vertex.position - foot) / (high.y - low.y);
    return model;
}

}  // namespace

Result<Model> importModel(const std::string& path) {
    Paths named;
    return withContext(path, readModel(path, named));
}

Paths modelFiles(const std::string& path) {
    Paths named{path};
    readModel(path, named);  // one that is damaged has still named some
    return named;
}

}  // namespace talus
