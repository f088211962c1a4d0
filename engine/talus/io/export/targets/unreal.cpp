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
    const double cell = (n.plan.samples.x >= n.plan.samples.y ? n.cell.x : n.cell.y) * kCentimetres;
    // At a Z scale of 100, Unreal spreads the 16-bit range over 512 m, centred on the actor.
    std::string text = fmt::format(
        "In Unreal: Landscape mode > Manage > New > Import from File\n"
        "  Resolution   {} x {}\n  Scale X      {:.4f}\n  Scale Y      {:.4f}\n  Scale Z      "
        "{:.4f}\n"
        "  Location Z   {:.2f}\n",
        n.samples.x, n.samples.y, cell, cell, n.span * kCentimetres / 512,
        (n.min + n.span / 2) * kCentimetres);
    if (looksLikeUnrealTile(n.plan.path.stem().string())) {
        text += "Unreal mistakes a name with digits around an x for a tile: rename the file.\n";
    }
    return text;
}

/// The least side, from `wanted` on, of which `count` tiles are whole sections and one sample more.
/// Unreal 5 lays them end to end into one heightmap.
int sideOfWholeSections(int wanted, int count, int sectionQuads) {
    int side = std::max(wanted, 2);
    while ((side * count - 1) % sectionQuads != 0) ++side;
    return side;
}

int sectionQuadsOf(const SceneLayout& layout) {
    constexpr int kSmallSectionQuads = 63;
    return layout.tileCount == glm::ivec2(1) &&
                   (longer(layout.samples) - 1) % kSmallSectionQuads == 0
               ? kSmallSectionQuads
               : kUnrealSectionQuads;
}

/// Its dialog has one scale for X and Y, so cells are square and the shorter side is padded.
void fitUnreal(const SceneOptions&, SceneLayout& layout) {
    const int along = layout.size.x >= layout.size.y ? 0 : 1;
    const glm::ivec2 count = layout.tileCount;
    const int samples =
        count == glm::ivec2(1)
            ? layout.profile().file.validSide(longer(layout.samples))
            : count[along] * sideOfWholeSections(dividedUp(layout.samples * 19 / 20, count)[along],
                                                 count[along], kUnrealSectionQuads);
    fitSquareCells(layout.size[along] / (samples - 1), layout);
    glm::ivec2 side = dividedUp(layout.samples, count);
    for (int axis = 0; axis < 2; ++axis)
        side[axis] = sideOfWholeSections(side[axis], count[axis], sectionQuadsOf(layout));
    layout.tiles = tilesEndToEnd(side, count);
    if (side * count != layout.samples)
        layout.notes.push_back(
            fmt::format("To keep cells square, the land's edge is repeated up to {} x {} samples.",
                        side.x * count.x, side.y * count.y));
}

Json placeInUnreal(const BuiltScene& scene, Window tile) {
    // A code is 1/128 of the Z scale, and the middle one is at the actor.
    constexpr double kCodesPerUnit = 128;
    constexpr double kMiddleCode = 32768;
    const double step = scene.codeStep();
    const double middle = scene.codeRange().x + kMiddleCode * step;
    const glm::ivec2 whole = tile.samples * scene.layout.tileCount;
    const double cell = scene.layout.cell().x * scene.layout.axes.scale.x;
    // The dialog's location is that of the middle sample, rounded down.
    return {{"position", jsonOf(scene.positionOf(tile.first, middle))},
            {"scale", jsonOf(glm::dvec3(cell, cell, step * kCodesPerUnit) * kCentimetres)},
            {"landscape",
             {{"resolution", jsonOf(whole)},
              {"section_quads", sectionQuadsOf(scene.layout)},
              {"location", jsonOf(scene.positionOf((whole - 1) / 2, middle))}}}};
}

std::string stepsInUnreal(const BuiltScene& scene) {
    const Json& tile = scene.manifest["tiles"][0];
    const bool tiled = scene.layout.tiles.size() > 1;
    return fmt::format(
        "The importer is written for Unreal 5.5, and has not been run in Unreal's editor.\n"
        "1. Switch on the Python Editor Script Plugin, and open an Empty Level.\n"
        "2. Choose Tools > Execute Python Script, and import_into_unreal.py.\n"
        "3. No script can make a landscape. In Landscape mode > Manage > New > Import from File, "
        "choose\n"
        "   height{}.png{} and the material M_Landscape. Leave Flip Y Axis off.\n"
        "     Section Size      {} x {} quads\n"
        "     Resolution        {}\n     Location          {}\n     Scale             {}\n"
        "4. For each layer, make its Layer Info with + > Weight-Blended Layer, and choose its "
        "weight_NAME file.\n{}"
        "5. Press Import. The actor should then lie at {}: its corner.\n"
        "6. Run the script again, which warns if the landscape is misplaced.\n",
        scene.layout.tiles[0].suffix, tiled ? " (say Yes to the tiled path)" : "",
        sectionQuadsOf(scene.layout), sectionQuadsOf(scene.layout),
        listed(tile["landscape"]["resolution"]), listed(tile["landscape"]["location"]),
        listed(tile["scale"]), materialList(scene.manifest), listed(tile["position"]));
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
    TargetProfile unreal{
        .title = "Unreal", .fit = fitUnreal, .steps = stepsInUnreal, .scripts = "unreal"};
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
                   .squareCells = true,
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
