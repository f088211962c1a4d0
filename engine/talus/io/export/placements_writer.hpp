#pragma once

#include "talus/look/plants/scatter.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus {

/// Every tree and rock from `first` up to, but not on, `end`: so no two tiles share one.
Result<> writePlacementsCsv(const Scatter& scatter, glm::dvec2 first, glm::dvec2 end,
                            StagedFile& file, const Progress& progress);

}  // namespace talus
