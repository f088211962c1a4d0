#pragma once

#include "talus/core/grid.hpp"
#include "talus/core/progress.hpp"
#include "talus/core/setting.hpp"
#include "talus/terrain/field/sample_grid.hpp"

namespace talus {

constexpr int kMaxOctaves = 16;

enum class NoiseKind : std::uint8_t {
    Perlin,
    Billow,
    Ridged,
    Simplex,
    Cellular,
    Value,
    DiamondSquare
};
inline constexpr auto kNoiseKindNames =
    choices("perlin", "billow", "ridged", "simplex", "cellular", "value", "diamond-square");

/// A sum of noise octaves. The first three kinds have the values of libnoise's modules with the
/// same parameters, sampled at (x / 1000, 0, z / 1000); its ridged noise is ours at persistence
/// 0.5.
struct Fractal {
    int seed = 0;
    double frequency = 1;  ///< Cycles per kilometre.
    double persistence = 0.5;
    double lacunarity = 2;
    int octaves = 6;
    NoiseKind kind = NoiseKind::Perlin;
    double roughness = 0.5;      ///< For diamond-square.
    double warp = 0;             ///< Metres by which other noise displaces each point.
    double warpFrequency = 0.5;  ///< Cycles per kilometre.

    bool operator==(const Fractal&) const = default;
};

/// The noise that displaces points along x (axis 0) or z (axis 1).
Fractal warpNoise(const Fractal& fractal, int axis);

constexpr SettingInfo kFrequencyInfo{.unit = "/km",
                                     .min = 0.0001,
                                     .max = 1000,
                                     .sliderMin = 0.02,
                                     .sliderMax = 20,
                                     .logarithmic = true};
constexpr SettingInfo kPersistenceInfo{
    .label = "Persistence",
    .help = "Strength of each octave against the one before. Higher is rougher."};
constexpr SettingInfo kLacunarityInfo{.label = "Lacunarity",
                                      .help = "Frequency of each octave against the one before.",
                                      .min = 1,
                                      .max = 4,
                                      .sliderMin = 1.5,
                                      .sliderMax = 3.5};

/// `seed + offset`, wrapping around instead of overflowing.
constexpr int offsetSeed(int seed, int offset) {
    return static_cast<int>(static_cast<unsigned>(seed) + static_cast<unsigned>(offset));
}

/// How noise goes into a grid: `gain * noise + offset` replaces each sample or is added to it.
struct NoiseOutput {
    float gain = 1;
    float offset = 0;
    bool add = false;
};

/// Evaluates `fractal` at every point of `points` into `out`, which has the same shape.
Result<> evaluate(const Fractal& fractal, const SampleGrid& points, NoiseOutput output,
                  Grid<float>& out, const Progress& progress = {});

/// The same, as it is, into a new grid.
Result<Grid<float>> noiseAt(const Fractal& fractal, const SampleGrid& points,
                            const Progress& progress);

}  // namespace talus
