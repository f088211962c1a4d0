#include "talus/terrain/layers/layer.hpp"

#include <glm/glm.hpp>

#include "talus/core/wide_vectors.hpp"

namespace talus {
namespace {

/// Replaces a row of a source's values with the land that they blend into.
void blendRow(const Layer& layer, const float* land, std::span<float> values) {
    const auto base = static_cast<float>(layer.base);
    const auto height = static_cast<float>(layer.height);
    const auto each = [&](auto blend) {
        for (float& value : values) value = blend(*land++, layer.invert ? 1 - value : value);
    };
    const auto operand = [=](float value) { return base + height * value; };
    switch (layer.blend) {
    case Blend::Add:
        return each([=](float ground, float value) { return ground + operand(value); });
    case Blend::Multiply:
        return each([=](float ground, float value) { return base + (ground - base) * value; });
    case Blend::Min:
        return each([=](float ground, float value) { return std::min(ground, operand(value)); });
    case Blend::Max:
        return each([=](float ground, float value) { return std::max(ground, operand(value)); });
    case Blend::Mix:
        return each([=](float /*ground*/, float value) { return operand(value); });
    }
}

float slopeDegrees(const Grid<float>& heights, glm::dvec2 spacing, int column, int row) {
    return glm::degrees(std::atan(glm::length(gradientOf(heights, spacing, column, row))));
}

/// 0..1 for each sample, before inversion.
Result<Grid<float>> maskOf(const Layer& layer, const Grid<float>& heights,
                           const LayerContext& context, const Progress& progress) {
    const LayerMask& mask = layer.mask;
    Grid<float> values(heights.columns(), heights.rows());
    Grid<glm::vec2> climate;
    if (mask.kind == MaskKind::Noise) {
        const Fractal noise{.seed = offsetSeed(offsetSeed(context.seed, 2000), layer.noise.seed),
                            .frequency = mask.frequency,
                            .octaves = 4};
        TALUS_TRY(evaluate(noise, context.points, {}, values, progress));
    } else if (mask.kind == MaskKind::Biome) {
        TALUS_ASSIGN(climate, climateAt(context.climate, context.seed, context.points, progress));
    }

    const BiomeClassifier classifier(context.climate);
    const double edge = std::max(mask.softness / 2, 1e-3);
    const auto band = [&](double value) {
        return static_cast<float>(glm::smoothstep(mask.min - edge, mask.min + edge, value) *
                                  (1 - glm::smoothstep(mask.max - edge, mask.max + edge, value)));
    };
    parallelFor(heights.rows(), [&](int row) {
        for (int column = 0; column < heights.columns(); ++column) {
            float& value = values(column, row);
            const float height = heights(column, row);
            value =
                mask.kind == MaskKind::Biome
                    ? classifier.weights(climate(column, row), height)[static_cast<int>(mask.biome)]
                : mask.kind == MaskKind::Slope
                    ? band(slopeDegrees(heights, context.points.spacing, column, row))
                    : band(mask.kind == MaskKind::Noise ? value : height);
        }
    });
    return values;
}

}  // namespace

Result<Grid<float>> applyLayer(const Layer& layer, const Grid<float>& heights,
                               const LayerContext& context, const Progress& progress) {
    // A stack of multiplying layers could otherwise run out of the range of floats.
    constexpr float kHighest = 1e9F;
    TALUS_ASSIGN(Grid<float> result, layer.isSource() ? sourceValues(layer, context, progress)
                                                      : filtered(layer, heights, context));
    Grid<float> mask;
    if (layer.mask.kind != MaskKind::None) {
        TALUS_ASSIGN(mask, maskOf(layer, heights, context, progress));
    }
    parallelForWide(heights.rows(), [&](int row) {
        const float* land = &heights(0, row);
        if (layer.isSource()) blendRow(layer, land, result.row(row));
        const auto opacity = static_cast<float>(layer.opacity);
        const auto fadeIn = [&](auto throughAt) {
            float* value = &result(0, row);
            for (int c = 0, end = heights.columns(); c < end; ++c)
                value[c] = glm::clamp(glm::mix(land[c], value[c], opacity * throughAt(c)),
                                      -kHighest, kHighest);
        };
        if (mask.empty()) return fadeIn([](int) { return 1.0F; });
        fadeIn([&](int c) { return layer.mask.invert ? 1 - mask(c, row) : mask(c, row); });
    });
    TALUS_TRY(progress.reach(1));
    return result;
}

}  // namespace talus
