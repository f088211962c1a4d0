// Each material's tileable textures, with their channels packed as an engine wants them.

#include <glm/gtc/color_space.hpp>

#include "talus/io/export/scene/scene.hpp"
#include "talus/look/shading/ground_finish.hpp"

namespace talus::exporting {
namespace {

Result<> writeMaterialTextures(BuiltScene& scene, const Progress& progress) {
    const glsl::Scene rules =
        sceneOf(scene.project.sceneLook(), scene.files.look, scene.terrain, 0);
    std::array<MaterialTexture, kMaterialCount> textures = materialTextures(scene.files.look);
    for (int i = 0; i < kMaterialCount; ++i) {
        const auto texture = std::make_shared<const MaterialTexture>(std::move(textures[i]));
        const auto texelAt = [texture, mean = glm::vec3(rules.uMaterialColors[i]),
                              roughness = rules.uMaterialFinishes[i].x](int x, int y) {
            const glm::vec4 albedo = glm::vec4(texture->albedo(x, y)) / 255.0F;
            return MaterialTexel{
                glm::convertLinearToSRGB(mean * glm::vec3(albedo) / glsl::kTextureMean, 2.4F),
                albedo.a, std::min(roughness * texture->surface(x, y).z / 127.5F, 1.0F),
                normalTexel(texture->surface(x, y), true),
                normalTexel(texture->surface(x, y), false)};
        };
        const glm::ivec2 size(texture->albedo.columns(), texture->albedo.rows());
        for (const Packing& packing : scene.profile().heightmap.packings) {
            const auto packed = [texelAt, packing](int x, int y) {
                return packing.pack(texelAt(x, y));
            };
            TALUS_TRY(scene.folder.writePngAside(
                packing.hasAlpha ? imageOf<4>(size, packed) : imageOf<3>(size, packed), progress));
        }
        scene.manifest["materials"].push_back(
            {{"name", kMaterialNames[i]},
             {"tile_metres",
              scene.project.look.ground.materials[i].tileSize * scene.layout.axes.scale.y}});
    }
    return {};
}

}  // namespace

void planMaterialTextures(const ScenePlan& plan, SceneParts& parts) {
    ScenePart part{{}, 1e6, writeMaterialTextures};
    for (const std::string_view material : kMaterialNames) {
        for (const Packing& packing : plan.profile().heightmap.packings)
            part.files.push_back(
                {fmt::format("{}_{}.png", material, packing.name), "texture", 4e5});
    }
    parts.push_back(std::move(part));
}

}  // namespace talus::exporting
