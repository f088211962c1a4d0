// Each material's tileable textures, with their channels packed as an engine wants them.

#include <glm/gtc/color_space.hpp>

#include "talus/io/export/scene/parts/material_picture.hpp"
#include "talus/look/shading/scene_uniforms.hpp"
#include "talus/look/textures/own_layers.hpp"

namespace talus::exporting {
namespace {

/// Hollows see less of the sky.
float occlusionAt(float height) {
    return std::min(0.6F + 0.8F * height, 1.0F);
}

MaterialPicture builtInPicture(Material pattern, glm::vec3 mean, float roughness) {
    const auto texture = std::make_shared<const MaterialTexture>(generateTexture(pattern));
    return {{texture->albedo.columns(), texture->albedo.rows()}, false, [=](int x, int y) {
                const glm::vec4 albedo = glm::vec4(texture->albedo(x, y)) / 255.0F;
                const glm::vec4 surface = glm::vec4(texture->surface(x, y)) / 255.0F;
                return MaterialTexel{
                    glm::convertLinearToSRGB(mean * glm::vec3(albedo) / glsl::kTextureMean, 2.4F),
                    albedo.a,
                    std::min(2 * roughness * surface.z, 1.0F),
                    normalTexel(surface, true),
                    normalTexel(surface, false),
                    occlusionAt(albedo.a)};
            }};
}

/// `gain` turns the texture's linear colour into the material's.
MaterialPicture ownPicture(const std::shared_ptr<const TextureSet>& set, Material pattern,
                           glm::vec3 gain, float roughness) {
    const auto borrowed =
        std::make_shared<const Texels>(set->color.empty() ? colorPlaneOf(pattern) : Texels());
    const glm::ivec2 size = glm::max(set->surface.size(), borrowed->size());
    return {size, set->color.deep() || set->surface.deep(), [=](int x, int y) {
                const auto nearest = [&](const Texels& plane) {
                    return plane.at(x * plane.size().x / size.x, y * plane.size().y / size.y);
                };
                const glm::vec4 color = nearest(borrowed->empty() ? set->color : *borrowed);
                const glm::vec4 surface = nearest(set->surface);
                return MaterialTexel{
                    gain == glm::vec3(1)
                        ? glm::vec3(color)
                        : glm::convertLinearToSRGB(
                              gain * glm::convertSRGBToLinear(glm::vec3(color)), 2.4F),
                    color.a,
                    roughness * surface.z,
                    normalTexel(surface, true),
                    normalTexel(surface, false),
                    surface.w};
            }};
}

Result<> writeMaterialTextures(BuiltScene& scene, const Progress& progress) {
    int index = 0;
    for (const MaterialOptions& material : scene.project.look.ground.materials) {
        const MaterialPicture picture = materialPictureOf(scene, index++);
        for (const Packing& packing : scene.profile().heightmap.packings) {
            const auto packed = [texelAt = picture.texelAt, packing](int x, int y) {
                return packing.pack(texelAt(x, y));
            };
            Image image = packing.hasAlpha ? imageOf<4>(picture.size, packed)
                                           : imageOf<3>(picture.size, packed);
            image.pngBits = picture.deep ? 16 : 8;
            TALUS_TRY(scene.folder.writePngAside(std::move(image), progress));
        }
        scene.manifest["materials"].push_back(
            {{"name", material.id},
             {"mean_color", jsonOf(picture.mean)},
             {"tile_metres", material.tileSize * scene.layout.axes.scale.y}});
    }
    return {};
}

}  // namespace

MaterialPicture materialPictureOf(const BuiltScene& scene, int index) {
    const glsl::Scene rules =
        sceneOf(scene.project.sceneLook(), scene.files.look, scene.terrain, 0);
    const MaterialOptions& material = scene.project.look.ground.materials[index];
    const glm::vec3 mean = rules.uMaterialColors[index];
    const glm::vec3 gain = mean / glm::vec3(rules.uTextureMeans[index]);
    const auto roughness = static_cast<float>(material.roughness);
    const auto set = scene.files.look.textures.of(material.files);
    MaterialPicture picture = set ? ownPicture(set, material.pattern, gain, roughness)
                                  : builtInPicture(material.pattern, mean, roughness);
    picture.mean = mean;
    return picture;
}

void planMaterialTextures(const ScenePlan& plan, SceneParts& parts) {
    ScenePart part{{}, 1e6, writeMaterialTextures};
    for (const MaterialOptions& material : plan.project.look.ground.materials) {
        const auto set = plan.files.look.textures.of(material.files);
        const double bytes = set ? 0.6 * static_cast<double>(set->surface.bytes()) : 4e5;
        for (const Packing& packing : plan.profile().heightmap.packings)
            part.files.push_back(
                {fmt::format("{}_{}.png", material.id, packing.name), "texture", bytes});
    }
    parts.push_back(std::move(part));
}

}  // namespace talus::exporting
