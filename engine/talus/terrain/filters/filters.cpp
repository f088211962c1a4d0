#include <glm/glm.hpp>

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/filters/gullies.hpp"
#include "talus/terrain/layers/layer.hpp"

namespace talus {
namespace {

constexpr double kWidestSmoothing = 100;  // samples

double smoothingSamples(const Layer& layer, glm::dvec2 spacing) {
    return std::min(layer.smoothing / std::sqrt(spacing.x * spacing.y), kWidestSmoothing);
}

/// Each terrace has its riser at a different share of its height, as beds of rock differ.
float terraced(float height, const Layer& layer) {
    const auto step = static_cast<float>(layer.step);
    const float level = std::floor(height / step);
    const float within = height / step - level;
    const float riser = Random(0, static_cast<int>(std::fmod(level, 1e6F))).between(0.35F, 0.75F);
    const auto sharpness = static_cast<float>(layer.sharpness);
    const float half = std::min({glm::mix(0.5F, 0.04F, sharpness), riser, 1 - riser});
    return step * (level + glm::mix(within, glm::smoothstep(riser - half, riser + half, within),
                                    0.85F * std::sqrt(sharpness)));
}

/// A cubic through the five points that never overshoots them. Beyond them, heights only shift.
float curved(float height, const Layer& layer) {
    const double span = layer.high - layer.low;
    if (span <= 0) return height;
    const double at = (height - layer.low) / span;
    const double inside = std::clamp(at, 0.0, 1.0);
    const int i = std::min(static_cast<int>(4 * inside), 3);
    const double t = 4 * inside - i;
    const auto rise = [&](int k) {
        return layer.curve[std::clamp(k, 0, 3) + 1] - layer.curve[std::clamp(k, 0, 3)];
    };
    const auto tangent = [](double a, double b) { return a * b > 0 ? 2 * a * b / (a + b) : 0; };
    const double value =
        layer.curve[i] + rise(i) * t * t * (3 - 2 * t) +
        t * (1 - t) * (tangent(rise(i - 1), rise(i)) * (1 - t) - tangent(rise(i), rise(i + 1)) * t);
    return static_cast<float>(layer.low + span * (value + at - inside));
}

}  // namespace

Grid<float> filtered(const Layer& layer, const Grid<float>& heights, const LayerContext& context) {
    if (layer.kind == LayerKind::Gullies) {
        return carveGullies(heights, context.points,
                            {layer.spacing, layer.sharpness, context.seed});
    }
    Grid<float> result = heights.copy();
    if (layer.kind == LayerKind::Smooth) {
        // Repeated Laplacian smoothing is diffusion, whose exact result is a Gaussian blur.
        blur(result, smoothingSamples(layer, context.points.spacing));
        return result;
    }
    parallelFor(result.rows(), [&](int row) {
        for (float& height : result.row(row)) {
            height =
                layer.kind == LayerKind::Terraces ? terraced(height, layer)
                : layer.kind == LayerKind::Curve
                    ? curved(height, layer)
                    : static_cast<float>(std::min(std::max<double>(height, layer.low), layer.high));
        }
    });
    return result;
}

int reachOf(const Layer& layer, glm::dvec2 spacing) {
    if (layer.kind == LayerKind::Smooth)
        return static_cast<int>(std::ceil(3 * smoothingSamples(layer, spacing))) + 1;
    if (layer.kind == LayerKind::Gullies) return gullyReach(layer.spacing, spacing);
    return layer.mask.kind == MaskKind::Slope ? 1 : 0;
}

}  // namespace talus
