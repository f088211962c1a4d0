#include "talus/io/export/scene/parts/plants.hpp"

#include <set>

#include "talus/core/parallel.hpp"

namespace talus::exporting {
namespace {

Plant plantOf(const PlantInstance& placement, const PlantKind& kind) {
    return {placement.at,
            placement.height,
            placement.height * (kind.own ? 1 : glsl::breadthOf(placement.turn)),
            placement.turn,
            placement.tint,
            placement.kind,
            placement.rise,
            placement.sunk};
}

/// The tiles of a scatter that lie on the land within `reach` of any of the points, row by row.
std::vector<glm::ivec2> tilesAround(const Scatter& scatter, std::span<const glm::dvec2> points,
                                    double reach) {
    const Heightfield& field = *scatter.terrain().heights;
    const double side = scatter.tileSize();
    std::set<std::pair<int, int>> found;
    for (const glm::dvec2 point : points) {
        const glm::ivec2 first =
            glm::floor(glm::max(point - reach, field.centre - field.size / 2.0) / side);
        const glm::ivec2 last =
            glm::floor(glm::min(point + reach, field.centre + field.size / 2.0) / side);
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const glm::dvec2 corner = side * glm::dvec2(x, y);
                if (glm::distance(point, glm::clamp(point, corner, corner + side)) <= reach)
                    found.emplace(y, x);
            }
        }
    }
    std::vector<glm::ivec2> tiles;
    tiles.reserve(found.size());
    for (const auto& [y, x] : found) tiles.emplace_back(x, y);
    return tiles;
}

Result<std::vector<Plant>> scatterAround(const BuiltScene& scene, bool groundCover,
                                         std::span<const glm::dvec2> points, double reach,
                                         const Progress& progress) {
    const SceneLook look = scene.project.sceneLook();
    std::vector<Storey> storeys = storeysOf(look);
    std::erase_if(storeys,
                  [&](Storey storey) { return isGroundCover(look, storey) != groundCover; });
    std::vector<Plant> plants;
    for (int index = 0; index < std::ssize(storeys); ++index) {
        const double share = 1.0 / static_cast<double>(storeys.size());
        const Scatter scatter(scene.terrain, look, scene.files.look, storeys[index]);
        const std::vector<glm::ivec2> tiles = tilesAround(scatter, points, reach);
        std::vector<std::vector<Plant>> byTile(tiles.size());
        TALUS_TRY(forEachRowOf(static_cast<int>(tiles.size()),
                               progress.part(index * share, (index + 1) * share), [&](int i) {
                                   for (const PlantInstance& placement : scatter.tile(tiles[i]))
                                       byTile[i].push_back(plantOf(
                                           placement, scatter.catalogue().kinds[placement.kind]));
                               }));
        for (std::vector<Plant>& tile : byTile)
            std::ranges::copy(std::exchange(tile, {}), std::back_inserter(plants));
    }
    return plants;
}

}  // namespace

double roughPlantCount(const ScenePlan& plan) {
    const Look& look = plan.project.look;
    double perSquareMetre = ((look.trees.enabled ? 0.75 * look.trees.cover : 0) +
                             (look.rocks.enabled ? 0.05 * look.rocks.density : 0)) /
                            (look.trees.spacing * look.trees.spacing);
    for (const ScatterOptions& scatter : look.scatters)
        perSquareMetre += scatter.enabled && !scatter.isGroundCover()
                              ? 0.7e-4 * scatter.density * scatter.amount
                              : 0;
    const double land = plan.layout.size.x * plan.layout.size.y;
    const double circle = 3 * std::pow(plan.layout.plantReach.value_or(INFINITY), 2);
    return plan.dryShare * perSquareMetre *
           std::min(land, circle * (1 + static_cast<double>(plan.project.bookmarks.size())));
}

Result<std::vector<Plant>> scatterCanopy(const BuiltScene& scene, const Progress& progress) {
    const Heightfield& field = *scene.terrain.heights;
    if (!scene.layout.plantReach)
        return scatterAround(scene, false, {&field.centre, 1}, glm::length(field.size), progress);
    std::vector<glm::dvec2> points;
    for (const auto& [camera, name] : scene.views())
        points.push_back(glm::clamp(glm::dvec2(camera.position.x, camera.position.z),
                                    field.centre - field.size / 2.0,
                                    field.centre + field.size / 2.0));
    return scatterAround(scene, false, points, *scene.layout.plantReach, progress);
}

Result<std::vector<Plant>> scatterUndergrowth(const BuiltScene& scene, const Progress& progress) {
    constexpr double kReachMetres = 60;
    std::vector<glm::dvec2> points;
    for (const auto& [camera, name] : scene.views()) {
        const glm::dvec2 eye(camera.position.x, camera.position.z);
        if (scene.heights->contains(eye) &&
            camera.position.y - scene.terrain.heightAt(eye) < kReachMetres)
            points.push_back(eye);
    }
    return scatterAround(scene, true, points, kReachMetres, progress);
}

}  // namespace talus::exporting
