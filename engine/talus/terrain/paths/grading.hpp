#pragma once

#include "talus/terrain/paths/earthworks.hpp"

namespace talus {

/// Gives the stations of the roads from `first` on their heights. They keep within the grade and as
/// near the ground as that allows, clear the water, and share one height where they meet. The roads
/// and sites before `first` stay as they are, and are met at their own heights. If that takes a
/// steeper grade, this returns where.
std::optional<glm::dvec2> gradeNetwork(const Country& country, std::span<Road> roads, int first,
                                       const GradingOptions& options);

}  // namespace talus
