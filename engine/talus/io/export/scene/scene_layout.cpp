#include "talus/io/export/scene/scene_layout.hpp"

#include <glm/glm.hpp>

#include <bit>
#include <numbers>

#include "talus/look/plants/scatter.hpp"

namespace talus::exporting {
namespace {

/// The most cells along a tile, unless the user asks for tiles.
int largestTile(ExportTarget target) {
    constexpr int kOfMesh = 2048;
    const std::vector<int>& sides = profileOf(target).file.sides;
    return sides.empty() ? kOfMesh : sides.back() - 1;
}

/// A real map can hold more trees than any tool could. The ground's own colour stands for the rest.
Result<> limitPlants(const Project& project, SceneLayout& layout) {
    constexpr double kUsualPlaces = 4e6;  // of the scatter's lattice
    constexpr double kPlacesAroundCameras = 1.5e6;
    constexpr double kMostPlaces = 1e8;
    double perSquareMetre = 0;
    for (const Storey storey : storeysOf(project.look)) {
        if (!isGroundCover(project.look, storey))
            perSquareMetre += std::pow(spacingOf(project.look, storey), -2);
    }
    if (perSquareMetre == 0) return {};
    const double place = 1 / perSquareMetre;
    const double land = layout.size.x * layout.size.y;
    const double circles = std::numbers::pi * (1 + static_cast<double>(project.bookmarks.size()));
    double reach = project.exporting.plantReach;
    if (reach == 0 && land / place > kUsualPlaces)
        reach = std::sqrt(kPlacesAroundCameras * place / circles);
    if (reach == 0) return {};
    if (std::min(land, circles * reach * reach) / place > kMostPlaces)
        return failAbout("export.plant_reach", ErrorCode::BadSetting,
                         "takes in too many plants; lower it, or raise trees.spacing");
    if (reach >= glm::length(layout.size)) return {};
    layout.plantReach = reach;
    layout.notes.push_back(
        fmt::format("Plants stand within {:.0f} m of the camera or a bookmark.", reach));
    return {};
}

}  // namespace

void fitMesh(const SceneOptions& options, SceneLayout& layout) {
    constexpr double kCellsOfError = 1.0 / 8;
    constexpr int kLevelsOfTiles = 3;
    layout.tiles = tilesSharingEdges(layout.samples, layout.tileCount);
    layout.levels = options.levels > 0        ? options.levels
                    : layout.tiles.size() > 1 ? kLevelsOfTiles
                                              : 1;
    layout.maxError = options.maxError > 0 ? options.maxError : kCellsOfError * layout.cell().x;
    layout.notes.push_back(
        fmt::format("The mesh stays within {:.4g} m of the heights.", layout.maxError));
}

void fitSquareCells(double spacing, SceneLayout& layout) {
    layout.samples = glm::max(glm::ivec2(glm::round(layout.size / spacing)), 1) + 1;
    const glm::dvec2 stretch = spacing / layout.cell();
    layout.axes.scale = {stretch.x, 1, stretch.y};
    constexpr double kNoticedMetres = 0.01;
    if (const glm::dvec2 size = stretch * layout.size;
        glm::distance(size, layout.size) > kNoticedMetres)
        layout.notes.push_back(
            fmt::format("To fit whole cells, the land and all on it go from {:.2f} x {:.2f} m to "
                        "{:.2f} x {:.2f} m.",
                        layout.size.x, layout.size.y, size.x, size.y));
}

glm::ivec2 SceneLayout::texelsOver(Window window, int level) const {
    const glm::dvec2 share = glm::dvec2(window.samples - 1) * cell() / std::max(size.x, size.y);
    return glm::clamp(glm::ivec2(glm::round(share * std::ldexp(textureSize, -level))), 2,
                      kLargestTexture);
}

Result<SceneLayout> layOut(const Project& project, const ProjectFiles& files) {
    const SceneOptions& options = project.exporting;
    const WorldOptions& world = project.terrain.world;
    const glm::ivec2 own = samplesFor(project.terrain, files.terrain);
    if (longer(own) > kMaxSide)
        return failAbout("world.resolution", ErrorCode::BadSetting,
                         "a scene has at most {} samples a side", kMaxSide);
    const glm::ivec2 wanted = (own - 1) * std::max(options.displaced, 1) + 1;
    if (longer(wanted) > kMaxSide)
        return failAbout("export.displaced", ErrorCode::BadSetting,
                         "would give {} samples a side, and a scene has at most {}", longer(wanted),
                         kMaxSide);
    SceneLayout layout{.axes = {options.target, world.endless ? world.centre : glm::dvec2(0)},
                       .size = sizeFor(project.terrain, files.terrain),
                       .samples = wanted};
    const glm::ivec2 fewest = dividedUp(wanted - 1, glm::ivec2(largestTile(options.target) + 1));
    layout.tileCount = glm::mix(options.tiles, fewest, glm::equal(options.tiles, glm::ivec2(0)));
    if (layout.tileCount.x >= own.x || layout.tileCount.y >= own.y)
        return failAbout(layout.tileCount.x >= own.x ? "export.columns" : "export.rows",
                         ErrorCode::BadSetting, "this map splits into at most {}x{} tiles",
                         own.x - 1, own.y - 1);

    const TargetProfile& profile = layout.profile();
    profile.fit(options, layout);
    if (layout.samples != own)
        layout.notes.push_back(fmt::format("The heights are resampled from {} x {} to {} x {}.",
                                           own.x, own.y, layout.samples.x, layout.samples.y));
    if (options.displaced > 0)
        layout.notes.emplace_back("Displaced rock is baked into the heights.");
    if (layout.tiles.size() > 1)
        layout.notes.push_back(fmt::format("The land comes as {} x {} tiles.", layout.tileCount.x,
                                           layout.tileCount.y));

    if (options.compress && !profile.gltf.readsMeshopt)
        layout.notes.push_back(fmt::format(
            "The meshes are not compressed, as {} could not read them.", profile.title));
    TALUS_TRY(limitPlants(project, layout));

    layout.textureSize =
        options.textureSize > 0
            ? options.textureSize
            : std::min(static_cast<int>(std::bit_ceil(2U * (longer(own) - 1))), kLargestTexture);
    const bool tiledTextures = !isEngine(options.target) || profile.heightmap.colorPerTile;
    if (layout.textureSize >
        kLargestTexture * (tiledTextures ? std::min(layout.tileCount.x, layout.tileCount.y) : 1))
        return failAbout("export.texture_size", ErrorCode::BadSetting,
                         "one picture has at most {} texels a side{}", kLargestTexture,
                         tiledTextures ? "; use more tiles" : "");
    const glm::ivec2 texels = glm::round(layout.size / std::max(layout.size.x, layout.size.y) *
                                         (1.0 * layout.textureSize));
    layout.notes.push_back(
        fmt::format("The ground is baked at {} x {} texels, each {:.4g} m wide.", texels.x,
                    texels.y, std::max(layout.size.x, layout.size.y) / layout.textureSize));
    return layout;
}

}  // namespace talus::exporting
