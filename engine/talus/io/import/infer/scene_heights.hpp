#pragma once

#include <vector>

#include "talus/io/sidecar.hpp"

/// The heightmaps in a scene that Talus has exported, whose manifest serves as their sidecar.
namespace talus {

struct SceneHeightmap {
    std::filesystem::path path;
    Sidecar sidecar;
};

/// None if the folder holds no scene for an engine, or its manifest is damaged.
std::vector<SceneHeightmap> sceneHeightmapsIn(const std::filesystem::path& folder);

/// Nothing unless the file is one of those in its folder.
std::optional<Sidecar> sidecarFromScene(const std::filesystem::path& heightmap);

}  // namespace talus
