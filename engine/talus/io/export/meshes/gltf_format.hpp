#pragma once

#include <glm/vec3.hpp>

#include "talus/io/export/meshes/mesh_writer.hpp"

/// The numbers of glTF 2.0, and its binary container.
namespace talus::gltf {

constexpr int kUnsignedByte = 5121;
constexpr int kUnsignedShort = 5123;
constexpr int kUnsignedInt = 5125;
constexpr int kFloat = 5126;
constexpr int kLinear = 9729;
constexpr int kLinearMipmapLinear = 9987;
constexpr int kRepeat = 10497;
constexpr int kClampToEdge = 33071;
constexpr int kVertexBuffer = 34962;
constexpr int kIndexBuffer = 34963;

constexpr std::size_t kHeaderBytes = 12 + 8 + 8;

constexpr std::size_t padded(std::size_t bytes) {
    return (bytes + 3) / 4 * 4;
}

constexpr bool fits(std::size_t jsonBytes, std::size_t binaryBytes) {
    return kHeaderBytes + padded(jsonBytes) + binaryBytes <= UINT32_MAX;
}

/// All of a GLB file that comes before its binary data.
inline std::string head(std::string json, std::size_t binaryBytes) {
    json.resize(padded(json.size()), ' ');
    std::string bytes = "glTF";
    appendBytes(bytes, glm::uvec3(2, kHeaderBytes + json.size() + binaryBytes, json.size()));
    bytes.append("JSON").append(json);
    appendBytes(bytes, static_cast<std::uint32_t>(binaryBytes));
    return bytes.append("BIN", 4);
}

}  // namespace talus::gltf
