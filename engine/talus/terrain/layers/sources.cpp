#include <glm/glm.hpp>

#include "talus/core/wide_vectors.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/layers/layer.hpp"

namespace talus {
namespace {

/// Replaces each value with `shape(position relative to the layer's centre, value)`.
template <class Shape>
void reshape(Grid<float>& values, const Layer& layer, const SampleGrid& points, Shape shape) {
    parallelForWide(values.rows(), [&](int row) {
        float* value = &values(0, row);
        for (int column = 0, end = values.columns(); column < end; ++column)
            value[column] =
                static_cast<float>(shape(points.at(column, row) - layer.centre, value[column]));
    });
}

/// A concave cone, as ash and lava build it, with a bowl in its top. `r` is 1 at its foot.
double volcano(double r, double crater) {
    constexpr double kConcavity = 2.6;
    if (r < crater) return 1 - 1.3 * crater * (1 - std::pow(r / crater, 3));
    const double down = std::min((r - crater) / (1 - crater), 1.0);
    return std::exp(-kConcavity * down) * (1 - down * down * down * (4 - 3 * down));
}

/// One dune across the wind, for a phase of 0..1: a long rise to a sharp crest, then the slip face.
double dune(double phase) {
    constexpr double kCrest = 0.72;
    if (phase < kCrest)
        return glm::smoothstep(0.0, 1.0, 0.8 * phase / kCrest) / glm::smoothstep(0.0, 1.0, 0.8);
    const double left = (1 - phase) / (1 - kCrest);
    return left * left * (2 - left);
}

Result<> fillDunes(Grid<float>& values, const Layer& layer, const LayerContext& context, int seed,
                   const Progress& progress) {
    const double perKilometre = 1000 / layer.spacing;
    Grid<float> bend(values.columns(), values.rows());
    TALUS_TRY(
        evaluate({seed, 0.23 * perKilometre, 0.42, 2, 3}, context.points, {1.15F}, bend, progress));
    TALUS_TRY(evaluate({offsetSeed(seed, 7), 0.4 * perKilometre, 0.4, 2, 2}, context.points, {},
                       values, progress));
    const double wind = glm::radians(layer.direction);
    const glm::dvec2 downwind = glm::dvec2(std::sin(wind), -std::cos(wind)) / layer.spacing;
    parallelFor(values.rows(), [&](int row) {
        for (int column = 0; column < values.columns(); ++column) {
            const double phase =
                glm::dot(context.points.at(column, row), downwind) + bend(column, row);
            // Two trains half a wavelength apart take turns, so that crests fork and end.
            const double turn = values(column, row);
            values(column, row) = static_cast<float>(
                std::max(dune(glm::fract(phase)) * glm::smoothstep(-0.9, 0.6, turn),
                         dune(glm::fract(phase + 0.45)) * glm::smoothstep(-0.3, 1.0, -turn)));
        }
    });
    return {};
}

void fillImage(Grid<float>& values, const Layer& layer, const LayerContext& context) {
    std::ranges::fill(values, 0.0F);
    if (context.image == nullptr) return;
    const Grid<float>& image = context.image->values;
    const HeightRange range = rangeOf(image);
    const glm::dvec2 size = 2 * layer.radius * glm::dvec2(1, context.image->depthOverWidth);
    const glm::dvec2 cells(image.columns() - 1, image.rows() - 1);
    reshape(values, layer, context.points, [&](glm::dvec2 at, float) {
        // Beyond its edge it fades out, so that it doesn't end in a cliff.
        const double beyond = glm::length(glm::max(glm::abs(at) - size / 2.0, 0.0)) / layer.radius;
        const double value = (bilinear(image, (at / size + 0.5) * cells) - range.min) /
                             std::max(range.span(), 1e-9F);
        return value * (1 - glm::smoothstep(0.0, 0.3, beyond));
    });
}

}  // namespace

Result<Grid<float>> sourceValues(const Layer& layer, const LayerContext& context,
                                 const Progress& progress) {
    Grid<float> values(context.points.samples.x, context.points.samples.y);
    Fractal noise = layer.noise;
    noise.seed = offsetSeed(offsetSeed(context.seed, 1000), layer.noise.seed);
    if (layer.kind == LayerKind::Noise) {
        TALUS_TRY(evaluate(noise, context.points, {}, values, progress));
    } else if (layer.kind == LayerKind::Image) {
        fillImage(values, layer, context);
    } else if (layer.kind == LayerKind::Dunes) {
        TALUS_TRY(fillDunes(values, layer, context, noise.seed, progress));
    } else {
        // Noise makes the outline irregular.
        TALUS_TRY(evaluate({noise.seed, 1500 / layer.radius, 0.45, 2, 4}, context.points, {},
                           values, progress));
        const auto volcanoAt = [&](glm::dvec2 at, float wobble) {
            return volcano(glm::length(at) / layer.radius * (1 + 0.13 * wobble), layer.crater);
        };
        const auto islandAt = [&](glm::dvec2 at, float wobble) {
            return 1 - glm::smoothstep(0.35, 1.0,
                                       glm::length(at) / layer.radius * (1.1 + 0.2 * wobble));
        };
        if (layer.kind == LayerKind::Volcano) reshape(values, layer, context.points, volcanoAt);
        if (layer.kind == LayerKind::Island) reshape(values, layer, context.points, islandAt);
    }
    return values;
}

}  // namespace talus
