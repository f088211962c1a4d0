#include "talus/io/export/scene/parts/plants.hpp"

#include <set>

#include "talus/core/parallel.hpp"

namespace talus::exporting {
namespace {

Plant plantOf(const PlantInstance& placement, std::span<const PlantKind> kinds) {
    const auto kind = std::ranges::find_if(kinds, [&](const PlantKind& one) {
        return one.species == placement.species ||
               (one.own != nullptr && isTree(one.species) && isTree(placement.species));
    });
    assert(kind != kinds.end());

    const bool varies = kind->own == nullptr;
    return {placement.at,
            placement.height,
            placement.height * (varies ? glsl::breadthOf(placement.turn) : 1),
            placement.turn,
            varies ? placement.tint : glm::vec3(1),
            static_cast<int>(kind - kinds.begin())};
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

Result<std::vector<Plant>> scatterAround(const BuiltScene& scene, Storey storey,
                                         std::span<const glm::dvec2> points, double reach,
                                         const Progress& progress) {
    const Scatter scatter(scene.terrain, scene.project.sceneLook(), scene.files.look, storey);
    const std::vector<PlantKind> kinds = plantKinds(scene);
    const std::vector<glm::ivec2> tiles = tilesAround(scatter, points, reach);
    std::vector<std::vector<Plant>> byTile(tiles.size());
    TALUS_TRY(forEachRowOf(static_cast<int>(tiles.size()), progress, [&](int i) {
        for (const PlantInstance& placement : scatter.tile(tiles[i]))
            byTile[i].push_back(plantOf(placement, kinds));
    }));
    std::vector<Plant> plants;
    for (std::vector<Plant>& tile : byTile)
        std::ranges::copy(std::exchange(tile, {}), std::back_inserter(plants));
    return plants;
}

}  // namespace

std::vector<PlantKind> plantKinds(const ScenePlan& plan) {
    const Look& look = plan.project.look;
    const LookImages& images = plan.files.look;
    std::vector<PlantKind> kinds;
    for (int i = 0; i < kForestSpeciesCount; ++i) {
        const auto species = static_cast<Species>(i);
        if (species == Species::Boulder) {
            if (look.rocks.enabled) kinds.push_back({kSpeciesNames[i], species, images.rock.get()});
        } else if (look.trees.enabled && !(images.tree && isTree(species))) {
            kinds.push_back({kSpeciesNames[i], species, nullptr, isTree(species)});
        } else if (look.trees.enabled && i == 0) {
            kinds.push_back({"tree", species, images.tree.get()});
        }
    }
    return kinds;
}

double roughPlantCount(const ScenePlan& plan) {
    const Look& look = plan.project.look;
    const double share = (look.trees.enabled ? 0.75 * look.trees.cover : 0) +
                         (look.rocks.enabled ? 0.05 * look.rocks.density : 0);
    const double land = plan.layout.size.x * plan.layout.size.y;
    const double circle = 3 * std::pow(plan.layout.plantReach.value_or(INFINITY), 2);
    return plan.dryShare * share *
           std::min(land, circle * (1 + static_cast<double>(plan.project.bookmarks.size()))) /
           (look.trees.spacing * look.trees.spacing);
}

Result<std::vector<Plant>> scatterCanopy(const BuiltScene& scene, const Progress& progress) {
    const Heightfield& field = *scene.terrain.heights;
    if (!scene.layout.plantReach)
        return scatterAround(scene, Storey::Canopy, {&field.centre, 1}, glm::length(field.size),
                             progress);
    std::vector<glm::dvec2> points;
    for (const auto& [camera, name] : scene.views())
        points.push_back(glm::clamp(glm::dvec2(camera.position.x, camera.position.z),
                                    field.centre - field.size / 2.0,
                                    field.centre + field.size / 2.0));
    return scatterAround(scene, Storey::Canopy, points, *scene.layout.plantReach, progress);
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
    return scatterAround(scene, Storey::Undergrowth, points, kReachMetres, progress);
}

}  // namespace talus::exporting
