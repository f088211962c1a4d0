#pragma once

#include "talus/io/export/scene/scene.hpp"
#include "talus/look/plants/scatter.hpp"

namespace talus::exporting {

inline Catalogue catalogueOf(const ScenePlan& plan) {
    return {plan.project.look, plan.files.look};
}

/// One plant or rock, as the renderer stands it.
struct Plant {
    glm::dvec2 at{};
    float height = 0;  ///< Metres: the scale of its model, as is the width.
    float width = 0;
    float turn = 0;  ///< Radians, clockwise from above.
    glm::vec3 tint{1};
    int kind = 0;       ///< In the Catalogue.
    glm::vec2 rise{0};  ///< See PlantInstance, as for the next.
    float sunk = 0;
};

/// The trees, boulders and scatters of the whole land, or those within the layout's reach.
Result<std::vector<Plant>> scatterCanopy(const BuiltScene& scene, const Progress& progress);

/// The undergrowth and ground cover around the cameras that are near the ground.
Result<std::vector<Plant>> scatterUndergrowth(const BuiltScene& scene, const Progress& progress);

/// About how many `scatterCanopy` gives.
double roughPlantCount(const ScenePlan& plan);

/// Adds them to a scene. `ground` is what they stand on.
Result<> addPlants(GltfFile& file, const BuiltScene& scene, std::span<const Plant> plants,
                   const Heightfield& ground, const Progress& progress);

/// Adds a node for each object and marker, under its own name, and lists them in the manifest.
Result<> addObjects(GltfFile& file, BuiltScene& scene, const Heightfield& ground,
                    const Progress& progress);

}  // namespace talus::exporting
