#pragma once

#include "talus/look/plants/scatter.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus {

/// All that are switched on, but for the forest's undergrowth.
std::vector<Storey> storeysInPlacements(const Look& look);

/// Writes the plants, rocks and objects from `first` up to, but not on, `end`: so no two tiles
/// share one.
Result<> writePlacementsCsv(const Terrain& terrain, const SceneLook& look, const LookImages& images,
                            glm::dvec2 first, glm::dvec2 end, StagedFile& file,
                            const Progress& progress);

}  // namespace talus
