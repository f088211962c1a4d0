#pragma once

#include <glm/gtc/quaternion.hpp>

#include <functional>
#include <map>

#include "talus/core/progress.hpp"
#include "talus/io/records/json_text.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus::exporting {

/// The numbers of glTF 2.0.
namespace gltf {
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
}  // namespace gltf

/// Triangles with one material. Any attribute but the positions may be empty.
struct Primitive {
    std::vector<glm::vec3> positions{};
    std::vector<glm::vec3> normals{};
    std::vector<glm::vec4> tangents{};
    std::array<std::vector<glm::vec2>, 2> uvs{};
    std::vector<glm::u8vec4> colors{};  ///< Linear.
    std::vector<std::uint32_t> indices{};
    int material = -1;

    /// The corners go round it, anticlockwise from the front.
    void addQuad(glm::uvec4 corners) {
        indices.insert(indices.end(),
                       {corners.x, corners.y, corners.z, corners.x, corners.z, corners.w});
    }
};

/// Puts a binary glTF 2.0 file together. Each `add` returns the index of what it added.
class GltfFile {
public:
    /// A cut-out repeats and has no mipmaps, whose mean alpha would strip distant trees bare.
    enum class Sampling : std::uint8_t { Clamp, Repeat, CutOut };

    using BlockWriter = std::function<Result<>(StagedFile&, const Progress&)>;

    /// `compress` packs vertices, triangles and instances by EXT_meshopt_compression.
    explicit GltfFile(bool compress = false);

    /// Appends to a list at the top of the file, such as "materials".
    int add(const char* list, Json item);
    /// A node at the top of the scene.
    int addToScene(Json node);
    /// What a material refers to a picture by. The picture is a PNG or a JPEG.
    Json addTexture(std::string_view picture, Sampling sampling);
    /// A primitive that has positions alone shares all else with the one before it.
    int addMesh(const std::string& name, std::vector<Primitive> primitives);

    /// An accessor of values that belong to no vertex.
    template <int Length>
    int addValues(const std::vector<glm::vec<Length, float>>& values) {
        return addAccessor(values, 0);
    }

    /// A buffer view that is never held in memory: `writer` gives its `bytes` during `write`.
    int addStreamedView(Json view, std::size_t bytes, BlockWriter writer);

    void useExtension(const std::string& name);
    Json& operator[](const char* key) { return json_[key]; }

    /// `remedy` tells the user what to do if the file would be too large.
    Result<> write(StagedFile& file, const Progress& progress, std::string_view remedy);

private:
    struct Block {
        std::size_t bytes;
        BlockWriter writer;
    };

    template <int Length, class T>
    int addAccessor(const std::vector<glm::vec<Length, T>>& values, int target);
    int addIndices(const Primitive& primitive);
    /// It takes whatever it lacks from `like`, which may be null.
    Json addPrimitive(Primitive primitive, Json like);
    /// `packed` takes the place of `bytes` unless it is empty.
    int addView(std::string_view bytes, int target, std::string packed = {}, Json packing = {});
    /// Each returns the offset in the binary chunk.
    std::size_t append(std::string bytes);
    std::size_t append(Block block);

    Json json_;
    bool compress_;
    std::vector<Block> blocks_;                                  ///< The binary chunk.
    std::map<std::pair<std::size_t, std::size_t>, int> images_;  ///< By their size and hash.
    std::size_t binaryBytes_ = 0;
    std::size_t unpackedBytes_ = 0;
};

}  // namespace talus::exporting
