// Unity's Terrain.

#include "talus/io/export/export_plan.hpp"
#include "talus/io/export/scene/readme.hpp"

namespace talus::exporting {
namespace {

/// Unity divides by this, so the highest code falls just short of the terrain's height.
constexpr double kUnityCodes = kHighestCode + 1;

std::string forUnity(const ExportedHeights& n) {
    const glm::dvec2 size = n.cell * glm::dvec2(n.samples - 1);
    return fmt::format(
        "In Unity: Terrain Settings > Import Raw\n"
        "  Depth            16 bit\n  Resolution       {}\n  Byte Order       Windows\n  Flip "
        "Vertically  off\n"
        "  Terrain Size     X {:.3f}  Y {:.3f}  Z {:.3f}\n  Position Y       {:.3f}\n",
        n.samples.x, size.x, n.span * kUnityCodes / kHighestCode, size.y, n.min);
}

void fitUnity(const SceneOptions&, SceneLayout& layout) {
    const int side =
        layout.profile().file.validSide(longer((layout.samples - 1) / layout.tileCount) + 1);
    layout.samples = (side - 1) * layout.tileCount + 1;
    layout.axes.origin += layout.size * glm::dvec2(-0.5, 0.5);
    layout.tiles = tilesSharingEdges(layout.samples, layout.tileCount);
    if (layout.tiles.size() == 1) return;
    for (ExportTile& tile : layout.tiles)  // Unity counts them from the south
        tile.suffix = fmt::format("_{}_{}", tile.index.x, layout.tileCount.y - 1 - tile.index.y);
}

Json placeInUnity(const BuiltScene& scene, Window tile) {
    const glm::dvec2 size = scene.layout.cell() * glm::dvec2(tile.samples - 1);
    return {
        {"position", jsonOf(scene.positionOf({tile.first.x, tile.last().y}, scene.codeRange().x))},
        {"size", {size.x, scene.codeStep() * kUnityCodes, size.y}}};
}

std::string stepsInUnity(const BuiltScene& scene) {
    const Json& tile = scene.manifest["tiles"][0];
    return fmt::format(
        "The importer is written for Unity 6000.0, and has not been run in Unity's editor.\n"
        "1. In the Package Manager, install com.unity.cloud.gltfast by name.\n"
        "2. Copy this folder under Assets. If another Talus scene is there, leave out the folder "
        "Editor.\n"
        "3. Choose Tools > Talus > Import Scene. Do so again after each export.\n"
        "4. For the light of the sky, press Generate Lighting in Window > Rendering > Lighting.\n\n"
        "By hand, the heights are 16-bit raw in Windows byte order, with Flip Vertically off:\n"
        "     Resolution        {}\n     Terrain Size      {}\n{}"
        "   Add the layers, from NAME_diffuse, NAME_normal and NAME_mask, before the splat "
        "maps.\n{}",
        tile["samples"][0].get<int>(), listed(tile["size"]),
        tileList(scene.manifest, "Position", "position"), materialList(scene.manifest));
}

/// Each holds four materials.
std::vector<BlendMap> splatMaps(std::span<const std::string> materials) {
    std::vector<BlendMap> maps;
    for (std::size_t i = 0; i < materials.size(); i += 4)
        maps.push_back(byteMap(fmt::format("splat{}", i / 4), "splat", i == 0 ? 0.6 : 0.3,
                               [i](const Blend& b) {
                                   return glm::u8vec4(b.weights[i], b.weights[i + 1],
                                                      b.weights[i + 2], b.weights[i + 3]);
                               }));
    return maps;
}

}  // namespace

TargetProfile unityProfile() {
    using Texel = const MaterialTexel&;
    using glm::vec4;
    TargetProfile unity{
        .title = "Unity", .fit = fitUnity, .steps = stepsInUnity, .scripts = "unity"};
    unity.coordinates = {
        .description = "metres from the land's south-west corner: X east, Y up, Z north",
        .axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, -1}},
        .turnsGltf = true,  // its importers negate x, where we negate z
        .rotation = [](double bearing, double pitch) { return glm::dvec3(-pitch, bearing, 0); }};
    unity.file = {.sides = {33, 65, 129, 257, 513, 1025, 2049, 4097},
                  .extensions = {".raw", ".r16"},
                  .southFirst = true,
                  .instructions = forUnity};
    unity.heightmap = {
        .bytesPerHeight = 2,
        .tilesShareEdges = true,
        .blendsOnCells = true,
        .colorPerTile = true,
        .blendMaps = splatMaps,
        .packings = {{"diffuse", true, [](Texel t) { return vec4(t.color, 1 - t.roughness); }},
                     {"normal", false, [](Texel t) { return vec4(t.openGlNormal, 1); }},
                     {"mask", true,
                      [](Texel t) { return vec4(0, t.occlusion, t.height, 1 - t.roughness); }}},
        .placeTile = placeInUnity,
        .useOfHoles = "give TerrainData.SetHoles true where it is black"};
    return unity;
}

}  // namespace talus::exporting
