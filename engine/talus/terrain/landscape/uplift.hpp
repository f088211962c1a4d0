#pragma once

#include "talus/core/progress.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {

struct UpliftOptions {
    double relief = 2200;  ///< Metres from the outlets to the highest summit.
    double base = 0;       ///< The height of the outlets.
    double slope = 36;     ///< Degrees at which a hillside of ordinary rock fails.
    int outlets = 2;       ///< With 0, the sea lies wherever there is no uplift.
    double rounding = 0.3;
    double variety = 0.6;
    double beds = 0.5;
    double bedThickness = 260;  ///< Metres.
    double folding = 0.5;
    double plateau = 0;
    double wander = 0;   ///< Metres by which noise bends the rate.
    double finest = 30;  ///< Metres across the smallest cells that are simulated, about.
    int seed = 0;

    bool operator==(const UpliftOptions&) const = default;
};

/// The land in which rivers and landslides remove rock as fast as it rises. `rate` runs from 0 to
/// 1, and without one it is noise. The main valleys are the same at any number of `samples`. The
/// slightest change of `rate` can move a divide.
Result<Grid<float>> raiseMountains(const Grid<float>* rate, glm::ivec2 samples, glm::dvec2 size,
                                   const UpliftOptions& options, const Progress& progress = {});

}  // namespace talus
