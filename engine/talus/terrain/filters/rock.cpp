#include "talus/terrain/filters/rock.hpp"

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/field/heightfield.hpp"
#include "talus/terrain/filters/moving.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {
namespace {

constexpr double kSlopeOverBlocks =
    0.25;  // of an outcrop's block: the blur that its slope is taken from

struct Ledge {
    double shift;  ///< In beds.
    double cliff;  ///< 1 on its face, and 0 on its bench.
};

/// Each bed has its own hardness, and its face at its own share of the thickness.
Ledge ledgeAt(double beds, int seed) {
    Random random(seed, static_cast<int>(std::fmod(std::floor(beds), 1e9)));
    const double within = glm::fract(beds);
    const double face = random.between(0.3F, 0.7F);
    const double half = random.between(0.1F, 0.28F);
    const double hardness = random.between(0.35F, 1.0F);
    return {hardness * (glm::smoothstep(face - half, face + half, within) - within),
            hardness * (1 - glm::smoothstep(0.5 * half, 1.2 * half, std::abs(within - face)))};
}

}  // namespace

Result<Rocky> weatherStrata(const Grid<float>& heights, const StrataOptions& options,
                            const SampleGrid& points, const Progress& progress) {
    constexpr double kThinnerBy = 3.3;
    const double perKilometre = 1000 / options.thickness;
    // Folds keep ledges from running level, and patches let them break off.
    TALUS_ASSIGN(Grid<float> folds, noiseAt({options.seed, 0.05 * perKilometre, 0.42, 2, 5}, points,
                                            progress.part(0, 0.2)));
    TALUS_ASSIGN(Grid<float> patches,
                 noiseAt({offsetSeed(options.seed, 9), 0.16 * perKilometre, 0.5, 2, 3}, points,
                         progress.part(0.2, 0.4)));
    const double bearing = glm::radians(options.direction);
    const glm::dvec2 dip =
        std::tan(glm::radians(options.dip)) * glm::dvec2(std::sin(bearing), -std::cos(bearing));

    Rocky rocky{std::move(folds), std::move(patches)};
    forEachSample(heights, [&](int column, int row) {
        float& height = rocky.heights(column, row);
        float& exposed = rocky.exposed(column, row);
        const double strength = options.strength * glm::smoothstep(-1.1F, 0.3F, exposed);
        const double beds =
            (heights(column, row) + glm::dot(points.at(column, row), dip)) / options.thickness +
            0.5 * height;
        const Ledge thick = ledgeAt(beds, options.seed);
        const Ledge thin =
            ledgeAt((beds + strength * thick.shift) * kThinnerBy, offsetSeed(options.seed, 1));
        height = heights(column, row) +
                 static_cast<float>(options.thickness * strength *
                                    (thick.shift + 0.6 * thin.shift / kThinnerBy));
        exposed = static_cast<float>(std::min(1.5 * strength * thick.cliff, 1.0));
    });
    return rocky;
}

Result<Rocky> raiseOutcrops(const Grid<float>& heights, const OutcropOptions& options,
                            const SampleGrid& points, const Progress& progress) {
    const double perKilometre = 1000 / options.size;
    TALUS_ASSIGN(Grid<float> joints, noiseAt({.seed = options.seed,
                                              .frequency = perKilometre,
                                              .persistence = 0.42,
                                              .lacunarity = 2.3,
                                              .octaves = 3,
                                              .kind = NoiseKind::Cellular,
                                              .warp = 0.2 * options.size,
                                              .warpFrequency = perKilometre},
                                             points, progress.part(0, 0.6)));
    TALUS_ASSIGN(Grid<float> patches,
                 noiseAt({offsetSeed(options.seed, 9), 0.22 * perKilometre, 0.55, 2, 4}, points,
                         progress.part(0.6, 0.7)));
    const Grid<float> smooth = blurred(heights, kSlopeOverBlocks * options.size, points.spacing);
    const auto gentlest = static_cast<float>(std::tan(glm::radians(options.minSlope)));
    const auto threshold = static_cast<float>(1 - 2 * options.cover);

    Rocky rocky{std::move(joints), std::move(patches)};
    forEachSample(heights, [&](int column, int row) {
        float& height = rocky.heights(column, row);
        float& exposed = rocky.exposed(column, row);
        const float block = -height;  // cellular noise is lowest in the middle of a cell
        const float steep =
            glm::smoothstep(0.7F * gentlest - 0.01F, 1.3F * gentlest,
                            glm::length(gradientOf(smooth, points.spacing, column, row)));
        exposed = steep * glm::smoothstep(threshold, threshold + 0.3F, exposed + 0.6F * block);
        height = heights(column, row) +
                 static_cast<float>(options.height) * exposed * (0.55F + 0.6F * block);
    });
    return rocky;
}

int outcropReach(const OutcropOptions& options, glm::dvec2 spacing) {
    return blurReach(kSlopeOverBlocks * options.size, spacing) + 1;
}

}  // namespace talus
