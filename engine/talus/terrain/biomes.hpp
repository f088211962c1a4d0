#pragma once

#include <glm/vec4.hpp>

#include <array>

#include "talus/core/setting.hpp"
#include "talus/core/shared_counts.hpp"
#include "talus/terrain/field/heightfield.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {

/// Ocean is last: it lies wherever no land biome fits.
enum class Biome : std::uint8_t { Tundra, Grassland, Desert, Jungle, Forest, Savanna, Ocean };
using glsl::kBiomeCount;
inline constexpr auto kBiomeNames =
    choices("tundra", "grassland", "desert", "jungle", "forest", "savanna", "ocean");

/// One biome's place in Whittaker's diagram, and the relief that it adds to the land.
struct BiomeOptions {
    glm::dvec2 temperature{};    ///< Least and most, in degrees Celsius.
    glm::dvec2 precipitation{};  ///< Least and most, in centimetres a year.
    double baseHeight = 0;       ///< Metres.
    double amplitude = 0;        ///< Metres.
    double frequency = 1;        ///< Cycles per kilometre.
    double scale = 1;            ///< Enlarges the relief, in width and height alike.
    double persistence = 0.45;
    double lacunarity = 2;

    bool operator==(const BiomeOptions&) const = default;
};

struct ClimateOptions {
    double frequency = 0.11;    ///< Cycles per kilometre.
    double temperature = 16;    ///< Mean at height zero, in degrees Celsius.
    double precipitation = 95;  ///< Mean, in centimetres a year.
    double lapseRate = 12;      ///< Degrees colder for each kilometre up.
    double blend = 0.5;
    std::array<BiomeOptions, kBiomeCount> biomes{{
        {{-100, 2}, {0, 170}, 260, 420, 0.55, 1, 0.5},
        {{2, 20}, {35, 85}, 70, 45, 0.7, 1, 0.4},
        {{2, 100}, {0, 35}, 60, 22, 3, 1, 0.3},
        {{20, 100}, {110, 170}, 90, 150, 1.5, 1, 0.42},
        {{2, 20}, {85, 170}, 110, 130, 0.9},
        {{20, 100}, {35, 110}, 60, 30, 0.6},
        {{}, {}, -160, 30, 0.6},
    }};

    bool operator==(const ClimateOptions&) const = default;
};

void describe(const SettingScope& scope, ClimateOptions& options);

/// Temperature at height zero and precipitation, at each point.
Result<Grid<glm::vec2>> climateAt(const ClimateOptions& options, int seed, const SampleGrid& points,
                                  const Progress& progress = {});

/// The share of each biome, summing to one.
using BiomeWeights = std::array<float, kBiomeCount>;

/// Classifies climate. The same rule colours the picture: see `shaders/shared/biome_rules.glsl`.
struct BiomeClassifier {
    explicit BiomeClassifier(const ClimateOptions& options);

    BiomeWeights weights(glm::vec2 climate, float height) const;

    std::array<glm::vec4, glsl::kLandBiomeCount> limits{};
    glm::vec2 softness{};
    float lapsePerMetre = 0;
};

/// Adds each biome's relief, by its weight. Every biome's noise is evaluated on its own and only
/// the heights are blended: blending frequencies would make ripples.
Result<> addBiomeRelief(Grid<float>& heights, const ClimateOptions& options, int seed,
                        const SampleGrid& points, const Progress& progress = {});

}  // namespace talus
