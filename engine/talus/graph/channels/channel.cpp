#include "talus/graph/channels/channel.hpp"

#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

bool ChannelBlend::favoursSecond() const {
    if (!weight) return false;
    double sum = 0;
    for (std::size_t i = 0; i < weight->metres.size(); ++i) sum += weightAt(i);
    return 2 * sum > static_cast<double>(weight->metres.size());
}

Grid<float> TerrainWindow::take(const Grid<float>& values, const SampleGrid& points) const {
    return region ? cropped(values, {points.first - lattice.first, points.samples})
                  : pick(values, points.samples);
}

}  // namespace talus
