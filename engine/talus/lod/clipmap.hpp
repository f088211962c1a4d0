#pragma once

#include "talus/core/shared_counts.hpp"
#include "talus/graph/evaluation/terrain_builder.hpp"
#include "talus/lod/drawable_terrain.hpp"

namespace talus {

/// An endless world around one point, as five square maps that double in cell size and in reach.
/// Each snaps to its own lattice, so the land is the same whenever and wherever it is built. The
/// finest cell is the project's, but at least 3.3 m, which puts the horizon over 20 km away.
///
/// A map that streams from disk is shown the same way. Its finest cell is its own near the ground,
/// and doubles as the eye climbs, until the maps cover all of it.
class Clipmap {
public:
    static constexpr int kLevels = glsl::kInsetCount + 1;
    static constexpr int kUsualCells = 1024;

    /// Fewer `cells` a side make a quick preview that reaches as far.
    Clipmap(TerrainOptions options, TerrainInputs inputs, int cells = kUsualCells);

    /// Rebuilds the maps that `eye` has moved away from.
    Result<DrawablePtr> around(glm::dvec3 eye, const Progress& progress = {});

    /// False if `around` would give a newer terrain than this.
    static bool isCentred(const Terrain& terrain, glm::dvec3 eye);

    /// How much further the maps have fallen behind `focus` than the shaders can hide; 0 if they
    /// keep up.
    static double metresBehind(const Terrain& terrain, glm::dvec2 focus);

    /// How far ahead of the eye the maps may be centred without that showing.
    static double furthestLead(const Terrain& terrain);

private:
    struct Level {
        Terrain terrain;
        PatchGrid patches;
    };

    PatchGrid mergedPatches() const;
    Result<glm::dvec2> finestCellFor(glm::dvec3 eye, const Progress& progress) const;
    Result<> rebuild(int index, glm::dvec2 cell, glm::dvec2 focus, const Progress& progress);

    TerrainOptions options_;
    TerrainInputs inputs_;
    int cells_;
    std::optional<StreamedExtent> extent_;
    std::array<Level, kLevels> levels_;  ///< Coarsest first.
    Grid<std::uint8_t> skyVisibility_;
    std::shared_ptr<const void> world_ = std::make_shared<int>();
};

/// All of a streamed map, just finely enough to frame it.
Result<DrawablePtr> roughWhole(const TerrainOptions& options, const TerrainInputs& inputs);

}  // namespace talus
