// One mesh as a GLB file. Its vertices are streamed, as a full grid can be larger than memory.

#include <glm/common.hpp>

#include "talus/io/export/meshes/gltf_file.hpp"
#include "talus/io/export/meshes/mesh_writer.hpp"

namespace talus {
namespace exporting {
namespace {

struct Vertex {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec2 uv;
};

/// A buffer view of `count` values, each of which `itemAt` makes when it is written.
template <class ItemAt>
int streamItems(GltfFile& file, const Json& view, std::size_t count, ItemAt itemAt) {
    return file.addStreamedView(
        view, count * sizeof(itemAt(0)), [=](StagedFile& out, const Progress& progress) {
            return writeItems(out, count, progress, [&](std::size_t i, std::string& bytes) {
                appendBytes(bytes, itemAt(i));
            });
        });
}

Json streamPrimitive(GltfFile& file, const SurfaceMesh& mesh) {
    const int vertices =
        streamItems(file, {{"byteStride", sizeof(Vertex)}, {"target", gltf::kVertexBuffer}},
                    mesh.vertexCount(), [&mesh](std::size_t i) {
                        return Vertex{mesh.position(i), mesh.normal(i), mesh.uv(i)};
                    });
    const int triangles = streamItems(file, {{"target", gltf::kIndexBuffer}}, mesh.triangleCount(),
                                      [&mesh](std::size_t i) { return mesh.triangle(i); });
    Json primitive;
    const auto attribute = [&](const char* name, std::size_t offset, const char* type) {
        primitive["attributes"][name] = file.add("accessors", {{"bufferView", vertices},
                                                               {"byteOffset", offset},
                                                               {"componentType", gltf::kFloat},
                                                               {"count", mesh.vertexCount()},
                                                               {"type", type}});
    };
    glm::vec3 low = mesh.position(0);
    glm::vec3 high = low;
    for (std::size_t i = 1; i < mesh.vertexCount(); ++i) {
        low = glm::min(low, mesh.position(i));
        high = glm::max(high, mesh.position(i));
    }
    attribute("POSITION", offsetof(Vertex, position), "VEC3");
    file["accessors"].back().update({{"min", jsonOf(low)}, {"max", jsonOf(high)}});
    attribute("NORMAL", offsetof(Vertex, normal), "VEC3");
    attribute("TEXCOORD_0", offsetof(Vertex, uv), "VEC2");
    primitive["indices"] = file.add("accessors", {{"bufferView", triangles},
                                                  {"byteOffset", 0},
                                                  {"componentType", gltf::kUnsignedInt},
                                                  {"count", 3 * mesh.triangleCount()},
                                                  {"type", "SCALAR"}});
    return primitive;
}

}  // namespace
}  // namespace exporting

Result<> writeGlb(const SurfaceMesh& mesh, std::string_view colorPng, StagedFile& file,
                  const Progress& progress) {
    using exporting::GltfFile;
    using exporting::Json;
    GltfFile gltf;
    Json primitive = exporting::streamPrimitive(gltf, mesh);
    Json finish{{"metallicFactor", 0}};
    if (mesh.isWater)
        finish.update({{"baseColorFactor", {0.02, 0.08, 0.1, 1}}, {"roughnessFactor", 0.1}});
    if (!colorPng.empty())
        finish["baseColorTexture"] = gltf.addTexture(colorPng, GltfFile::Sampling::Clamp);
    primitive["material"] = gltf.add("materials", {{"name", mesh.isWater ? "Water" : "Ground"},
                                                   {"pbrMetallicRoughness", finish}});
    const char* name = mesh.isWater ? "Water" : "Terrain";
    const int index =
        gltf.add("meshes", {{"name", name}, {"primitives", Json::array({primitive})}});
    gltf.addToScene({{"name", name}, {"mesh", index}});
    return gltf.write(file, progress, "allow a larger error, or use tiles");
}

}  // namespace talus
