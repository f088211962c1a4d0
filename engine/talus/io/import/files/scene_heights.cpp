#include "talus/io/import/files/scene_heights.hpp"

#include <map>

#include "talus/io/import/raster/tile_names.hpp"
#include "talus/io/records/scene_manifest.hpp"

namespace talus {
namespace {

/// Null for a scene that has no heightmaps. The manifests of release 2 name only the engine.
nlohmann::json heightmapLayoutOf(const nlohmann::json& manifest) {
    if (manifest.contains("heightmaps")) return manifest["heightmaps"];
    const nlohmann::json& target = manifest.at("target");
    if (target != "unreal" && target != "unity" && target != "godot") return nullptr;
    return {{"floats", target == "godot"},
            {"south_first", target == "unity"},
            {"shared_edges", target == "unity"}};
}

/// It throws the JSON library's exceptions at a missing or mistyped member.
std::vector<SceneHeightmap> heightmapsOfManifest(const nlohmann::json& manifest,
                                                 const std::filesystem::path& folder) {
    const auto pairAt = [](const nlohmann::json& object, const char* key) {
        return glm::dvec2(object.at(key).at(0).get<double>(), object.at(key).at(1).get<double>());
    };
    const nlohmann::json layout = heightmapLayoutOf(manifest);
    if (layout.is_null()) return {};
    const bool floats = layout.at("floats").get<bool>();
    const bool southFirst = layout.at("south_first").get<bool>();
    const glm::dvec2 cell = pairAt(manifest, "size_metres") / (pairAt(manifest, "samples") - 1.0);
    // Floats are metres times the scene's scale.
    const glm::dvec2 range = floats ? glm::dvec2(0, 1 / manifest.at("scale").get<double>())
                                    : pairAt(manifest, "height_range_metres");
    // A project that reads a scene of release 2 keeps the padding that it had.
    const glm::dvec2 filled = glm::clamp(pairAt(manifest, "samples"), 2.0, 1e9);
    const auto land =
        manifest.contains("heightmaps") ? std::optional<glm::ivec2>(filled) : std::nullopt;
    std::vector<SceneHeightmap> found;
    for (const nlohmann::json& file : manifest.at("files")) {
        if (file.at("role") != "heights") continue;
        const std::filesystem::path name = file.at("name").get<std::string>();
        const glm::dvec2 samples = pairAt(manifest.at("tiles").at(found.size()), "samples");
        if (name != name.filename() || !std::isfinite(cell.x + cell.y + range.y - range.x) ||
            std::min(samples.x, samples.y) < 2 || std::max(samples.x, samples.y) > kMaxSide)
            return {};
        const glm::dvec2 step = (samples - (layout.at("shared_edges").get<bool>() ? 1.0 : 0.0)) *
                                glm::dvec2(1, southFirst ? -1 : 1);
        const glm::dvec2 number = numberedTileOf(name).value_or(SetTile{}).at;
        found.push_back({folder / name,
                         {.samples = samples,
                          .size = cell * (samples - 1.0),
                          .centre = cell * step * number,
                          .minMetres = range.x,
                          .maxMetres = range.y,
                          .type = floats ? RawType::Float32 : RawType::Uint16,
                          .southFirst = southFirst},
                         land});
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
            if (each.path.filename() != file.path.filename()) continue;
            file.fromScene = each.sidecar;
            file.sceneLand = each.land;
        }
    }
}

}  // namespace talus
