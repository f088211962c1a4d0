#include "talus/io/export/scene/parts/plants.hpp"

#include <set>

#include "talus/core/parallel.hpp"
#include "talus/look/walkable.hpp"

namespace talus::exporting {
namespace {

Plant plantOf(const PlantInstance& placement, const PlantKind& kind,
              const WeatherOptions& weather) {
    return {placement.at,
            placement.height,
            placement.height * (kind.own ? 1 : glsl::breadthOf(placement.turn)),
            placement.turn,
            placement.tintIn(weather),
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

Result<> addTiles(const Scatter& scatter, const WeatherOptions& weather,
                  std::span<const glm::ivec2> tiles, const Progress& progress,
                  std::vector<Plant>& plants) {
    std::vector<std::vector<Plant>> byTile(tiles.size());
    TALUS_TRY(forEachRowOf(static_cast<int>(tiles.size()), progress, [&](int i) {
        for (const PlantInstance& placement : scatter.tile(tiles[i]))
            byTile[i].push_back(
                plantOf(placement, scatter.catalogue().kinds[placement.kind], weather));
    }));
    for (std::vector<Plant>& tile : byTile)
        std::ranges::copy(std::exchange(tile, {}), std::back_inserter(plants));
    return {};
}

/// Those tiles of a scatter within `reach` of the points where it may grow, the nearest first.
std::vector<glm::ivec2> tilesThatGrow(const Scatter& scatter, std::span<const glm::dvec2> points,
                                      double reach) {
    const std::vector<glm::ivec2> all = tilesAround(scatter, points, reach);
    std::vector<double> distances(all.size(), INFINITY);
    parallelFor(static_cast<int>(all.size()), [&](int i) {
        for (const glm::dvec2 probe : {glm::dvec2(0, 0), {1, 0}, {0, 1}, {1, 1}, {0.5, 0.5}}) {
            const glm::dvec2 at = (glm::dvec2(all[i]) + probe) * scatter.tileSize();
            if (scatter.chanceAt(at) <= 0) continue;
            for (const glm::dvec2 point : points)
                distances[i] = std::min(distances[i], glm::distance(point, at));
            break;
        }
    });
    std::multimap<double, glm::ivec2> sorted;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (std::isfinite(distances[i])) sorted.emplace(distances[i], all[i]);
    }
    std::vector<glm::ivec2> tiles;
    tiles.reserve(sorted.size());
    for (const auto& [metres, tile] : sorted) tiles.push_back(tile);
    return tiles;
}

/// The cameras, moved onto the land.
std::vector<glm::dvec2> viewpointsOf(const BuiltScene& scene) {
    const Heightfield& field = *scene.terrain.heights;
    std::vector<glm::dvec2> points;
    for (const auto& [camera, name] : scene.views())
        points.push_back(glm::clamp(glm::dvec2(camera.position.x, camera.position.z),
                                    field.centre - field.size / 2.0,
                                    field.centre + field.size / 2.0));
    return points;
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
        TALUS_TRY(addTiles(scatter, look.weather, tilesAround(scatter, points, reach),
                           progress.part(index * share, (index + 1) * share), plants));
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
    return scatterAround(scene, false, viewpointsOf(scene), *scene.layout.plantReach, progress);
}

Result<std::vector<Plant>> scatterGroundCover(BuiltScene& scene, const Progress& progress) {
    constexpr std::size_t kMostTiles = 500;  // of each scatter, with 1024 places each
    constexpr double kFurthestTiles = 300;
    const SceneLook look = scene.project.sceneLook();
    std::vector<glm::dvec2> points = WalkRules::of(look).starts;
    if (points.empty()) points = viewpointsOf(scene);
    std::vector<Plant> plants;
    bool isCut = false;
    for (const Storey storey : storeysOf(look)) {
        if (storey < Storey::FirstScatter || !isGroundCover(look, storey)) continue;
        const Scatter scatter(scene.terrain, look, scene.files.look, storey);
        std::vector<glm::ivec2> tiles =
            tilesThatGrow(scatter, points, kFurthestTiles * scatter.tileSize());
        if (tiles.size() > kMostTiles) {
            tiles.resize(kMostTiles);
            isCut = true;
        }
        TALUS_TRY(addTiles(scatter, look.weather, tiles, progress.aside(), plants));
    }
    if (isCut)
        scene.layout.notes.emplace_back(
            "There is too much ground cover to place it all, so it grows nearest to the starts, or "
            "else to the cameras.");
    return plants;
}

Result<std::vector<Plant>> scatterUndergrowth(const BuiltScene& scene, const Progress& progress) {
    constexpr double kReachMetres = 60;
    std::vector<glm::dvec2> points = WalkRules::of(scene.project.sceneLook()).starts;
    for (const auto& [camera, name] : scene.views()) {
        const glm::dvec2 eye(camera.position.x, camera.position.z);
        if (scene.heights->contains(eye) &&
            camera.position.y - scene.terrain.heightAt(eye) < kReachMetres)
            points.push_back(eye);
    }
    return scatterAround(scene, true, points, kReachMetres, progress);
}

}  // namespace talus::exporting
