#pragma once

#include <vector>

#include "talus/io/import/files/map_file.hpp"

/// The heightmaps in a scene that Talus has exported, whose manifest serves as their sidecar.
namespace talus {

struct SceneHeightmap {
    std::filesystem::path path;
    Sidecar sidecar;
    std::optional<glm::ivec2> land;  ///< As `MapFile::sceneLand`.
};

/// None if the folder holds no scene for an engine, or its manifest is damaged.
std::vector<SceneHeightmap> sceneHeightmapsIn(const std::filesystem::path& folder);

/// Sets `fromScene` for each file that is one of those in its folder.
void findSceneSidecars(std::span<MapFile> files);

}  // namespace talus
