#include "talus/terrain/noise/fractal.hpp"

#include <libnoise/noise.h>
#include <glm/common.hpp>

#include <cmath>

#include "talus/core/parallel.hpp"
#include "talus/terrain/noise/noise_job.hpp"

namespace talus {
namespace {

constexpr double kMetresPerKilometre = 1000;

LatticeAxis latticeAxis(const std::vector<double>& positions, double scale = 1) {
    LatticeAxis axis{std::vector<int>(positions.size()), std::vector<float>(positions.size())};
    for (std::size_t i = 0; i < positions.size(); ++i) {
        const double position = noise::MakeInt32Range(positions[i] * scale);
        axis.cell[i] = static_cast<int>(position) - (position < 0 ? 1 : 0);
        axis.offset[i] = static_cast<float>(position - axis.cell[i]);
    }
    return axis;
}

std::vector<Octave> octavesOf(const Fractal& fractal, const SampleGrid& points, int paddedColumns) {
    // Positions are scaled step by step as libnoise scales them, so that they round the same way.
    std::vector<double> xs(paddedColumns);
    std::vector<double> zs(points.samples.y);
    for (int i = 0; i < paddedColumns; ++i)
        xs[i] = points.along(0, i) / kMetresPerKilometre * fractal.frequency;
    for (int i = 0; i < points.samples.y; ++i)
        zs[i] = points.along(1, i) / kMetresPerKilometre * fractal.frequency;
    // libnoise's ridged noise has no persistence, and weighs its octaves by 1 / lacunarity.
    const double falloff = fractal.kind == NoiseKind::Ridged
                               ? 2 * fractal.persistence / fractal.lacunarity
                               : fractal.persistence;

    std::vector<Octave> octaves;
    for (int i = 0; i < fractal.octaves; ++i) {
        Octave& octave = octaves.emplace_back(
            Octave{offsetSeed(fractal.seed, i), static_cast<float>(std::pow(falloff, i)),
                   static_cast<float>(fractal.frequency / kMetresPerKilometre *
                                      std::pow(fractal.lacunarity, i)),
                   latticeAxis(xs), latticeAxis(zs)});
        if (fractal.kind == NoiseKind::Simplex) {
            octave.skewedColumns = latticeAxis(xs, kSimplexSkew);
            octave.skewedRows = latticeAxis(zs, kSimplexSkew);
        }
        for (double& x : xs) x *= fractal.lacunarity;
        for (double& z : zs) z *= fractal.lacunarity;
    }
    return octaves;
}

NoiseJob jobFor(const Fractal& fractal, const SampleGrid& points, NoiseOutput output) {
    constexpr double kBeyondWarpNoise = 8;
    const int tiles = (points.samples.x + NoiseTile::kColumns - 1) / NoiseTile::kColumns;
    return {fractal.kind, withFinish(output, fractal.kind),
            octavesOf(fractal, points, tiles * NoiseTile::kColumns), points.spacing,
            static_cast<float>(kBeyondWarpNoise * std::abs(fractal.warp))};
}

/// `warps` is empty, or holds the noise that moves points along x and along z.
void fillTile(const NoiseJob& job, std::span<const NoiseJob> warps, NoiseTile tile) {
    const bool ofPerlin = job.kind == NoiseKind::Perlin || job.kind == NoiseKind::Billow ||
                          job.kind == NoiseKind::Ridged;
    if (warps.empty()) return ofPerlin ? evaluateSeparable(job, tile) : evaluateHashed(job, tile);
    Grid<float> shifts(NoiseTile::kColumns, 2 * tile.samples.y);
    const glm::ivec2 wholeRows(NoiseTile::kColumns, tile.samples.y);
    evaluateSeparable(warps[0], {tile.first, wholeRows, &shifts(0, 0)});
    evaluateSeparable(warps[1], {tile.first, wholeRows, &shifts(0, tile.samples.y)});
    tile.warpX = &shifts(0, 0);
    tile.warpZ = &shifts(0, tile.samples.y);
    (ofPerlin ? evaluateWarped : evaluateHashed)(job, tile);
}

}  // namespace

Fractal warpNoise(const Fractal& fractal, int axis) {
    return {.seed = offsetSeed(fractal.seed, 200 + 10 * axis),
            .frequency = fractal.warpFrequency,
            .octaves = 3};
}

Result<> evaluate(const Fractal& fractal, const SampleGrid& points, NoiseOutput output,
                  Grid<float>& out, const Progress& progress) {
    assert(fractal.octaves >= 1 && fractal.octaves <= kMaxOctaves);
    assert(points.samples == glm::ivec2(out.columns(), out.rows()));
    if (fractal.kind == NoiseKind::DiamondSquare) {
        evaluateDiamondSquare(fractal, points, output, out);
        return progress.reach(1);
    }
    const NoiseJob job = jobFor(fractal, points, output);
    std::vector<NoiseJob> warps;
    for (int axis = 0; fractal.warp != 0 && axis < 2; ++axis)
        warps.push_back(
            jobFor(warpNoise(fractal, axis), points, {static_cast<float>(fractal.warp)}));

    // A warped tile is low, so that its shifts stay in the cache.
    const glm::ivec2 tileSize(NoiseTile::kColumns, warps.empty() ? 512 : 96);
    const glm::ivec2 tiles = (points.samples + tileSize - 1) / tileSize;
    parallelFor(tiles.x * tiles.y, [&](int index) {
        if (progress.cancelled()) return;
        const glm::ivec2 first = glm::ivec2(index % tiles.x, index / tiles.x) * tileSize;
        fillTile(job, warps,
                 {first, glm::min(tileSize, points.samples - first), &out(first.x, first.y),
                  out.columns()});
    });
    return progress.reach(1);
}

Result<Grid<float>> noiseAt(const Fractal& fractal, const SampleGrid& points,
                            const Progress& progress) {
    Grid<float> values(points.samples.x, points.samples.y);
    TALUS_TRY(evaluate(fractal, points, {}, values, progress));
    return values;
}

}  // namespace talus
