#pragma once

#include <glm/mat3x3.hpp>

#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/export/tiling.hpp"
#include "talus/io/records/json_text.hpp"
#include "talus/look/materials.hpp"
#include "talus/project/scene_options.hpp"

namespace talus {

struct ExportPlan;

namespace exporting {

struct BuiltScene;
struct SceneLayout;
struct ScenePart;
struct ScenePlan;

constexpr double kHighestCode = 65535;  ///< Of a 16-bit heightmap.

/// A tool's coordinate system. Ours has metres, with x east, y up and z south.
struct Coordinates {
    std::string_view description = "metres from the land's centre: X east, Y up, Z south";
    glm::dmat3 axes{1};  ///< Its columns are our east, up and south in the tool's axes.
    double unitsPerMetre = 1;
    bool turnsGltf = false;  ///< Its glTF importer gives a model half a turn about the vertical.
    /// The angles of a camera or a light as the tool's inspector lists them. All are degrees.
    glm::dvec3 (*rotation)(double bearing, double pitch) = [](double bearing, double pitch) {
        return glm::dvec3(pitch, -bearing, 0);
    };
};

/// What the numbers to type into a tool are worked out from.
struct ExportedHeights {
    const ExportPlan& plan;
    glm::ivec2 samples;  ///< Of one tile.
    glm::dvec2 size;     ///< Metres, of the whole land.
    glm::dvec2 cell;
    double min;  ///< The height of the lowest code.
    double span;
};

/// How a tool takes one map or mesh.
struct FileRules {
    std::vector<int> sides{};  ///< The samples a side that it accepts, ascending; none for any.
    std::vector<std::string_view> extensions{};  ///< Of heights, the preferred first; none for any.
    bool directXNormals = false;
    bool southFirst = false;   ///< The order of a raw file's rows, and of a scene's tiles.
    bool squareCells = false;  ///< An oblong land is padded, and not stretched.
    double widestCell = 0;     ///< Metres, beyond which it needs more samples; 0 for no limit.
    std::string (*instructions)(const ExportedHeights&) = nullptr;

    /// The smallest side that it accepts and that keeps nearly all the detail; 0 for any side.
    int validSide(int wanted) const;
    /// The same for so many metres, with cells that are narrow enough if some usual side has them.
    int validSide(int wanted, double metres) const;
};

/// The materials at one point. The weights sum to exactly 255.
struct Blend {
    std::array<std::uint8_t, kMostMaterials> weights{};
    glm::u8vec2 plants{};  ///< How much grass, and how much forest.
    Color tint{};          ///< The ground's colour over the mean of its materials' own.
    Color halfTint{};      ///< Half of that, which does not clip where the ground is brighter.
    bool isHole = false;
    bool isPadding = false;  ///< It lies beyond the land, in a tile that must be larger.
};

/// A picture, for each tile, of what covers the ground.
struct BlendMap {
    std::string stem;
    const char* role;       ///< In the manifest.
    double bytesPerSample;  ///< Roughly.
    std::function<Image(std::shared_ptr<const Grid<Blend>>)> picture;
    bool isExr = false;
};

/// A PNG of the bytes that `part` takes from each blend.
template <class Part>
BlendMap byteMap(std::string stem, const char* role, double bytesPerSample, Part part) {
    constexpr int kChannels = decltype(part(Blend{}))::length();
    const auto picture = [part](const std::shared_ptr<const Grid<Blend>>& blends) {
        return imageOf<kChannels>({blends->columns(), blends->rows()}, [=](int x, int y) {
            return glm::vec<kChannels, float>(part((*blends)(x, y))) / 255.0F;
        });
    };
    return {std::move(stem), role, bytesPerSample, picture};
}

/// One texel of a material's tileable textures.
struct MaterialTexel {
    glm::vec3 color{};  ///< sRGB.
    float height = 0;
    float roughness = 0;
    glm::vec3 openGlNormal{};  ///< From 0 to 1, as is the next.
    glm::vec3 directXNormal{};
    float occlusion = 1;
};

/// One texture of each material, with its channels as a tool wants them.
struct Packing {
    std::string_view name;
    bool hasAlpha = false;
    glm::vec4 (*pack)(const MaterialTexel&) = nullptr;
};

/// How an engine takes a scene. Its heights have the first of `FileRules::extensions`.
struct HeightmapRules {
    double bytesPerHeight = 0;     ///< Roughly.
    bool floatHeights = false;     ///< They are metres. Otherwise they are 16-bit codes.
    bool tilesShareEdges = false;  ///< As its `fit` cuts them. Otherwise they lie end to end.
    bool blendsOnCells = false;    ///< Its blend maps have one sample fewer than its heights.
    bool colorPerTile = false;     ///< Otherwise one colour map covers the land.
    /// For the materials of these names.
    std::vector<BlendMap> (*blendMaps)(std::span<const std::string> materials) = nullptr;
    std::vector<Packing> packings{};
    /// The numbers that place a tile in the engine, for the manifest.
    Json (*placeTile)(const BuiltScene&, Window) = nullptr;
    std::string_view useOfHoles{};  ///< In the README, of their mask.
};

/// How any other tool takes a scene, which is a glTF file.
struct GltfRules {
    bool readsMeshopt = true;
    bool readsInstances = true;  ///< EXT_mesh_gpu_instancing.
    double sunUnits = 1;         ///< The intensity that gives the sun a strength of 1.
};

/// All that Talus knows about a tool's files.
struct TargetProfile {
    std::string_view title;  ///< After "A Talus scene for".
    Coordinates coordinates{};
    FileRules file{};
    HeightmapRules heightmap{};
    GltfRules gltf{};
    /// Settles the samples, the tiles and the origin of a scene.
    void (*fit)(const SceneOptions&, SceneLayout&) = nullptr;
    /// The steps in the scene's README.
    std::string (*steps)(const BuiltScene&) = nullptr;
    /// The folder of `scene/scripts` whose files go into a scene, if there is one.
    std::string_view scripts{};
    /// Plans the files that only this tool gets.
    void (*planMore)(const ScenePlan&, std::vector<ScenePart>&) = nullptr;
};

#define TALUS_TARGET(Name, name, heightmap) TargetProfile name##Profile();
TALUS_EXPORT_TARGETS(TALUS_TARGET)
#undef TALUS_TARGET

const TargetProfile& profileOf(ExportTarget target);

}  // namespace exporting
}  // namespace talus
