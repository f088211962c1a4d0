#pragma once

#include <array>
#include <vector>

#include "talus/terrain/modules/module.hpp"

/// The kernels of libnoise's modules. Each works on one block of samples, which stays in the cache.
namespace talus::modules {

constexpr int kBlockSide = 64;
constexpr int kBlockSamples = kBlockSide * kBlockSide;

/// Neighbouring samples mostly share a lattice cell, so some kernels take them in small squares.
constexpr int kPatchSide = 4;

/// No module gives a value beyond this, so that no chain of them overflows.
constexpr float kLargestValue = 1e9F;

/// Keeps a chain of scalings from overflowing.
constexpr double kFurthestCoordinate = 1e18;

/// Row by row.
struct alignas(64) Block {
    std::array<float, kBlockSamples> values;
};

/// Where a block's samples lie in libnoise's space.
struct alignas(64) BlockPoints {
    /// On a grid, `axes[0]` has an x for each column, `axes[1]` as many of its one y, and `axes[2]`
    /// a z for each row. Otherwise each has a coordinate for every sample.
    std::array<std::array<double, kBlockSamples>, 3> axes;
    bool onGrid = true;
    int rows = kBlockSide;  ///< Those in use: a multiple of kPatchSide.
    double furthest = 0;    ///< No coordinate is larger, whatever its sign.

    int samples() const { return rows * kBlockSide; }

    glm::dvec3 at(int sample) const {
        if (onGrid) return {axes[0][sample % kBlockSide], axes[1][0], axes[2][sample / kBlockSide]};
        return {axes[0][sample], axes[1][sample], axes[2][sample]};
    }
};

/// A piece of a curve or terrace module, as a cubic in the share of its width.
struct Piece {
    float start = 0;
    float perWidth = 0;
    glm::vec4 coefficients{};  ///< The constant first.
};

/// The first piece is the constant before the first control point. Empty for other modules.
std::vector<Piece> piecesOf(const Module& module);

/// Perlin, Billow and RidgedMulti.
void sumOctaves(const Module& module, const BlockPoints& points, Block& out);

/// Cylinders and Spheres.
void drawShells(const Module& module, const BlockPoints& points, Block& out);

/// Voronoi and Checkerboard.
void drawCells(const Module& module, const BlockPoints& points, Block& out);

using Sources = std::array<const Block*, 3>;

/// Const, and every modifier, combiner and selector, on the first `samples` of a block.
void combine(const Module& module, const std::vector<Piece>& pieces, const Sources& sources,
             int samples, Block& out);

/// Whether a Select with this control shows its first source anywhere, and whether its second.
std::array<bool, 2> selectedSources(const Module& select, const Block& control, int samples);

/// RotatePoint, ScalePoint and TranslatePoint.
void transformPoints(const Module& module, const BlockPoints& points, BlockPoints& out);

/// The two loops of that. `count` is a multiple of kBlockSide.
void scaleAxis(const double* coordinates, int count, double scale, double shift, double* out);
void rotatePoints(const std::array<glm::dvec3, 3>& rows, const BlockPoints& points,
                  BlockPoints& out);

/// Moves each point by `gain` times the values of three blocks.
void displacePoints(const BlockPoints& points, const Sources& shifts, double gain,
                    BlockPoints& out);

}  // namespace talus::modules
