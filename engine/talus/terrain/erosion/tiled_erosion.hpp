#pragma once

#include <functional>

#include "talus/terrain/erosion/erosion.hpp"
#include "talus/terrain/field/sample_grid.hpp"

namespace talus {

/// A world that is never held whole. Its inputs are asked for on its own lattice and on coarser
/// ones, which have `latticeSamples` and may reach a little past its southern and eastern edges.
struct TiledLand {
    using Input =
        std::function<Result<Grid<float>>(const SampleGrid& points, glm::ivec2 latticeSamples)>;

    glm::ivec2 samples{};
    Input heights{};
    Input hardness{};  ///< May be empty.
    /// Levels of up to this many cells a side are eroded whole, and finer ones in blocks.
    int wholeCells = 2048;
};

/// Erodes only `points` of the land, in little more than their memory. Each sample has the same
/// bits whichever others are asked for with it. All four maps come as floats too.
Result<Eroded> erodePart(const TiledLand& land, const SampleGrid& points,
                         const ErosionOptions& options, const Progress& progress = {});

}  // namespace talus
