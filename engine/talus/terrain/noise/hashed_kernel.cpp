// Noise at arbitrary points, a vector of them at a time: warped libnoise kinds, simplex noise
// (Perlin, 2001), cellular noise (Worley, 1996) and value noise.

#include <array>

#include "talus/terrain/noise/gradient_lattice.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "talus/terrain/noise/hashed_kernel.cpp"
#include <hwy/foreach_target.h>

#include "talus/terrain/noise/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace talus::HWY_NAMESPACE {
namespace {

using BitTag = hn::RebindToUnsigned<FloatTag>;
using Bits = hn::Vec<BitTag>;
constexpr BitTag kBits;

/// One coordinate in an octave's lattice.
struct Coordinate {
    Ints cell;
    Floats offset;
};

HWY_INLINE Coordinate carried(Ints cell, Floats offset) {
    const Floats whole = hn::Floor(offset);
    return {cell + hn::ConvertTo(kInts, whole), offset - whole};
}

HWY_INLINE Bits bits(std::uint32_t value) {
    return hn::Set(kBits, value);
}

constexpr std::uint32_t kPrimeX = 0x1dde90c9;
constexpr std::uint32_t kPrimeZ = 0x43c42e4d;

/// Hashes the lattice points around a cell. Each axis is multiplied once, and neighbours then cost
/// an addition.
struct Hasher {
    Bits x;
    Bits z;
    Bits seed;

    HWY_INLINE Hasher(Ints cellX, Ints cellZ, int seedValue)
        : x(hn::BitCast(kBits, cellX) * bits(kPrimeX)),
          z(hn::BitCast(kBits, cellZ) * bits(kPrimeZ)),
          seed(bits(seedValue * 0x9e3779b9U)) {}

    HWY_INLINE Bits at(Bits stepX, Bits stepZ) const {
        Bits hash = ((x + stepX) ^ (z + stepZ) ^ seed) * bits(0x27d4eb2d);
        hash = hash ^ hn::ShiftRight<15>(hash);
        return hash * bits(0x85ebca6b);
    }

