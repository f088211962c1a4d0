#include "talus/terrain/landscape/coarse_land.hpp"

#include "talus/core/parallel.hpp"

namespace talus {

Reshaped carryOver(const Heightfield& whole, const Grid<float>& coarse, const Grid<float>& changed,
                   const Grid<float>& where, float keptDetail) {
    Reshaped result{resample(changed, whole.samples()), resample(where, whole.samples())};
    const Grid<float> smooth = resample(coarse, whole.samples());
    forEachIndex(smooth, [&](std::size_t i) {
        result.heights[i] +=
            (whole.metres[i] - smooth[i]) * (1 - (1 - keptDetail) * result.where[i]);
    });
    return result;
}

}  // namespace talus
