// Godot's Terrain3D.

#include <bit>

#include "talus/io/export/export_plan.hpp"
#include "talus/io/export/scene/readme.hpp"

namespace talus::exporting {
namespace {

/// The limits of Godot's Terrain3D 1.0.2.
namespace terrain3d {

constexpr double kNarrowestSpacing = 0.25;  ///< Metres.
constexpr double kWidestSpacing = 100;
constexpr int kFurthestImportPosition = 8192;

/// The power of ten by which a land must be scaled for cells of these metres to be allowed.
double scaleFor(double spacing) {
    if (spacing < kNarrowestSpacing)
        return std::pow(10, std::ceil(std::log10(kNarrowestSpacing / spacing)));
    return spacing > kWidestSpacing ? std::pow(10, -std::ceil(std::log10(spacing / kWidestSpacing)))
                                    : 1;
}

/// The size of region at which a map of this many samples, imported at the origin, fits.
int regionSizeFor(int samples) {
    constexpr int kRegionsFromOrigin = 16;
    constexpr int kUsualSize = 256;
    const auto side = static_cast<int>(std::bit_ceil(static_cast<unsigned>(samples)));
    return std::max(std::min(side, kUsualSize), side / kRegionsFromOrigin);
}

}  // namespace terrain3d

std::string forGodot(const ExportedHeights& n) {
    const double spacing = n.plan.samples.x >= n.plan.samples.y ? n.cell.x : n.cell.y;
    const double scale = terrain3d::scaleFor(spacing);
    std::string text = fmt::format(
        "In Godot: Terrain3D's importer (addons/terrain_3d/tools/importer.tscn)\n"
        "  Size            {} x {}\n  Import Scale    {:g}\n  Height Offset   0\n"
        "  Vertex Spacing  {:.4f}\n  Region Size     {}\n",
        n.samples.x, n.samples.y, scale, spacing * scale,
        terrain3d::regionSizeFor(std::max(n.samples.x, n.samples.y)));
    if (scale != 1)
        text += fmt::format(
            "Terrain3D cannot hold cells of {:.3g} m, so these numbers scale the land by {:g}.\n",
            spacing, scale);
    const glm::ivec2 last = n.plan.tiles.back().window.last();
    if (last.x >= n.plan.samples.x || last.y >= n.plan.samples.y) {
        text += fmt::format(
            "To keep cells square, the land fills {} x {} samples and its edge is repeated "
            "beyond.\n",
            n.plan.samples.x, n.plan.samples.y);
    }
    return text;
}

/// Terrain3D has square cells of a limited size, in regions that share no samples.
void fitGodot(const SceneOptions&, SceneLayout& layout) {
    using namespace terrain3d;
    constexpr int kMostSamplesForScale = 8192;
    const double metres = std::max(layout.size.x, layout.size.y);
    int across = layout.profile().file.validSide(longer(layout.samples));
    while (metres / (across - 1) > kWidestSpacing &&
           metres <= kWidestSpacing * (kMostSamplesForScale - 1))
        across *= 2;
    const double spacing = metres / (across - 1);
    const double scale = scaleFor(spacing);
    if (scale != 1)
        layout.notes.push_back(fmt::format(
            "Terrain3D cannot hold cells of {:.4g} m, so the whole scene is scaled by {:g}.",
            spacing, scale));

    layout.samples = glm::max(glm::ivec2(glm::round(layout.size / spacing)), 1) + 1;
    // The shorter side grows or shrinks to a whole number of cells, and all that is on it follows.
    const glm::dvec2 stretch = spacing / layout.cell();
    layout.axes.scale = scale * glm::dvec3(stretch.x, 1, stretch.y);
    layout.axes.origin -= layout.size / 2.0;
    layout.regionSize = regionSizeFor(across);
    const glm::ivec2 side =
        dividedUp(dividedUp(layout.samples, layout.tileCount), glm::ivec2(layout.regionSize)) *
        layout.regionSize;
    const glm::ivec2 needed = dividedUp(layout.samples, side);
    if (std::exchange(layout.tileCount, needed) != needed)
        layout.notes.push_back(
            fmt::format("Tiles are whole regions, so there are {} x {}.", needed.x, needed.y));
    layout.tiles = tilesEndToEnd(side, layout.tileCount);
}

/// Terrain3D's bit field, which it keeps in a float: the strongest material, the next, the
/// share of the next, and whether it is a hole.
float controlOf(const Blend& blend) {
    constexpr int kBaseShift = 27;
    constexpr int kOverlayShift = 22;
    constexpr int kBlendShift = 14;
    constexpr std::uint32_t kHoleBit = 1 << 2;
    auto weights = blend.weights;
    const auto takeStrongest = [&] {
        auto* const strongest = std::ranges::max_element(weights);
        return std::pair<std::uint32_t, std::uint32_t>(strongest - weights.data(),
                                                       std::exchange(*strongest, 0));
    };
    const auto [base, most] = takeStrongest();
    const auto [overlay, next] = takeStrongest();
    return std::bit_cast<float>(base << kBaseShift | overlay << kOverlayShift |
                                255 * next / (most + next) << kBlendShift |
                                (blend.isHole ? kHoleBit : 0));
}

Json placeInGodot(const BuiltScene& scene, Window tile) {
    // The importer takes whole metres, and goes down to the region that they lie in.
    const double spacing = scene.layout.cell().x * scene.layout.axes.scale.x;
    return {{"import_position",
             jsonOf(glm::ivec2(glm::ceil(glm::dvec2(tile.first) * spacing * (1 + 1e-5))))},
            {"vertex_spacing", spacing},
            {"region_size", scene.layout.regionSize}};
}

std::string stepsInGodot(const BuiltScene& scene) {
    const Json& tile = scene.manifest["tiles"][0];
    const Json& furthest = scene.manifest["tiles"].back()["import_position"];
    const bool beyond = std::max(furthest[0].get<int>(), furthest[1].get<int>()) >
                        terrain3d::kFurthestImportPosition;
    return fmt::format(
        "1. Open addons/terrain_3d/tools/importer.tscn, and set these before you import:\n"
        "     Region Size       {}\n     Vertex Spacing    {}\n"
        "2. Choose the height, control and tint files as Height, Control and Color, with Import "
        "Scale 1 and\n"
        "   Height Offset 0. Run Import, and save to an empty data directory.\n{}{}"
        "3. In your scene's Terrain3D, set that directory and the same Vertex Spacing. Add these "
        "textures from\n"
        "   NAME_albedo_height and NAME_normal_roughness; UV Scale is 1 over the metres.\n{}"
        "4. color.png covers the whole land, for a distant mesh or a map.\n",
        scene.layout.regionSize, listed(Json::array({tile["vertex_spacing"]})),
        tileList(scene.manifest, "Import Position", "import_position"),
        beyond ? fmt::format("   The importer limits a position to {} m. Give larger ones to "
                             "Terrain3DData.import_images,\n"
                             "   or export without tiles.\n",
                             terrain3d::kFurthestImportPosition)
               : "",
        materialList(scene.manifest));
}

std::vector<BlendMap> controlAndTint(std::span<const std::string> /*materials*/) {
    const auto control = [](const std::shared_ptr<const Grid<Blend>>& blends) {
        return imageOf<1>({blends->columns(), blends->rows()},
                          [blends](int x, int y) { return glm::vec1(controlOf((*blends)(x, y))); });
    };
    // An alpha of a half leaves the roughness as it is.
    const auto tint = [](const Blend& b) {
        return glm::u8vec4(b.tint.red, b.tint.green, b.tint.blue, 128);
    };
    return {{"control", "control", 1.5, control, true}, byteMap("tint", "tint", 1, tint)};
}

}  // namespace

TargetProfile godotProfile() {
    using Texel = const MaterialTexel&;
    using glm::vec4;
    TargetProfile godot{.title = "Godot's Terrain3D", .fit = fitGodot, .steps = stepsInGodot};
    godot.coordinates.description =
        "metres from the land's north-west corner: X east, Y up, Z south";
    godot.file = {.sides = {64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384},
                  .extensions = {".exr"},
                  .squareCells = true,
                  .instructions = forGodot};
    godot.heightmap = {
        .bytesPerHeight = 7,
        .floatHeights = true,
        .blendMaps = controlAndTint,
        .packings = {{"albedo_height", true, [](Texel t) { return vec4(t.color, t.height); }},
                     {"normal_roughness", true,
                      [](Texel t) { return vec4(t.openGlNormal, t.roughness); }}},
        .placeTile = placeInGodot,
        .useOfHoles = "the control file has them too"};
    return godot;
}

}  // namespace talus::exporting
