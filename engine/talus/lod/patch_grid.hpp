#pragma once

#include <array>
#include <vector>

#include "talus/core/progress.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/terrain/field/heightfield.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

constexpr int kPatchQuads = 10;  ///< Quads along each side of the base patch.
using glsl::kMaxTessellation;

/// What the shaders know about one quad: three RGBA texels.
struct QuadInfo {
    HeightRange heights;
    /// log2 of the vertical error in metres when drawn at level 2, 4, 8, 16, 32 and 64. Each is
    /// below the one before.
    std::array<float, 6> logError;
    float steepness = 0;  ///< The greatest rise per metre, which decides whether it is displaced.
    std::array<float, 3> padding{};
};
static_assert(sizeof(QuadInfo) == 12 * sizeof(float));

/// How instances of the base patch tile a heightfield. Quads start at the north-west corner, and
/// the last column and row of them are cut short by the map's edge.
struct PatchGrid {
    int cellsPerQuad = 1;
    glm::ivec2 quads{};
    /// Tier 0 holds the quads; each later tier has one for every 2x2 of the tier before, down to
    /// 1x1. Empty when a quad is one cell and cannot be tessellated.
    std::vector<Grid<QuadInfo>> tiers{};
    /// In place of those tiers: bounds of each patch, then of every 2x2 of those, and so on.
    std::vector<Grid<HeightRange>> pyramid{};

    glm::ivec2 patches() const { return (quads + kPatchQuads - 1) / kPatchQuads; }

    /// The quads of a tier that a window of samples lies in.
    Window quadsUnder(Window samples, int tier) const;

    PatchGrid copy() const;
};

/// Of the samples from `first` to `last`, both included.
HeightRange rangeWithin(const Grid<float>& heights, glm::ivec2 first, glm::ivec2 last);

/// The quad size for a map: as small as keeps the tiers within a few megabytes.
int cellsPerQuadFor(glm::ivec2 samples);

/// Measures again the quads of every tier that a window of samples lies in.
void refreshQuads(const Heightfield& field, Window window, PatchGrid& grid,
                  const Progress& progress = {});

/// The same for all tiers but 0, from which it derives them.
void refreshUpperTiers(const Grid<float>& heights, Window window, PatchGrid& grid);

/// `cellsPerQuad` is a power of two up to kMaxTessellation.
Result<PatchGrid> buildPatchGrid(const Heightfield& field, int cellsPerQuad,
                                 const Progress& progress = {});

}  // namespace talus
