#include "talus/io/export/meshes/gltf_file.hpp"

#include <meshoptimizer.h>

#include "talus/io/export/meshes/mesh_writer.hpp"

namespace talus::exporting {
namespace {

constexpr const char* kMeshopt = "EXT_meshopt_compression";
constexpr std::size_t kGlbHeaderBytes = 12 + 8 + 8;

constexpr std::size_t alignedTo4(std::size_t bytes) {
    return (bytes + 3) / 4 * 4;
}

/// All of a GLB file that comes before its binary data.
std::string glbHead(std::string_view json, std::size_t binaryBytes) {
    std::string bytes = "glTF";
    appendBytes(bytes, glm::uvec3(2, kGlbHeaderBytes + json.size() + binaryBytes, json.size()));
    bytes.append("JSON").append(json);
    appendBytes(bytes, static_cast<std::uint32_t>(binaryBytes));
    return bytes.append("BIN", 4);
}

template <class T>
std::string_view viewOf(const std::vector<T>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

unsigned char* unsignedData(std::string& bytes) {
    return reinterpret_cast<unsigned char*>(bytes.data());
}

/// Orders triangles and vertices as the codecs like them, and drops bits that no one could see.
void prepareForPacking(Primitive& primitive) {
    std::vector<std::uint32_t>& indices = primitive.indices;
    const std::size_t count = primitive.positions.size();
    meshopt_optimizeVertexCache(indices.data(), indices.data(), indices.size(), count);
    std::vector<unsigned> order(count);
    const std::size_t used =
        meshopt_optimizeVertexFetchRemap(order.data(), indices.data(), indices.size(), count);
    meshopt_remapIndexBuffer(indices.data(), indices.data(), indices.size(), order.data());
    const auto reorder = [&](auto& values) {
        if (values.empty()) return;
        meshopt_remapVertexBuffer(values.data(), values.data(), count, sizeof(values[0]),
                                  order.data());
        values.resize(used);
    };
    std::apply([&](auto&... all) { (reorder(all), ...); },
               std::tie(primitive.positions, primitive.normals, primitive.tangents,
                        primitive.uvs[0], primitive.uvs[1], primitive.colors));
    constexpr float kSteps = 256;
    for (glm::vec3& normal : primitive.normals) normal = glm::round(normal * kSteps) / kSteps;
    for (glm::vec4& tangent : primitive.tangents) tangent = glm::round(tangent * kSteps) / kSteps;
}

}  // namespace

GltfFile::GltfFile(bool compress)
    : json_(Json::parse(
          R"({"asset": {"version": "2.0", "generator": "Talus"}, "scene": 0, "scenes": [{}]})")),
      compress_(compress) {
    // The extension fixes these versions of the codecs.
    [[maybe_unused]] static const bool versionsSet = [] {
        meshopt_encodeVertexVersion(0);
        meshopt_encodeIndexVersion(1);
        return true;
    }();
}

int GltfFile::add(const char* list, Json item) {
    json_[list].push_back(std::move(item));
    return static_cast<int>(json_[list].size()) - 1;
}

int GltfFile::addToScene(Json node) {
    const int index = add("nodes", std::move(node));
    json_["scenes"][0]["nodes"].push_back(index);
    return index;
}

void GltfFile::useExtension(const std::string& name) {
    Json& used = json_["extensionsUsed"];
    if (std::find(used.begin(), used.end(), name) == used.end()) used.push_back(name);
}

std::size_t GltfFile::append(Block block) {
    assert(block.bytes == alignedTo4(block.bytes));
    const std::size_t offset = std::exchange(binaryBytes_, binaryBytes_ + block.bytes);
    blocks_.push_back(std::move(block));
    return offset;
}

std::size_t GltfFile::append(std::string bytes) {
    const std::size_t size = alignedTo4(bytes.size());
    bytes.resize(size);
    return append(Block{size, [bytes = std::move(bytes)](StagedFile& file, const Progress&) {
                            return file.write(bytes);
                        }});
}

int GltfFile::addStreamedView(Json view, std::size_t bytes, BlockWriter writer) {
    const std::size_t offset = append(Block{bytes, std::move(writer)});
    view.update({{"buffer", 0}, {"byteLength", bytes}, {"byteOffset", offset}});
    return add("bufferViews", std::move(view));
}

int GltfFile::addView(std::string_view bytes, int target, std::string packed, Json packing) {
    Json view{{"buffer", packed.empty() ? 0 : 1}, {"byteLength", bytes.size()}};
    if (target != 0) view["target"] = target;
    if (packed.empty()) {
        view["byteOffset"] = append(std::string(bytes));
    } else {
        view["byteOffset"] =
            std::exchange(unpackedBytes_, unpackedBytes_ + alignedTo4(bytes.size()));
        packing.update({{"buffer", 0}, {"byteLength", packed.size()}});
        packing["byteOffset"] = append(std::move(packed));
        view["extensions"][kMeshopt] = std::move(packing);
    }
    return add("bufferViews", std::move(view));
}

template <int Length, class T>
int GltfFile::addAccessor(const std::vector<glm::vec<Length, T>>& values, int target) {
    assert(!values.empty());
    constexpr std::size_t kStride = sizeof(values[0]);
    std::string packed(compress_ ? meshopt_encodeVertexBufferBound(values.size(), kStride) : 0,
                       '\0');
    if (compress_)
        packed.resize(meshopt_encodeVertexBuffer(unsignedData(packed), packed.size(), values.data(),
                                                 values.size(), kStride));
    const int view =
        addView(viewOf(values), target, std::move(packed),
                {{"mode", "ATTRIBUTES"}, {"byteStride", kStride}, {"count", values.size()}});
    Json accessor{{"bufferView", view},
                  {"componentType", std::is_same_v<T, float> ? gltf::kFloat : gltf::kUnsignedByte},
                  {"count", values.size()},
                  {"type", fmt::format("VEC{}", Length)}};
    if (!std::is_same_v<T, float>) accessor["normalized"] = true;
    return add("accessors", std::move(accessor));
}

template int GltfFile::addAccessor(const std::vector<glm::vec3>&, int);
template int GltfFile::addAccessor(const std::vector<glm::vec4>&, int);

int GltfFile::addIndices(const Primitive& primitive) {
    const std::vector<std::uint32_t>& wide = primitive.indices;
    const bool small = primitive.positions.size() <= UINT16_MAX;
    const std::vector<std::uint16_t> narrow(wide.begin(), small ? wide.end() : wide.begin());
    std::string packed(
        compress_ ? meshopt_encodeIndexBufferBound(wide.size(), primitive.positions.size()) : 0,
        '\0');
    if (compress_)
        packed.resize(meshopt_encodeIndexBuffer(unsignedData(packed), packed.size(), wide.data(),
                                                wide.size()));
    const int view =
        addView(small ? viewOf(narrow) : viewOf(wide), gltf::kIndexBuffer, std::move(packed),
                {{"mode", "TRIANGLES"}, {"byteStride", small ? 2 : 4}, {"count", wide.size()}});
    return add("accessors", {{"bufferView", view},
                             {"componentType", small ? gltf::kUnsignedShort : gltf::kUnsignedInt},
                             {"count", wide.size()},
                             {"type", "SCALAR"}});
}

Json GltfFile::addPrimitive(Primitive primitive, Json like) {
    assert(!primitive.indices.empty() || (!like.is_null() && !compress_));
    if (compress_) prepareForPacking(primitive);
    Json& attributes = like["attributes"];
    const auto attribute = [&](const char* name, const auto& values) {
        assert(values.empty() || values.size() == primitive.positions.size());
        if (!values.empty()) attributes[name] = addAccessor(values, gltf::kVertexBuffer);
    };
    attribute("POSITION", primitive.positions);
    glm::vec3 low = primitive.positions[0];
    glm::vec3 high = low;
    for (const glm::vec3 position : primitive.positions) {
        low = glm::min(low, position);
        high = glm::max(high, position);
    }
    json_["accessors"].back().update({{"min", jsonOf(low)}, {"max", jsonOf(high)}});
    attribute("NORMAL", primitive.normals);
    attribute("TANGENT", primitive.tangents);
    attribute("TEXCOORD_0", primitive.uvs[0]);
    attribute("TEXCOORD_1", primitive.uvs[1]);
    attribute("COLOR_0", primitive.colors);
    if (!primitive.indices.empty()) like["indices"] = addIndices(primitive);
    if (primitive.material >= 0) like["material"] = primitive.material;
    return like;
}

int GltfFile::addMesh(const std::string& name, std::vector<Primitive> primitives) {
    Json mesh{{"name", name}};
    Json& added = mesh["primitives"];
    for (Primitive& primitive : primitives) {
        const Json like = primitive.indices.empty() ? added.back() : Json();
        added.push_back(addPrimitive(std::move(primitive), like));
    }
    return add("meshes", std::move(mesh));
}

Json GltfFile::addTexture(std::string_view picture, Sampling sampling) {
    const bool png = picture.starts_with("\x89PNG");
    // Models often share a picture.
    const auto [known, isNew] =
        images_.try_emplace({picture.size(), std::hash<std::string_view>()(picture)});
    if (isNew)
        known->second = add("images", {{"bufferView", addView(picture, 0)},
                                       {"mimeType", png ? "image/png" : "image/jpeg"}});
    const int image = known->second;
    const int mode = sampling == Sampling::Clamp ? gltf::kClampToEdge : gltf::kRepeat;
    const int sampler = add(
        "samplers",
        {{"magFilter", gltf::kLinear},
         {"minFilter", sampling == Sampling::CutOut ? gltf::kLinear : gltf::kLinearMipmapLinear},
         {"wrapS", mode},
         {"wrapT", mode}});
    return {{"index", add("textures", {{"source", image}, {"sampler", sampler}})}};
}

Result<> GltfFile::write(StagedFile& file, const Progress& progress, std::string_view remedy) {
    if (binaryBytes_ == 0) append(std::string(4, '\0'));  // a buffer may not be empty
    add("buffers", {{"byteLength", binaryBytes_}});
    if (unpackedBytes_ > 0) {
        add("buffers",
            {{"byteLength", unpackedBytes_}, {"extensions", {{kMeshopt, {{"fallback", true}}}}}});
        useExtension(kMeshopt);
        add("extensionsRequired", kMeshopt);
    }
    std::string json = textOf(json_);
    json.resize(alignedTo4(json.size()), ' ');
    if (kGlbHeaderBytes + json.size() + binaryBytes_ > UINT32_MAX)
        return failAbout(file.target().string(), ErrorCode::TooLarge,
                         "would exceed GLB's limit of 4 GiB; {}", remedy);
    TALUS_TRY(file.write(glbHead(json, binaryBytes_)));
    double done = 0;
    for (Block& block : blocks_) {
        const double share = static_cast<double>(block.bytes) / static_cast<double>(binaryBytes_);
        TALUS_TRY(progress.check());
        TALUS_TRY(std::exchange(block.writer, {})(file, progress.part(done, done + share)));
        done += share;
    }
    return {};
}

}  // namespace talus::exporting