    HWY_INLINE Bits at(int dx, int dz) const { return at(bits(dx * kPrimeX), bits(dz * kPrimeZ)); }
};

/// Two numbers in -1..1 from one hash.
HWY_INLINE Floats firstOf(Bits hash) {
    return hn::ConvertTo(kFloats, hn::BitCast(kInts, hash)) * all(0x1p-31F);
}

HWY_INLINE Floats secondOf(Bits hash) {
    return firstOf(hn::ShiftLeft<12>(hash));
}

HWY_INLINE Floats gradientNoise(const GradientLattice& lattice, Coordinate x, Coordinate z,
                                int seed) {
    const Ints northWest = x.cell + z.cell * all(int{GradientLattice::kStepPerRow}) +
                           all(GradientLattice::lineStart(0, seed));
    const Floats across = fade(x.offset);
    std::array<Floats, 2> lines;
    for (int south = 0; south < 2; ++south) {
        const Ints index = (northWest + all(south * int{GradientLattice::kStepPerRow})) &
                           all(GradientLattice::kPeriod - 1);
        const Floats dz = z.offset - all(static_cast<float>(south));
        const Floats west = hn::MulAdd(hn::GatherIndex(kFloats, &lattice.x[0], index), x.offset,
                                       hn::GatherIndex(kFloats, &lattice.z[0], index) * dz);
        const Floats east =
            hn::MulAdd(hn::GatherIndex(kFloats, &lattice.x[1], index), x.offset - all(1.0F),
                       hn::GatherIndex(kFloats, &lattice.z[1], index) * dz);
        lines[south] = mix(west, east, across);
    }
    return mix(lines[0], lines[1], fade(z.offset));
}

HWY_INLINE Floats valueNoise(Coordinate x, Coordinate z, int seed) {
    const Hasher hasher(x.cell, z.cell, seed);
    const Floats across = fade(x.offset);
    return mix(mix(firstOf(hasher.at(0, 0)), firstOf(hasher.at(1, 0)), across),
               mix(firstOf(hasher.at(0, 1)), firstOf(hasher.at(1, 1)), across), fade(z.offset));
}

/// The distance to the nearest of one jittered point in each cell, scaled to about -1..1.
HWY_INLINE Floats cellularNoise(Coordinate x, Coordinate z, int seed) {
    constexpr float kJitter = 0.42F;  // little enough for the nearest point to be within 3x3 cells
    const Hasher hasher(x.cell, z.cell, seed);
    Floats nearest = all(9.0F);
    for (int dz = -1; dz <= 1; ++dz) {
        for (int dx = -1; dx <= 1; ++dx) {
            const Bits hash = hasher.at(dx, dz);
            const Floats east = hn::MulAdd(firstOf(hash), all(kJitter), all(dx + 0.5F) - x.offset);
            const Floats south =
                hn::MulAdd(secondOf(hash), all(kJitter), all(dz + 0.5F) - z.offset);
            nearest = hn::Min(nearest, hn::MulAdd(east, east, south * south));
        }
    }
    return hn::MulSub(hn::Sqrt(nearest), all(2.0F), all(0.85F));
}

HWY_INLINE Floats simplexCorner(Bits hash, Floats dx, Floats dz) {
    Floats reach = hn::Max(hn::NegMulAdd(dx, dx, hn::NegMulAdd(dz, dz, all(0.5F))), all(0.0F));
    reach = reach * reach;
    return reach * reach * hn::MulAdd(firstOf(hash), dx, secondOf(hash) * dz);
}

/// `u` and `v` are on the skewed lattice, where two triangles make a square.
HWY_INLINE Floats simplexNoise(Coordinate u, Coordinate v, int seed) {
    constexpr float kUnskew = 0.21132486540518713F;  // (3 - sqrt(3)) / 6
    constexpr float kToUnitRange = 80;
    const Hasher hasher(u.cell, v.cell, seed);
    const Floats back = (u.offset + v.offset) * all(kUnskew);
    const Floats dx = u.offset - back;
    const Floats dz = v.offset - back;
    const auto eastern = u.offset > v.offset;
    const auto easternBits = hn::RebindMask(kBits, eastern);
    const Bits middle = hasher.at(hn::IfThenElseZero(easternBits, bits(kPrimeX)),
                                  hn::IfThenZeroElse(easternBits, bits(kPrimeZ)));
    const Floats near = all(kUnskew);
    const Floats far = all(kUnskew - 1);
    return all(kToUnitRange) * (simplexCorner(hasher.at(0, 0), dx, dz) +
                                simplexCorner(middle, dx + hn::IfThenElse(eastern, far, near),
                                              dz + hn::IfThenElse(eastern, near, far)) +
                                simplexCorner(hasher.at(1, 1), dx + near + far, dz + near + far));
}

template <NoiseKind Kind>
HWY_INLINE Floats signalOf(const GradientLattice& lattice, const Octave& octave, int column,
                           int row, Floats warpX, Floats warpZ) {
    const Floats shiftX = warpX * all(octave.cellsPerMetre);
    const Floats shiftZ = warpZ * all(octave.cellsPerMetre);
    Ints commonCell = all(0);
    Floats commonOffset = all(0.0F);
    if constexpr (Kind == NoiseKind::Simplex) {
        commonCell =
            hn::LoadU(kInts, &octave.skewedColumns.cell[column]) + all(octave.skewedRows.cell[row]);
        commonOffset = hn::LoadU(kFloats, &octave.skewedColumns.offset[column]) +
                       all(octave.skewedRows.offset[row]) +
                       (shiftX + shiftZ) * all(static_cast<float>(kSimplexSkew));
    }
    const Coordinate x =
        carried(hn::LoadU(kInts, &octave.columns.cell[column]) + commonCell,
                hn::LoadU(kFloats, &octave.columns.offset[column]) + shiftX + commonOffset);
    const Coordinate z = carried(all(octave.rows.cell[row]) + commonCell,
                                 all(octave.rows.offset[row]) + shiftZ + commonOffset);
    if constexpr (Kind == NoiseKind::Simplex) return simplexNoise(x, z, octave.seed);
    if constexpr (Kind == NoiseKind::Cellular) return cellularNoise(x, z, octave.seed);
    if constexpr (Kind == NoiseKind::Value) return valueNoise(x, z, octave.seed);
    return gradientNoise(lattice, x, z, octave.seed);
}

template <NoiseKind Kind>
void fillTile(const NoiseJob& job, NoiseTile tile, Grid<float>& out) {
    const GradientLattice& lattice = gradientLattice();
    // Rows pass through these, so that the last vector of one may run past its end.
    std::array<float, NoiseTile::kColumns> warpX{};
    std::array<float, NoiseTile::kColumns> warpZ{};
    std::array<float, NoiseTile::kColumns> line{};
    const int left = tile.first.x;
    for (int row = tile.first.y; row < tile.first.y + tile.samples.y; ++row) {
        if (job.output.add) std::copy_n(&out(left, row), tile.samples.x, line.begin());
        if (!job.warpX.empty()) {
            std::copy_n(&job.warpX(left, row), tile.samples.x, warpX.begin());
            std::copy_n(&job.warpZ(left, row), tile.samples.x, warpZ.begin());
        }
        for (int c = 0; c < tile.samples.x; c += kLanes) {
            OctaveSum<Kind> sum;
            for (const Octave& octave : job.octaves) {
                sum.add(
                    signalOf<Kind>(lattice, octave, left + c, row, hn::LoadU(kFloats, &warpX[c]),
                                   hn::LoadU(kFloats, &warpZ[c])),
                    octave.amplitude);
            }
            sum.store(job.output, &line[c]);
        }
        std::copy_n(line.begin(), tile.samples.x, &out(left, row));
    }
}

}  // namespace

void generalKernel(const NoiseJob& job, NoiseTile tile, Grid<float>& out) {
    using enum NoiseKind;
    constexpr std::array kFills{fillTile<Perlin>,  fillTile<Billow>,   fillTile<Ridged>,
                                fillTile<Simplex>, fillTile<Cellular>, fillTile<Value>};
    kFills[static_cast<int>(job.kind)](job, tile, out);
}

}  // namespace talus::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace talus {

HWY_EXPORT(generalKernel);

void evaluateGeneral(const NoiseJob& job, NoiseTile tile, Grid<float>& out) {
    HWY_DYNAMIC_DISPATCH(generalKernel)(job, tile, out);
}

}  // namespace talus
#endif
