#include "talus/terrain/drainage_maps.hpp"

#include <glm/glm.hpp>

#include "talus/core/parallel.hpp"
#include "talus/terrain/erosion/drainage.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// How far each sample lies below its surroundings, over the mean of that distance.
Grid<float> hollowness(const Grid<float>& heights, double reachInCells) {
    Grid<float> depths = heights.copy();
    blur(depths, reachInCells);
    double sum = 0;
    double uneven = 1;
    for (std::size_t i = 0; i < depths.size(); ++i) {
        depths[i] -= heights[i];
        sum += std::abs(depths[i]);
        uneven += std::abs(depths[i]) > 1e-3F ? 1 : 0;
    }
    const auto perMean = static_cast<float>(uneven / std::max(sum, 1e-3));
    forEachIndex(depths, [&](std::size_t i) { depths[i] *= perMean; });
    return depths;
}

/// On the scale of ErosionMaps, taking a cell for one of a preset: in square metres, every cell of
/// a coarse map would be a stream.
Grid<float> flowOver(const Heightfield& field) {
    const float lowest = rangeOf(field.metres).min;
    Heightfield drained{field.metres.copy(), field.size};
    breachPits(drained, lowest);
    Drainage drainage{Neighbours(drained)};
    route(drained, lowest, 0, drainage);
    blur(drainage.area, 0.6);
    forEachIndex(drainage.area, [&](std::size_t i) {
        drainage.area[i] = std::log2(std::max(drainage.area[i] / 2, 1.0F)) / 20;
    });
    return std::move(drainage.area);
}

}  // namespace

Terrain withDrainage(Terrain terrain) {
    constexpr int kLongestSide = 1537;
    constexpr int kShortestSide = 8;
    const glm::ivec2 samples = fitWithin(terrain.heights->samples(), kLongestSide);
    if (!terrain.drained || terrain.erosion || std::min(samples.x, samples.y) < kShortestSide)
        return terrain;
    const Heightfield field{resample(terrain.heights->metres, samples), terrain.heights->size};
    const Grid<float> flow = flowOver(field);
    const Grid<float> gullies = hollowness(field.metres, 2);
    const Grid<float> valleys = hollowness(field.metres, 7);
    auto maps = std::make_shared<ErosionMaps>(samples.x, samples.y);
    parallelFor(samples.y, [&](int row) {
        for (int column = 0; column < samples.x; ++column) {
            const float slope = glm::length(field.gradient(column, row));
            const float steep = glm::smoothstep(0.25F, 0.7F, slope);
            // Water has no course on a plain or a lake, but the routing draws it one.
            const float stream =
                flow(column, row) *
                glm::smoothstep(0.0F, 0.03F, slope + 0.03F * std::abs(gullies(column, row)));
            const float wear = steep * glm::smoothstep(0.0F, 3.0F, -gullies(column, row));
            const float sediment = 0.6F * glm::smoothstep(-1.5F, 2.0F, valleys(column, row));
            const float fallen = 0.4F * steep * glm::smoothstep(0.0F, 2.0F, gullies(column, row));
            (*maps)(column, row) =
                glm::min(glm::vec4(stream, wear, sediment, fallen), 1.0F) * 255.0F + 0.5F;
        }
    });
    terrain.erosion = std::move(maps);
    return terrain;
}

}  // namespace talus
