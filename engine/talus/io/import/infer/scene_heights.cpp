#include "talus/io/import/infer/scene_heights.hpp"

#include <map>

#include "talus/core/text.hpp"
#include "talus/io/export/target_profile.hpp"
#include "talus/io/import/infer/tile_names.hpp"
#include "talus/io/scene_manifest.hpp"

namespace talus {
namespace {

/// It throws the JSON library's exceptions at a missing or mistyped member.
std::vector<SceneHeightmap> heightmapsOfManifest(const nlohmann::json& manifest,
                                                 const std::filesystem::path& folder) {
    const auto pairAt = [](const nlohmann::json& object, const char* key) {
        return glm::dvec2(object.at(key).at(0).get<double>(), object.at(key).at(1).get<double>());
    };
    const Result<int> target =
        parseChoice(manifest.at("target").get<std::string>(), kExportTargetNames);
    if (!target || !isEngine(static_cast<ExportTarget>(*target))) return {};
    const exporting::TargetProfile& profile =
        exporting::profileOf(static_cast<ExportTarget>(*target));
    const bool floats = profile.file.extensions[0] == ".exr";
    const glm::dvec2 cell = pairAt(manifest, "size_metres") / (pairAt(manifest, "samples") - 1.0);
    // Floats are metres times the scene's scale.
    const glm::dvec2 range = floats ? glm::dvec2(0, 1 / manifest.at("scale").get<double>())
                                    : pairAt(manifest, "height_range_metres");
    std::vector<SceneHeightmap> found;
    for (const nlohmann::json& file : manifest.at("files")) {
        if (file.at("role") != "heights") continue;
        const std::filesystem::path name = file.at("name").get<std::string>();
        const glm::dvec2 samples = pairAt(manifest.at("tiles").at(found.size()), "samples");
        if (name != name.filename() || !std::isfinite(cell.x + cell.y + range.y - range.x) ||
            std::min(samples.x, samples.y) < 2 || std::max(samples.x, samples.y) > kMaxSide)
            return {};
        const glm::dvec2 step = (samples - (profile.heightmap.tilesShareEdges ? 1.0 : 0.0)) *
                                glm::dvec2(1, profile.file.southFirst ? -1 : 1);
        const glm::dvec2 number = numberedTileOf(name).value_or(SetTile{}).at;
        found.push_back({folder / name,
                         {.samples = samples,
                          .size = cell * (samples - 1.0),
                          .centre = cell * step * number,
                          .minMetres = range.x,
                          .maxMetres = range.y,
                          .type = floats ? RawType::Float32 : RawType::Uint16,
                          .southFirst = profile.file.southFirst}});
    }
    return found;
}

}  // namespace

std::vector<SceneHeightmap> sceneHeightmapsIn(const std::filesystem::path& folder) {
    const nlohmann::json manifest = readSceneManifest(folder);
    if (manifest.is_null()) return {};
    try {
        return heightmapsOfManifest(manifest, folder);
    } catch (const nlohmann::json::exception&) {
        return {};
    }
}

void findSceneSidecars(std::span<MapFile> files) {
    std::map<std::filesystem::path, std::vector<SceneHeightmap>> scenes;
    for (MapFile& file : files) {
        if (!mayBeSceneHeightmap(file.path)) continue;
        const auto [scene, isNew] = scenes.try_emplace(file.path.parent_path());
        if (isNew) scene->second = sceneHeightmapsIn(scene->first);
        for (const SceneHeightmap& each : scene->second) {
            if (each.path.filename() == file.path.filename()) file.fromScene = each.sidecar;
        }
    }
}

}  // namespace talus
