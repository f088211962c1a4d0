#include "talus/terrain/landscape/shore.hpp"

#include <glm/glm.hpp>

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/distance.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {
namespace {

constexpr int kCoarseSide = 257;

/// Where waves reach: the sea, less the inlets that a circle of this radius does not fit into.
Grid<std::uint8_t> openSea(const Heightfield& coarse, float seaLevel, float radius) {
    Grid<std::uint8_t> marked(coarse.samples().x, coarse.samples().y);
    forEachIndex(marked, [&](std::size_t i) { marked[i] = coarse.metres[i] > seaLevel ? 1 : 0; });
    const Grid<float> offshore = distanceTo(marked, coarse.cellSize(), 2 * radius);
    forEachIndex(marked, [&](std::size_t i) { marked[i] = offshore[i] > radius ? 1 : 0; });
    return marked;
}

}  // namespace

Reshaped cutShore(const Heightfield& field, float seaLevel, const ShoreOptions& options) {
    constexpr float kBeachRise = 0.04F;
    constexpr float kShelfFall = 0.022F;
    const auto retreat = static_cast<float>(options.retreat);
    const auto beach = static_cast<float>(options.beach);
    const Heightfield coarse{resample(field.metres, fitWithin(field.samples(), kCoarseSide)),
                             field.size};
    const float radius = 1.3F * retreat + 2 * coarse.meanCell();
    const auto world = static_cast<float>(field.size.x + field.size.y);
    Grid<float> inland = distanceTo(openSea(coarse, seaLevel, radius), coarse.cellSize(), world);
    blur(inland, 1);
    inland = resample(inland, field.samples());
    // Low ground gives way sooner than high, and becomes a bay.
    Grid<float> height = coarse.metres.copy();
    blur(height, std::min(0.7 * retreat / coarse.meanCell(), 20.0));
    height = resample(height, field.samples());

    Reshaped result{field.metres.copy(), {field.samples().x, field.samples().y}};
    Grid<float>& ragged = result.where;
    evaluate({.seed = options.seed,
              .frequency = 260 / (options.retreat + 1),
              .persistence = 0.56,
              .octaves = 7},
             SampleGrid::covering(field.size, field.samples()), {}, ragged);
    const auto cliff = static_cast<float>(std::tan(glm::radians(options.cliff)));
    forEachIndex(inland, [&](std::size_t i) {
        const float ground = field.metres[i] - seaLevel;
        const float soft =
            1 - glm::smoothstep(0.02F * retreat, 0.2F * retreat + 1e-3F, height[i] - seaLevel);
        // Metres behind the foot of the cliff, and behind the water's edge.
        const float behindFoot = inland[i] - radius - retreat * (1 + 0.55F * ragged[i]);
        const float ashore = inland[i] - radius - retreat + beach * (2.2F * soft - 1.2F);
        const float sand =
            std::min(ashore * (ashore > 0 ? kBeachRise : kShelfFall), kBeachRise * beach);
        const float face = sand + cliff * std::max(behindFoot, 0.0F) * (1 + 0.4F * ragged[i]);
        // What the waves cut is spread before the cliff, but does not close the mouth of an inlet.
        const float spread = glm::smoothstep(0.0F, 0.5F * retreat + 1, -behindFoot) *
                             glm::smoothstep(-0.1F * retreat - 1, 0.0F, ground);
        result.heights[i] = seaLevel + std::min(glm::mix(ground, std::max(ground, sand), spread),
                                                std::max(face, sand));
        ragged[i] = glm::smoothstep(0.0F, 4.0F, -behindFoot) *
                    glm::smoothstep(-3.0F, -1.0F, result.heights[i] - seaLevel);
    });
    return result;
}

}  // namespace talus
