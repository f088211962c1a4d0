#pragma once

#include <vector>

#include "talus/terrain/noise/fractal.hpp"

namespace talus {

/// Where each column (or row) falls in one octave's lattice. Splitting the coordinate in double
/// precision here is what keeps the float kernels exact far from the origin.
struct LatticeAxis {
    std::vector<int> cell;
    std::vector<float> offset;  ///< 0..1 within the cell.
};

struct Octave {
    int seed = 0;
    float amplitude = 1;
    float cellsPerMetre = 1;
    LatticeAxis columns{};  ///< Padded to a whole number of tiles.
    LatticeAxis rows{};
    LatticeAxis skewedColumns{};  ///< For simplex noise: the same, times kSimplexSkew.
    LatticeAxis skewedRows{};
};

constexpr double kSimplexSkew = 0.36602540378443865;  // (sqrt(3) - 1) / 2

/// Folds in what libnoise does to the sum of a billow's or a ridged multifractal's octaves.
constexpr NoiseOutput withFinish(NoiseOutput output, NoiseKind kind) {
    if (kind == NoiseKind::Billow) output.offset += 0.5F * output.gain;
    if (kind == NoiseKind::Ridged)
        return {1.25F * output.gain, output.offset - output.gain, output.add};
    return output;
}

/// A fractal prepared for a grid: what the vector kernels read.
struct NoiseJob {
    NoiseKind kind = NoiseKind::Perlin;
    NoiseOutput output{};  ///< Applied to the weighted sum of octaves.
    std::vector<Octave> octaves{};
    glm::vec2 spacing{};      ///< Metres between samples.
    float furthestShift = 0;  ///< Metres. No warp moves a point as far.
};

/// The unit of work for one thread. Its width keeps a kernel's tables in the first-level cache.
struct NoiseTile {
    static constexpr int kColumns = 256;

    glm::ivec2 first{};
    glm::ivec2 samples{};
    float* out = nullptr;  ///< Where the first sample goes.
    std::ptrdiff_t stride = kColumns;
    const float* warpX =
        nullptr;  ///< Metres to move each point by, in whole rows of kColumns; or null.
    const float* warpZ = nullptr;

    float* row(int fromFirst) const { return out + fromFirst * stride; }
};

/// libnoise's three kinds, without a warp and with one.
void evaluateSeparable(const NoiseJob& job, const NoiseTile& tile);
void evaluateWarped(const NoiseJob& job, const NoiseTile& tile);

/// Simplex, cellular and value noise, warped or not.
void evaluateHashed(const NoiseJob& job, const NoiseTile& tile);

void evaluateDiamondSquare(const Fractal& fractal, const SampleGrid& points, NoiseOutput output,
                           Grid<float>& out);

}  // namespace talus
