// The scene as one glTF file, for the tools that take a mesh.

#include "talus/core/parallel.hpp"
#include "talus/io/export/scene/parts/cliffs.hpp"
#include "talus/io/export/scene/parts/feature_meshes.hpp"
#include "talus/io/export/scene/parts/land_mesh.hpp"
#include "talus/io/export/scene/parts/plants.hpp"
#include "talus/io/export/scene/parts/sky.hpp"

namespace talus::exporting {
namespace {

GltfFile newFile(const BuiltScene& scene) {
    return GltfFile(scene.project.exporting.compress && scene.profile().gltf.readsMeshopt);
}

/// Cameras and lights look along their -z.
Json rotationOf(const Camera& camera) {
    const glm::dquat turn =
        glm::quat_cast(glm::dmat3(camera.right(), camera.up(), -camera.forward()));
    return {turn.x, turn.y, turn.z, turn.w};
}

void addCameras(GltfFile& file, const BuiltScene& scene) {
    constexpr double kNearShare = 0.05;  // of the height above the ground
    for (const auto& [camera, name] : scene.views()) {
        const glm::dvec3 eye = scene.layout.axes.positionInGltf(camera.position);
        const double clearance =
            camera.position.y - scene.terrain.heightAt({camera.position.x, camera.position.z});
        const double near = kNearShare * std::max(clearance, std::min(2.0, scene.layout.cell().x));
        const int lens = file.add(
            "cameras", {{"name", name},
                        {"type", "perspective"},
                        {"perspective",
                         {{"yfov", glm::radians(camera.fieldOfView)},
                          {"znear", near},
                          {"zfar", 2 * (seaReach(scene.layout) + glm::length(eye) + near)}}}});
        file.addToScene({{"name", name},
                         {"camera", lens},
                         {"translation", jsonOf(eye)},
                         {"rotation", rotationOf(camera)}});
    }
}

void addSun(GltfFile& file, const BuiltScene& scene) {
    constexpr const char* kLights = "KHR_lights_punctual";
    const SunLight sun = sunOf(daylightOf(scene));
    const glm::dvec3 way = -scene.project.look.sun.keyLight();
    const Camera facing{.yaw = glm::degrees(std::atan2(way.x, -way.z)),
                        .pitch = glm::degrees(std::asin(way.y))};
    file.useExtension(kLights);
    file["extensions"][kLights]["lights"].push_back(
        {{"name", "Sun"},
         {"type", "directional"},
         {"color", jsonOf(sun.color)},
         {"intensity", sun.strength * scene.profile().gltf.sunUnits}});
    file.addToScene({{"name", "Sun"},
                     {"translation", {0, scene.terrain.range.max, 0}},
                     {"rotation", rotationOf(facing)},
                     {"extensions", {{kLights, {{"light", 0}}}}}});
}

Result<> writeWholeScene(BuiltScene& scene, const Progress& progress) {
    // One tile is meshed by one thread, so the others scatter the plants meanwhile.
    const LandMesher mesher(scene);
    Result<std::vector<Triangulation>> meshes;
    Result<std::vector<Plant>> plants;
    parallelFor(2, [&](int job) {
        if (job == 0) meshes = mesher.triangulateTiles(0, progress.aside());
        if (job == 1 && scene.hasPlants()) plants = scatterCanopy(scene, progress.part(0, 0.15));
    });
    TALUS_TRY(progress.reach(0.2));
    std::size_t triangles = 0;
    for (const Triangulation& mesh : *meshes) triangles += mesh.triangles.size();
    scene.manifest.update({{"triangles", triangles},
                           {"max_error_metres", scene.layout.maxError},
                           {"plant_count", plants->size()}});

    GltfFile file = newFile(scene);
    Heightfield drawn{{scene.layout.samples.x, scene.layout.samples.y},
                      scene.heights->size,
                      scene.heights->centre};
    TALUS_TRY(
        mesher.addTiles(file, std::move(*meshes), 0, &drawn.metres, progress.part(0.2, 0.85)));
    if (scene.hasWater()) TALUS_TRY(addWater(file, scene, progress.part(0.85, 0.9)));
    if (scene.hasRoads) addRoads(file, scene);
    if (scene.hasCliffs) TALUS_TRY(addCliffs(file, scene));
    if (scene.hasPlants()) {
        TALUS_ASSIGN(const std::vector<Plant> low, scatterUndergrowth(scene, progress.aside()));
        plants->insert(plants->end(), low.begin(), low.end());
    }
    TALUS_TRY(addPlants(file, scene, *plants, drawn, progress.part(0.9, 0.97)));
    TALUS_TRY(addObjects(file, scene, drawn, progress));
    addSun(file, scene);
    addCameras(file, scene);
    return scene.writeNext(file, progress);
}

Result<> writeCoarserLand(BuiltScene& scene, int level, const Progress& progress) {
    const LandMesher mesher(scene);
    GltfFile file = newFile(scene);
    TALUS_ASSIGN(std::vector<Triangulation> meshes,
                 mesher.triangulateTiles(level, progress.part(0, 0.3)));
    TALUS_TRY(mesher.addTiles(file, std::move(meshes), level, nullptr, progress.part(0.3, 1)));
    return scene.writeNext(file, progress);
}

Result<> writeCollision(BuiltScene& scene, const Progress& progress) {
    GltfFile file = newFile(scene);
    TALUS_TRY(LandMesher(scene).addCollision(file, progress));
    return scene.writeNext(file, progress);
}

}  // namespace

void planGltfScene(const ScenePlan& plan, SceneParts& parts) {
    constexpr double kBytesInTexel = 2;
    constexpr double kBytesInSample = 7;  // of a mesh whose error is an eighth of a cell
    const SceneLayout& layout = plan.layout;
    const GltfRules& rules = plan.profile().gltf;
    const double samples = areaOf(layout.samples);
    const double texels =
        areaOf(layout.texelsOver(layout.tiles[0].window)) * areaOf(layout.tileCount);
    const double land =
        (0.4 + 0.6 * plan.dryShare) *
        (kBytesInTexel * texels +
         kBytesInSample * samples * std::min(layout.cell().x / 8 / layout.maxError, 8.0));
    parts.push_back({{{"scene.glb", "scene",
                       land + (rules.readsInstances ? 52 : 200) * roughPlantCount(plan) + 3e6}},
                     texels + samples,
                     writeWholeScene});
    for (int level = 1; level < layout.levels; ++level)
        parts.push_back({{{fmt::format("land_lod{}.glb", level), "level_of_detail",
                           std::ldexp(land, -2 * level)}},
                         std::ldexp(texels + samples, -2 * level),
                         [level](BuiltScene& scene, const Progress& progress) {
                             return writeCoarserLand(scene, level, progress);
                         }});
    if (plan.project.exporting.collision)
        parts.push_back(
            {{{"collision.glb", "collision", samples / 3}}, samples / 8, writeCollision});
}

}  // namespace talus::exporting
