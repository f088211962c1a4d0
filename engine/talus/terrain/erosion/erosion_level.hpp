#pragma once

#include "talus/terrain/erosion/erosion.hpp"
#include "talus/terrain/erosion/rivers.hpp"

/// The steps of erosion on one level, of the whole map or of a block of it.
namespace talus {

/// The land at one level, and what has happened to it so far. To save memory, `wear`, `fallen` and
/// `flow` stay at a coarser level until they are next needed.
struct ErosionLevel {
    Heightfield field;
    Grid<float> wear;      ///< Depth carved, against the usual rise over a cell of its level.
    Grid<float> sediment;  ///< Metres.
    Grid<float> fallen;    ///< Rock come to rest, in cells of its level.
    Grid<float> flow;      ///< Samples drained, on the last level that had rivers.
    float steepness = 1;
    Grid<float> hardness{};  ///< Empty where all ground is alike.
    std::optional<MapPart> part{};

    float softnessAt(std::size_t i) const {
        return hardness.empty() ? 1 : 1 - std::clamp(hardness[i], 0.0F, 1.0F);
    }
};

/// Moves `level` to the resolution of `input`, with the detail that this has over `coarseInput`.
void refine(ErosionLevel& level, Grid<float> coarseInput, const Grid<float>& input,
            const ErosionOptions& options);

/// Lets rivers and then rockfall work on it.
Result<> weather(ErosionLevel& level, const ErosionOptions& options, const Progress& progress);

/// Refines and weathers from the coarsest level up to that of `field`, which is let go once read.
Result<ErosionLevel> erodeLevels(std::shared_ptr<const Heightfield> field,
                                 const ErosionOptions& options, const Grid<float>* hardness,
                                 const Progress& progress);

/// Drains the last level, and turns what it has recorded into maps.
Eroded finish(ErosionLevel level, const ErosionOptions& options, std::array<bool, 4> asFloats);

}  // namespace talus
