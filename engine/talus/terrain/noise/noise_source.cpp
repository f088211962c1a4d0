#include "talus/terrain/noise/noise_source.hpp"

#include "talus/terrain/field/setting_ranges.hpp"

namespace talus {

void describe(const SettingScope& scope, Fractal& fractal) {
    scope.add(
        "frequency", fractal.frequency,
        kFrequencyInfo.named("Frequency", "How closely the largest hills follow each other."));
    scope.add("persistence", fractal.persistence, kPersistenceInfo);
    scope.add("kind", fractal.kind, kNoiseKindNames,
              {.label = "Noise", .help = "The character of the noise."});
    scope.add("seed", fractal.seed, kSeedInfo);
    const bool subdivided = fractal.kind == NoiseKind::DiamondSquare;
    const SettingScope summed = scope.when(!subdivided);
    summed.add("octaves", fractal.octaves,
               {.label = "Octaves",
                .help = "How many ever finer layers of noise are summed.",
                .min = 1,
                .max = kMaxOctaves});
    summed.add("lacunarity", fractal.lacunarity, kLacunarityInfo);
    summed.add("warp", fractal.warp,
               {.label = "Warp",
                .help = "Bends the land sideways by up to about this much.",
                .unit = "m",
                .min = 0,
                .max = 1e5,
                .sliderMax = 2000});
    summed.when(fractal.warp > 0)
        .add("warp_frequency", fractal.warpFrequency,
             kFrequencyInfo.named("Warp frequency", "How tightly the land is bent."));
    scope.when(subdivided)
        .add("roughness", fractal.roughness,
             {.label = "Roughness", .help = "How far diamond-square displaces each new midpoint."});
}

void describe(const SettingScope& scope, NoiseOptions& options) {
    describe(scope, options.coarse);
    scope.add("bump_frequency", options.bumpFrequency,
              {.label = "Bump frequency",
               .help = "How closely the small bumps follow each other.",
               .unit = "/km",
               .min = 0.0001,
               .max = 1000,
               .sliderMin = 0.5,
               .sliderMax = 100,
               .logarithmic = true});
    scope.add("bump_scale", options.bumpScale,
              {.label = "Bump scale",
               .help = "Height of the small bumps, as a share of the world's height.",
               .min = 0,
               .max = 10,
               .sliderMax = 0.25});
    scope.add("bias", options.bias,
              {.label = "Bias",
               .help = "Raises or lowers all the land, as a share of the world's height.",
               .min = -10,
               .max = 10,
               .sliderMin = -1,
               .sliderMax = 1});
}

Result<Grid<float>> noiseHeights(const NoiseOptions& options, double height,
                                 const SampleGrid& points, const Progress& progress) {
    Grid<float> heights(points.samples.x, points.samples.y);
    const NoiseOutput biased{static_cast<float>(height), static_cast<float>(height * options.bias)};
    TALUS_TRY(evaluate(options.coarse, points, biased, heights, progress.part(0, 0.7)));
    if (options.bumpScale == 0) return heights;

    const Fractal bump{.seed = offsetSeed(options.coarse.seed, 100),
                       .frequency = options.bumpFrequency,
                       .persistence = options.coarse.persistence,
                       .lacunarity = options.coarse.lacunarity,
                       .octaves = 3};
    const NoiseOutput added{.gain = static_cast<float>(height * options.bumpScale), .add = true};
    TALUS_TRY(evaluate(bump, points, added, heights, progress.part(0.7, 1)));
    return heights;
}

}  // namespace talus
