#include "talus/terrain/biomes.hpp"

#include <glm/glm.hpp>

#include "talus/core/parallel.hpp"

namespace talus {
namespace glsl {
using namespace glm;
#include "shaders/shared/biome_rules.glsl"
}  // namespace glsl

namespace {

void describe(const SettingScope& scope, BiomeOptions& options, bool land) {
    if (land) {
        const SettingInfo degrees{
            .unit = "C", .min = -100, .max = 100, .sliderMin = -20, .sliderMax = 40};
        const SettingInfo rain{.unit = "cm", .min = 0, .max = 2000, .sliderMax = 300};
        scope.add("min_temperature", options.temperature.x,
                  degrees.named("Coldest", "The lowest mean temperature that it grows in."));
        scope.add("max_temperature", options.temperature.y,
                  degrees.named("Warmest", "The highest mean temperature that it grows in."));
        scope.add("min_precipitation", options.precipitation.x,
                  rain.named("Driest", "The least yearly precipitation that it grows in."));
        scope.add("max_precipitation", options.precipitation.y,
                  rain.named("Wettest", "The most yearly precipitation that it grows in."));
    }
    scope.add("base_height", options.baseHeight,
              {.label = "Base height",
               .help = "How far it raises the land.",
               .unit = "m",
               .min = -1e4,
               .max = 1e4,
               .sliderMin = -500,
               .sliderMax = 1000});
    scope.add("amplitude", options.amplitude,
              {.label = "Amplitude",
               .help = "Height of its own hills.",
               .unit = "m",
               .min = 0,
               .max = 1e4,
               .sliderMax = 1000});
    scope.add("frequency", options.frequency,
              kFrequencyInfo.named("Frequency", "How closely its own hills follow each other."));
    scope.add("scale", options.scale,
              {.label = "Scale",
               .help = "Enlarges its hills, in width and height alike.",
               .min = 0.1,
               .max = 10,
               .logarithmic = true});
    scope.add("persistence", options.persistence, kPersistenceInfo);
    scope.add("lacunarity", options.lacunarity, kLacunarityInfo);
}

}  // namespace

void describe(const SettingScope& scope, ClimateOptions& options) {
    scope.add(
        "frequency", options.frequency,
        kFrequencyInfo.named("Frequency", "How quickly the climate changes from place to place."));
    scope.add("temperature", options.temperature,
              {.label = "Temperature",
               .help = "The mean at height zero.",
               .unit = "C",
               .min = -40,
               .max = 50});
    scope.add(
        "precipitation", options.precipitation,
        {.label = "Precipitation", .help = "The yearly mean.", .unit = "cm", .min = 0, .max = 400});
    scope.add("lapse_rate", options.lapseRate,
              {.label = "Cooling",
               .help = "How much colder it is for each kilometre up.",
               .unit = "C/km",
               .min = 0,
               .max = 50});
    scope.add("blend", options.blend,
              {.label = "Blend",
               .help = "How gradually one biome becomes the next.",
               .min = 0.1,
               .max = 1});
    for (int i = 0; i < kBiomeCount; ++i)
        describe(scope[kBiomeNames[i]], options.biomes[i], static_cast<Biome>(i) != Biome::Ocean);
}

Result<Grid<glm::vec2>> climateAt(const ClimateOptions& options, int seed, const SampleGrid& points,
                                  const Progress& progress) {
    constexpr glm::vec2 kSwing(24, 150);
    const glm::vec2 mean(options.temperature, options.precipitation);
    Grid<glm::vec2> climate(points.samples.x, points.samples.y);
    Grid<float> noise(points.samples.x, points.samples.y);
    for (int part = 0; part < 2; ++part) {
        // Moved off the lattice's origin, where all Perlin noise is zero whatever the seed.
        SampleGrid shifted = points;
        shifted.origin += glm::dvec2(370 + 210 * part, 610 - 330 * part) / options.frequency;
        const Fractal fractal{.seed = offsetSeed(seed, 300 + 20 * part),
                              .frequency = options.frequency,
                              .persistence = 0.4,
                              .octaves = 4};
        TALUS_TRY(evaluate(fractal, shifted, {kSwing[part], mean[part]}, noise, progress));
        for (std::size_t i = 0; i < noise.size(); ++i) climate[i][part] = noise[i];
    }
    return climate;
}

BiomeClassifier::BiomeClassifier(const ClimateOptions& options)
    : softness(options.blend * glm::dvec2(7, 40)),
      lapsePerMetre(static_cast<float>(options.lapseRate / 1000)) {
    for (std::size_t i = 0; i < limits.size(); ++i)
        limits[i] = {options.biomes[i].temperature, options.biomes[i].precipitation};
}

BiomeWeights BiomeClassifier::weights(glm::vec2 climate, float height) const {
    climate.x -= lapsePerMetre * std::max(height, 0.0F);
    BiomeWeights shares{};
    float land = 0;
    for (std::size_t i = 0; i < limits.size(); ++i)
        land += shares[i] = glsl::biomeFit(climate, limits[i], softness);
    shares.back() = std::max(1 - land, 0.0F);
    const float scale = 1 / std::max(land, 1.0F);
    for (float& share : shares) share *= scale;
    return shares;
}

Result<> addBiomeRelief(Grid<float>& heights, const ClimateOptions& options, int seed,
                        const SampleGrid& points, const Progress& progress) {
    // In bands, so that seven maps of noise are never in memory at once.
    constexpr int kBandRows = 128;
    const BiomeClassifier classifier(options);
    parallelFor((heights.rows() + kBandRows - 1) / kBandRows, [&](int index) {
        if (progress.cancelled()) return;
        SampleGrid band = points;
        band.first.y += index * kBandRows;
        band.samples.y = std::min(kBandRows, heights.rows() - index * kBandRows);
        const Grid<glm::vec2> climate = *climateAt(options, seed, band);
        std::array<Grid<float>, kBiomeCount> relief;
        for (int b = 0; b < kBiomeCount; ++b) {
            const BiomeOptions& biome = options.biomes[b];
            relief[b] = Grid<float>(band.samples.x, band.samples.y);
            evaluate({offsetSeed(seed, 400 + 20 * b), biome.frequency / biome.scale,
                      biome.persistence, biome.lacunarity, 7},
                     band,
                     {static_cast<float>(biome.amplitude * biome.scale),
                      static_cast<float>(biome.baseHeight)},
                     relief[b]);
        }
        float* height = &heights(0, index * kBandRows);
        for (std::size_t i = 0; i < climate.size(); ++i) {
            const BiomeWeights weights = classifier.weights(climate[i], height[i]);
            for (int b = 0; b < kBiomeCount; ++b) height[i] += weights[b] * relief[b][i];
        }
    });
    return progress.reach(1);
}

}  // namespace talus
