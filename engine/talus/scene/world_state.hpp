#pragma once

#include <functional>

#include "talus/look/shading/look_images.hpp"
#include "talus/project/project.hpp"

namespace talus {

/// What a World hides.
struct WorldState {
    Project project;
    TerrainInputs inputs{};
    LookImages images{};
    Result<> drawable{};  ///< Fails if one of the images could not be read.
    /// Brings `inputs` and `images` up to date. Null in a world that cannot read files.
    std::function<Result<>(WorldState&)> loadFiles{};
};

Ground groundOf(const Terrain& terrain, const SceneLook& look);

}  // namespace talus
