#pragma once

#include <glm/vec2.hpp>

#include <cstdint>

#include "talus/core/grid.hpp"

/// The two tileable textures that clouds are made of. Each is generated once.
namespace talus {

constexpr int kBillowVoxels = 128;

/// A volume of rounded heads with creases between them, as slices one below the other.
const Grid<std::uint8_t>& cloudBillows();

/// Where air rises. First, how tall a cloud stands there, as a share of the tallest; it goes on
/// falling outside the cloud. Second, the coverage from which that cloud's group appears.
const Grid<glm::vec2>& cloudMap();

}  // namespace talus
