#pragma once

#include <array>
#include <memory>

#include "talus/core/shared_counts.hpp"
#include "talus/look/textures/material_texture.hpp"

namespace talus {

/// Tileable relief, by which the ground is displaced.
struct ReliefPattern {
    Grid<float> heights;  ///< In widths of the tile.
    Grid<float> shades;   ///< Factors for the colour, around 1.
};
using ReliefPatterns = std::array<ReliefPattern, glsl::kReliefPatternCount>;

/// In the order of `glsl::kCragPattern` and the rest. The more `strata`, the more cliffs are
/// ledges.
std::shared_ptr<const ReliefPatterns> reliefPatterns(double strata);

/// As MaterialTexture::surface, with the height in place of the roughness: 0 to 2 for a `reach`
/// below and above zero.
Grid<glm::u8vec4> packRelief(const ReliefPattern& pattern, float reach);

}  // namespace talus
