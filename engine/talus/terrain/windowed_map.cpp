#include "talus/terrain/windowed_map.hpp"

#include <glm/glm.hpp>

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

/// Where each column or row of some points lies among the samples of a level.
struct AxisPlaces {
    std::vector<int> before;
    std::vector<float> share;  ///< Of the sample after.
};

AxisPlaces placesAlong(int axis, const SampleGrid& points, double size, const WindowedMap& map,
                       int level) {
    constexpr double kOnSample = 1e-6;
    const double cells = std::ldexp(map.samples()[axis] - 1, -level);
    AxisPlaces places;
    for (int i = 0; i < points.samples[axis]; ++i) {
        const double at = std::clamp((points.along(axis, i) / size + 0.5) * cells, 0.0,
                                     map.samples(level)[axis] - 1.0);
        places.before.push_back(static_cast<int>(at + kOnSample));
        const double past = at - places.before.back();
        places.share.push_back(past < kOnSample ? 0 : static_cast<float>(past));
    }
    return places;
}

}  // namespace

int WindowedMap::coarsestLevel() const {
    int level = 0;
    while (std::max(samples(level).x, samples(level).y) > kLongestOverview) ++level;
    return level;
}

Result<Grid<float>> WindowedSource::read(int level, Window window, const Progress& progress) const {
    TALUS_ASSIGN(Grid<float> values, map->read(level, window, progress));
    forEachIndex(values, [&](std::size_t i) {
        values[i] = std::isnan(values[i])
                        ? holeValue
                        : static_cast<float>(gainAndOffset.x * values[i] + gainAndOffset.y);
    });
    return values;
}

Result<Grid<float>> WindowedSource::valuesAt(const SampleGrid& points, glm::dvec2 size,
                                             const Progress& progress) const {
    constexpr double kRounding = 1e-6;
    const double stride = points.spacing.x / size.x * (map->samples().x - 1);
    const int level =
        std::clamp(static_cast<int>(std::log2(stride) + kRounding), 0, map->coarsestLevel());
    const AxisPlaces across = placesAlong(0, points, size.x, *map, level);
    const AxisPlaces down = placesAlong(1, points, size.y, *map, level);
    const auto lastOf = [](const AxisPlaces& places) {
        return places.before.back() + (places.share.back() > 0 ? 1 : 0);
    };
    const glm::ivec2 first(across.before.front(), down.before.front());
    TALUS_ASSIGN(
        const Grid<float> stored,
        read(level, {first, glm::ivec2(lastOf(across), lastOf(down)) - first + 1}, progress));

    Grid<float> values(points.samples.x, points.samples.y);
    parallelFor(values.rows(), [&](int row) {
        const float* north = &stored(0, down.before[row] - first.y);
        const float* south = &stored.clamped(0, down.before[row] - first.y + 1);
        for (int column = 0; column < values.columns(); ++column) {
            const int west = across.before[column] - first.x;
            const int east = std::min(west + 1, stored.columns() - 1);
            const float above = north[west] + across.share[column] * (north[east] - north[west]);
            const float below = south[west] + across.share[column] * (south[east] - south[west]);
            values(column, row) = above + down.share[row] * (below - above);
        }
    });
    return values;
}

}  // namespace talus
