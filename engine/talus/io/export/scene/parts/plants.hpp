#pragma once

#include "talus/io/export/scene/scene.hpp"
#include "talus/look/plants/scatter.hpp"

namespace talus::exporting {

/// The models that a look can place.
struct PlantKind {
    std::string_view name;
    Species species{};
    const Model* own = nullptr;  ///< The user's, which stands for every tree or for the rock.
    bool inCanopy = true;
};

std::vector<PlantKind> plantKinds(const ScenePlan& plan);

/// One plant or rock, as the renderer stands it.
struct Plant {
    glm::dvec2 at{};
    float height = 0;  ///< Metres: the scale of its model, as is the width.
    float width = 0;
    float turn = 0;  ///< Radians, clockwise from above.
    glm::vec3 tint{1};
    int kind = 0;  ///< In `plantKinds`.
};

/// The trees and boulders of the whole land, or those within the layout's reach.
Result<std::vector<Plant>> scatterCanopy(const BuiltScene& scene, const Progress& progress);

/// The bushes, ferns and stones around the cameras that are near the ground.
Result<std::vector<Plant>> scatterUndergrowth(const BuiltScene& scene, const Progress& progress);

/// About how many `scatterCanopy` gives.
double roughPlantCount(const ScenePlan& plan);

/// Adds them to a scene. `ground` is what they stand on.
Result<> addPlants(GltfFile& file, const BuiltScene& scene, std::span<const Plant> plants,
                   const Heightfield& ground, const Progress& progress);

}  // namespace talus::exporting
