#pragma once

#include <array>
#include <cstdint>

#include "talus/core/shared_counts.hpp"

namespace talus {

/// libnoise's gradients, laid out so that neighbours along x are neighbours in
/// memory.
///
/// libnoise picks a gradient from the low 16 bits of 1619 x + 31337 y + 6971 z + 1013 seed. As 1619
/// is odd it has an inverse modulo 2^16, so every lattice line of every seed is the same sequence
/// of 65,536 gradients, entered at a different place.
struct GradientLattice {
    static constexpr int kPeriod = glsl::kGradientsPerSide * glsl::kGradientsPerSide;
    static constexpr int kWrapAround = 128;  ///< Repeated at the end, for whole-vector loads.

    static constexpr std::uint32_t kStepPerRow = glsl::kGradientStepPerRow;
    static constexpr std::uint32_t kStepPerSeed = glsl::kGradientStepPerSeed;
    static constexpr std::uint32_t kStepPerLevel = 11475;  ///< Along y.
    static_assert(1619 * kStepPerLevel % kPeriod == 31337);
    static_assert(1619 * kStepPerRow % kPeriod == 6971 && 1619 * kStepPerSeed % kPeriod == 1013);

    /// The index of the gradient at x = 0 on lattice line `z` of the plane y = 0.
    static int lineStart(int z, int seed) {
        return static_cast<int>((static_cast<std::uint32_t>(z) * kStepPerRow +
                                 static_cast<std::uint32_t>(seed) * kStepPerSeed) %
                                kPeriod);
    }

    std::array<float, kPeriod + kWrapAround> x;
    std::array<float, kPeriod + kWrapAround> y;
    std::array<float, kPeriod + kWrapAround> z;
};

/// The same gradients as strips that run south, so that one load fetches a block of them.
struct GradientStrips {
    static constexpr int kWidth = 4;       ///< Lattice points.
    static constexpr int kWrapAround = 4;  ///< Rows that are repeated at the end.

    /// The index of a lattice point, with three eastern neighbours after it and then the next row.
    static int start(int x, int z, int seed) {
        constexpr std::uint32_t kRowsPerStep = 40905;
        static_assert(kRowsPerStep * GradientLattice::kStepPerRow % GradientLattice::kPeriod == 1);
        const std::uint32_t along =
            static_cast<std::uint32_t>(x) + GradientLattice::lineStart(0, seed);
        return kWidth * static_cast<int>((along * kRowsPerStep + z) % GradientLattice::kPeriod);
    }

    std::array<float, std::size_t{kWidth} * (GradientLattice::kPeriod + kWrapAround)> x;
    std::array<float, std::size_t{kWidth} * (GradientLattice::kPeriod + kWrapAround)> z;
};

/// Each is read from libnoise on first use.
const GradientLattice& gradientLattice();
const GradientStrips& gradientStrips();

}  // namespace talus
