#pragma once

#include "talus/terrain/paths/earthworks.hpp"
#include "talus/terrain/paths/ways.hpp"

namespace talus {

/// Builds ways that meet each other and the earlier `roads` at one height, in `heights`, which is a
/// copy of the country's. They are added to `roads`, with each bridge and tunnel as one of its own.
/// Returns where the options could not be kept to.
std::vector<Conflict> buildNetwork(const Country& country, std::span<const Way> ways,
                                   const GradingOptions& options, Grid<float>& heights,
                                   Roads& roads);

}  // namespace talus
