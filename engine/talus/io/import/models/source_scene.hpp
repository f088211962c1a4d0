#pragma once

#include <glm/mat4x4.hpp>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "talus/core/error.hpp"

/// What the readers of all model formats produce. Geometry and pictures are decoded on demand, so
/// that the limits are checked first.
namespace talus::model_import {

constexpr std::size_t kMaxFileBytes = std::size_t{1} << 30;
constexpr std::size_t kMaxTriangles = 1'000'000;
/// Of one polygon, as triangulation takes more than quadratic time.
constexpr std::size_t kMaxPolygonCorners = 1024;
constexpr std::size_t kMaxNodes = 100'000;
constexpr std::size_t kMaxDepth = 128;
constexpr std::size_t kMaxMaterials = 256;
constexpr std::size_t kMaxPictures = 4096;

/// An index that refers to nothing.
constexpr int kNone = -1;

using Notes = std::vector<std::string>;
using Paths = std::vector<std::filesystem::path>;

struct Corner {
    glm::vec3 position{};
    glm::vec3 normal{};  ///< Zero if the file has none.
    glm::vec3 color{1};  ///< Linear.
    glm::vec2 uv{};      ///< The top row of a picture is at v = 0.
};

/// Three for each triangle, anticlockwise.
using Corners = std::vector<Corner>;

struct SourceMesh {
    std::size_t triangles = 0;  ///< `decode` gives no more than this.
    int material = kNone;
    std::function<Result<Corners>()> decode{};
};

struct SourceNode {
    std::string name{};
    int parent = kNone;  ///< It comes before its children.
    glm::dmat4 fileFromNode{1};
    std::vector<int> meshes{};
};

struct SourcePicture {
    std::string name{};                               ///< For messages.
    std::filesystem::path path{};                     ///< Empty if it is embedded.
    std::function<Result<std::string>()> embedded{};  ///< Gives the bytes of its file.
};

enum class AlphaMode : std::uint8_t {
    Opaque,
    Mask,
    Blend,
    Undeclared  ///< It is cut out if its colour picture has gaps.
};

struct SourceMaterial {
    std::string name{};
    glm::vec3 factor{1};  ///< Linear.
    /// Outside glTF, a colour picture replaces the factor.
    bool factorTintsPicture = false;
    AlphaMode alphaMode = AlphaMode::Undeclared;
    float cutoff = 0.5F;
    /// These are indices of `SourceScene::pictures`.
    int color = kNone;
    int opacity = kNone;
    int normals = kNone;
    int bump = kNone;  ///< Either heights or normals.
    int roughness = kNone;
};

struct SourceScene {
    std::vector<SourceNode> nodes{};
    std::vector<SourceMesh> meshes{};
    std::vector<SourceMaterial> materials{};
    std::vector<SourcePicture> pictures{};
    glm::dmat3 uprightFromFile{1};  ///< Turns the axis that the file declares as up to +y.
    double metresPerUnit = 1;
    Notes notes{};

    /// The index of a picture file, which is added if it is new.
    int pictureAt(const std::filesystem::path& path);
};

/// The rotation that turns +x, +y or +z (0, 1 or 2) to +y.
glm::dmat3 uprightFromAxis(int axis);

/// The file that `owner` means by `name`. Exporters write paths of the artist's machine, so it is
/// also looked for by its base name, beside `owner` and in the usual folders of textures. A URL or
/// a network path is only looked for in that way. The result need not exist.
std::filesystem::path locateFile(const std::filesystem::path& owner, std::string_view name);

/// Replaces the `%20` and the like of a URI, and drops `file://`.
std::string decodeUri(std::string_view uri);

tl::unexpected<Error> damagedModel(std::string_view why);

/// Fails, stating the limit, if `count` is above it.
Result<> checkLimit(std::size_t count, std::size_t limit, std::string_view what);

}  // namespace talus::model_import
