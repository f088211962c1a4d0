// Unreal's Landscape.

#include "talus/io/export/export_plan.hpp"
#include "talus/io/export/scene/readme.hpp"

namespace talus::exporting {
namespace {

constexpr double kCentimetres = 100;
/// The cells along a section of a landscape that is imported from tiles.
constexpr int kUnrealSectionQuads = 127;

bool looksLikeUnrealTile(const std::string& name) {
    const auto digit = [&](std::size_t i) { return name[i] >= '0' && name[i] <= '9'; };
    for (std::size_t i = 1; i + 1 < name.size(); ++i) {
        if (name[i] == 'x' && digit(i - 1) && digit(i + 1)) return true;
    }
    return false;
}

std::string forUnreal(const ExportedHeights& n) {
    // At a Z scale of 100, Unreal spreads the 16-bit range over 512 m, centred on the actor.
    std::string text = fmt::format(
        "In Unreal: Landscape mode > Manage > New > Import from File\n"
        "  Resolution   {} x {}\n  Scale X      {:.4f}\n  Scale Y      {:.4f}\n  Scale Z      "
        "{:.4f}\n"
        "  Location Z   {:.2f}\n",
        n.samples.x, n.samples.y, n.cell.x * kCentimetres, n.cell.y * kCentimetres,
        n.span * kCentimetres / 512, (n.min + n.span / 2) * kCentimetres);
    if (looksLikeUnrealTile(n.plan.path.stem().string())) {
        text += "Unreal mistakes a name with digits around an x for a tile: rename the file.\n";
    }
    return text;
}

/// Unreal 5 lays tiles end to end into one heightmap, which should be whole sections and one sample
/// more. As a section's size is prime, some side gives that for any count.
void fitUnreal(const SceneOptions&, SceneLayout& layout) {
    glm::ivec2 side = dividedUp(layout.samples * 19 / 20, layout.tileCount);
    for (int axis = 0; axis < 2; ++axis) {
        while (side[axis] < 2 ||
               (side[axis] * layout.tileCount[axis] - 1) % kUnrealSectionQuads != 0)
            ++side[axis];
    }
    if (layout.tileCount == glm::ivec2(1))
        side = glm::ivec2(layout.profile().file.validSide(longer(layout.samples)));
    layout.samples = side * layout.tileCount;
    layout.tiles = tilesEndToEnd(side, layout.tileCount);
}

Json placeInUnreal(const BuiltScene& scene, Window tile) {
    // A code is 1/128 of the Z scale, and the middle one is at the actor.
    constexpr double kCodesPerUnit = 128;
    constexpr double kMiddleCode = 32768;
    const double step = scene.codeStep();
    return {
        {"position",
         jsonOf(scene.positionOf(tile.first, scene.codeRange().x + kMiddleCode * step))},
        {"scale", jsonOf(glm::dvec3(scene.layout.cell(), step * kCodesPerUnit) * kCentimetres)}};
}

std::string stepsInUnreal(const BuiltScene& scene) {
    const Json& tile = scene.manifest["tiles"][0];
    const bool tiled = scene.layout.tiles.size() > 1;
    return fmt::format(
        "1. Make a landscape material with a Landscape Layer Blend of these weight-blended layers, "
        "from\n"
        "   NAME_base_color, _normal (DirectX), _orm (occlusion, roughness, metal; sRGB off) and "
        "_height.\n{}"
        "2. Landscape mode > Manage > New > Import from File. Choose height{}.png{}, that "
        "material, and\n"
        "   for each layer its weight_NAME file. Leave Flip Y Axis off.\n"
        "     Resolution        {}{}\n     Location          0, 0, {}\n     Scale             {}\n"
        "   The actor should then lie at {}: its corner.\n"
        "3. color.png covers the whole landscape, for distant ground.\n",
        materialList(scene.manifest), scene.layout.tiles[0].suffix,
        tiled ? " (say Yes to the tiled path; it needs Unreal 5)" : "",
        listed(scene.manifest["samples"]),
        tiled ? fmt::format(", in sections of {0} x {0} quads", kUnrealSectionQuads)
              : " (Fit To Data)",
        listed(Json::array({tile["position"][2]})), listed(tile["scale"]),
        listed(tile["position"]));
}

std::vector<BlendMap> weightMaps(std::span<const std::string> materials) {
    std::vector<BlendMap> maps;
    for (std::size_t i = 0; i < materials.size(); ++i)
        maps.push_back(byteMap("weight_" + materials[i], "weight", 0.15,
                               [i](const Blend& b) { return glm::u8vec1(b.weights[i]); }));
    return maps;
}

}  // namespace

TargetProfile unrealProfile() {
    using Texel = const MaterialTexel&;
    using glm::vec4;
    TargetProfile unreal{.title = "Unreal", .fit = fitUnreal, .steps = stepsInUnreal};
    unreal.coordinates = {
        .description = "centimetres from the land's centre: X east, Y south, Z up",
        .axes = {{1, 0, 0}, {0, 0, 1}, {0, 1, 0}},
        .unitsPerMetre = kCentimetres,
        .rotation = [](double bearing, double pitch) {
            return glm::dvec3(0, pitch, bearing - 90);
        }};
    unreal.file = {.sides = {127, 253, 505, 1009, 2017, 4033, 8129},
                   .extensions = {".png", ".r16"},
                   .directXNormals = true,
                   .instructions = forUnreal};
    unreal.heightmap = {
        .bytesPerHeight = 1.2,
        .blendMaps = weightMaps,
        .packings = {{"base_color", false, [](Texel t) { return vec4(t.color, 1); }},
                     {"normal", false, [](Texel t) { return vec4(t.directXNormal, 1); }},
                     {"orm", false, [](Texel t) { return vec4(t.occlusion, t.roughness, 0, 1); }},
                     {"height", false, [](Texel t) { return vec4(t.height); }}},
        .placeTile = placeInUnreal,
        .useOfHoles = "import it as the layer of a Landscape Visibility Mask"};
    return unreal;
}

}  // namespace talus::exporting
