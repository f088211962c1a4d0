// Binary glTF 2.0, streamed: a glTF library would hold the whole mesh in memory, twice.

#include <glm/common.hpp>
#include <nlohmann/json.hpp>

#include "talus/io/export/meshes/gltf_format.hpp"

namespace talus {
namespace {

using Json = nlohmann::ordered_json;

struct Vertex {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec2 uv;
};

Json accessor(int view, std::size_t offset, int component, std::size_t count, const char* type) {
    return {{"bufferView", view},
            {"byteOffset", offset},
            {"componentType", component},
            {"count", count},
            {"type", type}};
}

Json positionAccessor(const SurfaceMesh& mesh) {
    glm::vec3 low = mesh.position(0);
    glm::vec3 high = low;
    for (std::size_t i = 1; i < mesh.vertexCount(); ++i) {
        low = glm::min(low, mesh.position(i));
        high = glm::max(high, mesh.position(i));
    }
    Json positions =
        accessor(0, offsetof(Vertex, position), gltf::kFloat, mesh.vertexCount(), "VEC3");
    positions["min"] = {low.x, low.y, low.z};
    positions["max"] = {high.x, high.y, high.z};
    return positions;
}

std::string describeScene(const SurfaceMesh& mesh, std::size_t vertexBytes, std::size_t indexBytes,
                          std::size_t pngBytes) {
    Json scene = Json::parse(R"({
        "asset": {"version": "2.0", "generator": "Talus"},
        "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"name": "Terrain", "mesh": 0}],
        "meshes": [{"name": "Terrain", "primitives": [
            {"attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2}, "indices": 3, "material": 0}]}],
        "materials": [{"name": "Ground", "pbrMetallicRoughness": {"metallicFactor": 0}}]})");
    if (mesh.isWater) {
        for (const char* list : {"nodes", "meshes", "materials"}) scene[list][0]["name"] = "Water";
        scene["materials"][0]["pbrMetallicRoughness"].update(
            {{"baseColorFactor", {0.02, 0.08, 0.1, 1}}, {"roughnessFactor", 0.1}});
    }
    scene["accessors"] = {
        positionAccessor(mesh),
        accessor(0, offsetof(Vertex, normal), gltf::kFloat, mesh.vertexCount(), "VEC3"),
        accessor(0, offsetof(Vertex, uv), gltf::kFloat, mesh.vertexCount(), "VEC2"),
        accessor(1, 0, gltf::kUnsignedInt, 3 * mesh.triangleCount(), "SCALAR")};
    const auto addView = [&](std::size_t offset, std::size_t bytes) -> Json& {
        return scene["bufferViews"].emplace_back(
            Json{{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes}});
    };
    addView(0, vertexBytes)
        .update({{"byteStride", sizeof(Vertex)}, {"target", gltf::kVertexBuffer}});
    addView(vertexBytes, indexBytes)["target"] = gltf::kIndexBuffer;
    scene["buffers"][0]["byteLength"] = vertexBytes + indexBytes + pngBytes;
    if (pngBytes > 0) {
        addView(vertexBytes + indexBytes, pngBytes);
        scene["images"][0] = {{"bufferView", 2}, {"mimeType", "image/png"}};
        scene["samplers"][0] = {{"wrapS", gltf::kClampToEdge}, {"wrapT", gltf::kClampToEdge}};
        scene["textures"][0] = {{"source", 0}, {"sampler", 0}};
        scene["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["index"] = 0;
    }
    return scene.dump();
}

}  // namespace

Result<> writeGlb(const SurfaceMesh& mesh, std::string_view colorPng, StagedFile& file,
                  const Progress& progress) {
    const std::size_t vertexBytes = mesh.vertexCount() * sizeof(Vertex);
    const std::size_t indexBytes = mesh.triangleCount() * sizeof(glm::uvec3);
    const std::size_t binaryBytes = vertexBytes + indexBytes + gltf::padded(colorPng.size());
    constexpr std::size_t kRoomForJson = 4096;
    if (!gltf::fits(kRoomForJson, binaryBytes)) {
        return failAbout(
            file.target().string(), ErrorCode::TooLarge,
            "{} triangles exceed GLB's limit of 4 GiB; allow a larger error, or use tiles",
            mesh.triangleCount());
    }
    TALUS_TRY(file.write(
        gltf::head(describeScene(mesh, vertexBytes, indexBytes, colorPng.size()), binaryBytes)));
    TALUS_TRY(writeItems(
        file, mesh.vertexCount(), progress.part(0, 0.6), [&](std::size_t i, std::string& bytes) {
            appendBytes(bytes, Vertex{mesh.position(i), mesh.normal(i), mesh.uv(i)});
        }));
    TALUS_TRY(writeItems(
        file, mesh.triangleCount(), progress.part(0.6, 1),
        [&](std::size_t i, std::string& bytes) { appendBytes(bytes, mesh.triangle(i)); }));
    TALUS_TRY(file.write(colorPng));
    return file.write(std::string(gltf::padded(colorPng.size()) - colorPng.size(), '\0'));
}

}  // namespace talus
