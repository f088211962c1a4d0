#pragma once

#include "talus/core/setting.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {

struct NoiseOptions {
    Fractal coarse{.seed = 1, .frequency = 0.45, .persistence = 0.46, .octaves = 8};
    double bumpFrequency = 6;  ///< Cycles per kilometre.
    double bumpScale = 0.02;
    double bias = 0;

    bool operator==(const NoiseOptions&) const = default;
};

void describe(const SettingScope& scope, Fractal& fractal);
void describe(const SettingScope& scope, NoiseOptions& options);

/// `height * (coarse + bumpScale * bump + bias)` in metres, where bump is three octaves of Perlin
/// noise with the coarse noise's persistence and lacunarity, and its seed plus 100.
Result<Grid<float>> noiseHeights(const NoiseOptions& options, double height,
                                 const SampleGrid& points, const Progress& progress = {});

}  // namespace talus
