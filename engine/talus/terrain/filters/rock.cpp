#include "talus/terrain/filters/rock.hpp"

#include "talus/core/hash.hpp"
#include "talus/core/wide_vectors.hpp"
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

/// The remainder is that of std::fmod, which would keep a loop from being vectorised.
Random randomOfBed(double bed, int seed) {
    constexpr double kBeds = 1e9;
    return Random(seed, static_cast<int>(bed - kBeds * std::trunc(bed / kBeds)));
}

/// Each bed has its own hardness, and its face at its own share of the thickness.
Ledge ledgeAt(double beds, int seed) {
    Random random = randomOfBed(std::floor(beds), seed);
    const double within = glm::fract(beds);
    const double face = random.between(0.3F, 0.7F);
    const double half = random.between(0.1F, 0.28F);
    const double hardness = random.between(0.35F, 1.0F);
    return {hardness * (glm::smoothstep(face - half, face + half, within) - within),
            hardness * (1 - glm::smoothstep(0.5 * half, 1.2 * half, std::abs(within - face)))};
}

/// Heights are in beds.
Ledge stairAt(double beds, double cliffs, int seed) {
    constexpr double kCliffRun = 0.2;  // of the run that it would have on an even slope
    const auto floorOf = [&](double bed) { return bed + 0.6 * randomOfBed(bed, seed).next(); };
    const double bed = std::floor(beds) - (beds < floorOf(std::floor(beds)) ? 1.0 : 0.0);
    const double bottom = floorOf(bed);
    const double thickness = floorOf(bed + 1) - bottom;
    Random random = randomOfBed(bed, seed);
    random.next();
    const double cliff = std::min(cliffs * random.between(0.6F, 1.4F), 0.9);
    const double bench = random.between(0.35F, 0.85F);
    const double ledge = random.between(0.3F, 0.7F);

    const double within = (beds - bottom) / thickness;
    const double foot = 1 - kCliffRun * cliff - 0.08;
    const double talus = std::min(within / foot, 1.0);
    const double face = std::max(within - foot, 0.0) / (1 - foot);
    const double risen = (1 - cliff) * glm::mix(talus, talus * talus * talus, bench) +
                         cliff * (ledge * glm::smoothstep(0.0, 0.35, face) +
                                  (1 - ledge) * glm::smoothstep(0.65, 1.0, face));
    return {thickness * (risen - within),
            glm::smoothstep(0.0, 0.1, face) * (1 - glm::smoothstep(0.9, 1.0, face))};
}

}  // namespace

glm::dvec2 StrataOptions::fallPerMetre() const {
    const double bearing = glm::radians(direction);
    return std::tan(glm::radians(dip)) * glm::dvec2(std::sin(bearing), -std::cos(bearing));
}

Result<Rocky> weatherBenches(const Grid<float>& heights, const BenchOptions& options,
                             const SampleGrid& points, const Progress& progress) {
    // Alcoves and buttresses: noise moves the cliffs back and forth, but leaves the beds level.
    TALUS_ASSIGN(Grid<float> alcoves,
                 noiseAt({options.seed, 700 / options.thickness, 0.62, 2.1, 5, NoiseKind::Billow},
                         points, progress.part(0, 0.5)));
    Rocky rocky{std::move(alcoves), {points.samples.x, points.samples.y, 0}};
    if (options.folding > 0)
        TALUS_TRY(evaluate({offsetSeed(options.seed, 9), 60 / options.thickness, 0.4, 2.1, 4},
                           points, {static_cast<float>(options.folding)}, rocky.exposed,
                           progress.part(0.5, 0.6)));
    forEachIndexWide(heights, [&, options](std::size_t i) {
        const double beds = heights[i] / options.thickness;
        const double shifted = beds + 0.07 * options.ragged * (rocky.heights[i] + 0.6);
        const Ledge step =
            stairAt(shifted + rocky.exposed[i] / options.thickness, options.cliffs, options.seed);
        rocky.heights[i] = static_cast<float>((glm::mix(beds, shifted, step.cliff) + step.shift) *
                                              options.thickness);
        rocky.exposed[i] = static_cast<float>(step.cliff);
    });
    TALUS_TRY(progress.check());
    return rocky;
}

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
    const glm::dvec2 dip = options.fallPerMetre();

    Rocky rocky{std::move(folds), std::move(patches)};
    parallelForWide(heights.rows(), [&](int row) {
        const StrataOptions own = options;
        const float* before = &heights(0, row);
        float* after = &rocky.heights(0, row);
        float* exposed = &rocky.exposed(0, row);
        for (int c = 0, end = heights.columns(); c < end; ++c) {
            const double strength = own.strength * glm::smoothstep(-1.1F, 0.3F, exposed[c]);
            const double beds =
                (before[c] + glm::dot(points.at(c, row), dip)) / own.thickness + 0.5 * after[c];
            const Ledge thick = ledgeAt(beds, own.seed);
            const Ledge thin =
                ledgeAt((beds + strength * thick.shift) * kThinnerBy, offsetSeed(own.seed, 1));
            after[c] =
                before[c] + static_cast<float>(own.thickness * strength *
                                               (thick.shift + 0.6 * thin.shift / kThinnerBy));
            exposed[c] = static_cast<float>(std::min(1.5 * strength * thick.cliff, 1.0));
        }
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
    const Grid<float> slopes =
        slopesOf(blurred(heights, kSlopeOverBlocks * options.size, points.spacing), points.spacing);
    const auto gentlest = static_cast<float>(std::tan(glm::radians(options.minSlope)));
    const auto threshold = static_cast<float>(1 - 2 * options.cover);

    Rocky rocky{std::move(joints), std::move(patches)};
    const auto tallest = static_cast<float>(options.height);
    forEachIndexWide(heights, [&, gentlest, threshold, tallest](std::size_t i) {
        const float block = -rocky.heights[i];  // cellular noise is lowest in the middle of a cell
        const float exposed =
            glm::smoothstep(0.7F * gentlest - 0.01F, 1.3F * gentlest, slopes[i]) *
            glm::smoothstep(threshold, threshold + 0.3F, rocky.exposed[i] + 0.6F * block);
        rocky.exposed[i] = exposed;
        rocky.heights[i] = heights[i] + tallest * exposed * (0.55F + 0.6F * block);
    });
    return rocky;
}

int outcropReach(const OutcropOptions& options, glm::dvec2 spacing) {
    return blurReach(kSlopeOverBlocks * options.size, spacing) + 1;
}

}  // namespace talus
