// Gradient noise at warped points.
//
// A vector holds a block of samples, four wide. However the warp moves such a block, it stays
// compact, and so touches only a few lattice points in each octave. Their gradients fit one
// register, and a shuffle hands each lane its own. Gathering them is several times slower, and is
// left for octaves whose cells are not much larger than the block.

#include <hwy/cache_control.h>

#include <array>
#include <cstring>

#include "talus/core/portable_arithmetic.hpp"
#include "talus/terrain/noise/gradient_lattice.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "talus/terrain/noise/warped_kernel.cpp"
#include <hwy/foreach_target.h>

#include "talus/terrain/noise/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace talus::HWY_NAMESPACE {
namespace {

constexpr int kBlockColumns = std::min(GradientStrips::kWidth, kLanes);
constexpr int kBlockRows = kLanes / kBlockColumns;

/// kBlockRows rows of a tile, a block after another.
struct alignas(64) Band {
    std::array<float, std::size_t{NoiseTile::kColumns} * kBlockRows> values{};

    float* at(int column, int row = 0) {
        return &values[column * kBlockRows + row * kBlockColumns];
    }
};

/// The lanes of a block that lie furthest west and north, which are the same in every octave.
struct BlockCorner {
    int west;
    int north;
};

/// For the north-western, north-eastern, south-western and south-eastern corner of each lane's
/// cell.
struct Gradients {
    Floats x[4];
    Floats z[4];
};

HWY_INLINE int leastLane(Floats values) {
    return std::max(
        static_cast<int>(hn::FindFirstTrue(kFloats, values == hn::MinOfLanes(kFloats, values))), 0);
}

HWY_INLINE int laneOf(const Ints& inMemory, int lane) {
    int value = 0;
    std::memcpy(&value, reinterpret_cast<const char*>(&inMemory) + sizeof(int) * lane, sizeof(int));
    return value;
}

HWY_INLINE Gradients gathered(const GradientLattice& lattice, Ints cellX, Ints cellZ, int seed) {
    const Ints northWest = cellX + cellZ * all(int{GradientLattice::kStepPerRow}) +
                           all(GradientLattice::lineStart(0, seed));
    Gradients gradients;
    for (int corner = 0; corner < 4; ++corner) {
        const Ints index = (northWest + all(corner / 2 * int{GradientLattice::kStepPerRow})) &
                           all(GradientLattice::kPeriod - 1);
        gradients.x[corner] = hn::GatherIndex(kFloats, &lattice.x[corner % 2], index);
        gradients.z[corner] = hn::GatherIndex(kFloats, &lattice.z[corner % 2], index);
    }
    return gradients;
}

/// `lanes` counts along the rows of the strips from `first`.
HWY_INLINE Gradients shuffled(const GradientStrips& strips, int first, Ints lanes) {
    Gradients gradients;
    for (int corner = 0; corner < 4; ++corner) {
        const auto index = hn::IndicesFromVec(kFloats, lanes + all(corner % 2));
        const int row = first + corner / 2 * GradientStrips::kWidth;
        gradients.x[corner] = hn::TableLookupLanes(hn::LoadU(kFloats, &strips.x[row]), index);
        gradients.z[corner] = hn::TableLookupLanes(hn::LoadU(kFloats, &strips.z[row]), index);
    }
    return gradients;
}

HWY_INLINE Floats interpolated(const Gradients& gradients, Floats dx, Floats dz) {
    Floats ramps[4];
    for (int corner = 0; corner < 4; ++corner) {
        ramps[corner] = hn::MulAdd(gradients.x[corner], corner % 2 == 0 ? dx : dx - all(1.0F),
                                   gradients.z[corner] * (corner < 2 ? dz : dz - all(1.0F)));
    }
    const Floats across = fade(dx);
    return mix(mix(ramps[0], ramps[1], across), mix(ramps[2], ramps[3], across), fade(dz));
}

/// Each lane's value from `axis`, for a block whose first row is `row`.
template <class Tag, class Value>
HWY_INLINE hn::Vec<Tag> byRow(Tag tag, const std::vector<Value>& axis, int row) {
    std::array<Value, kLanes> lanes{};
    for (int i = 0; i < kLanes; ++i)
        lanes[i] = axis[std::min<std::size_t>(row + i / kBlockColumns, axis.size() - 1)];
    return hn::LoadU(tag, lanes.data());
}

/// Sums the octaves of a tile, a band at a time.
template <NoiseKind Kind>
class BandSummer {
public:
    BandSummer(const NoiseJob& job, const NoiseTile& tile) : job_(job), tile_(tile) {}

    /// `top` counts from the tile's first row.
    void fill(int top) {
        const int rows = std::min(kBlockRows, tile_.samples.y - top);
        readWarp(top);
        // The rows of a tile are too short for a processor to foresee.
        constexpr int kFloatsInALine = 16;
        for (int row = 0; row < rows; ++row) {
            for (int c = 0; c < tile_.samples.x; c += kFloatsInALine)
                hwy::Prefetch(tile_.row(top + row) + c);
        }
        for (int c = 0; c < tile_.samples.x; c += kBlockColumns)
            sums_[c / kBlockColumns] = OctaveSum<Kind>();
        for (const Octave& octave : job_.octaves) addOctave(octave, tile_.first.y + top);
        Band& totals =
            warpX_;  // which is done with, and keeps the band within the first-level cache
        for (int c = 0; c < tile_.samples.x; c += kBlockColumns)
            hn::Store(sums_[c / kBlockColumns].total, kFloats, totals.at(c));
        for (int row = 0; row < rows; ++row) {
            alignas(64) NoiseLine line;
#pragma GCC unroll 8

            for (int c = 0; c < NoiseTile::kColumns; c += kBlockColumns)
                std::memcpy(&line[c], totals.at(c, row), sizeof(float) * kBlockColumns);
            storeLine(line, job_.output, tile_.samples.x, tile_.row(top + row));
        }
    }

private:
    void readWarp(int top) {
        const float* const warpX = tile_.warpX;
        const float* const warpZ = tile_.warpZ;
        for (int row = 0; row < kBlockRows; ++row) {
            const int first = std::min(top + row, tile_.samples.y - 1) * NoiseTile::kColumns;
#pragma GCC unroll 8
            for (int c = 0; c < NoiseTile::kColumns; c += kBlockColumns) {
                constexpr std::size_t kBytes = sizeof(float) * kBlockColumns;
                std::memcpy(warpX_.at(c, row), warpX + first + c, kBytes);
                std::memcpy(warpZ_.at(c, row), warpZ + first + c, kBytes);
            }
        }
        const Ints lane = hn::Iota(kInts, 0);
        const Floats column = hn::ConvertTo(kFloats, lane & all(kBlockColumns - 1));
        const Floats east = column * all(job_.spacing.x);
        const Floats south =
            (hn::ConvertTo(kFloats, lane) - column) * all(job_.spacing.y / kBlockColumns);
        for (int c = 0, end = tile_.samples.x; c < end; c += kBlockColumns) {
            corners_[c / kBlockColumns] = {leastLane(hn::Load(kFloats, warpX_.at(c)) + east),
                                           leastLane(hn::Load(kFloats, warpZ_.at(c)) + south)};
        }
    }

    /// In short loops, as a processor overlaps more of those than of one long one.
    void addOctave(const Octave& octave, int row) {
        const Ints rowCell = byRow(kInts, octave.rows.cell, row);
        const Floats rowOffset = byRow(kFloats, octave.rows.offset, row);
        const int* cells = &octave.columns.cell[tile_.first.x];
        const float* offsets = &octave.columns.offset[tile_.first.x];
        const Floats cellsPerMetre = all(octave.cellsPerMetre);
        const float amplitude = octave.amplitude;
        const int seed = octave.seed;
        const bool isSmall = job_.furthestShift * octave.cellsPerMetre < kSmallOffset;
        const int blocks = (tile_.samples.x + kBlockColumns - 1) / kBlockColumns;
        Coordinate xs[kBlocks];
        Coordinate zs[kBlocks];
        for (int i = 0; i < blocks; ++i) {
            const int c = i * kBlockColumns;
            xs[i] = carried(hn::LoadDup128(kInts, cells + c),
                            hn::MulAdd(hn::Load(kFloats, warpX_.at(c)), cellsPerMetre,
                                       hn::LoadDup128(kFloats, offsets + c)),
                            isSmall);
            zs[i] = carried(rowCell,
                            hn::MulAdd(hn::Load(kFloats, warpZ_.at(c)), cellsPerMetre, rowOffset),
                            isSmall);
        }
        const GradientStrips& strips = gradientStrips();
        const auto gradientsOf = [&](int i) HWY_ATTR {
            const int west = laneOf(xs[i].cell, corners_[i].west);
            const int north = laneOf(zs[i].cell, corners_[i].north);
            const Ints east = xs[i].cell - all(west);
            const Ints south = zs[i].cell - all(north);
            const bool compact =
                hn::AllTrue(kBits, hn::And(hn::BitCast(kBits, east) < bits(kBlockColumns - 1),
                                           hn::BitCast(kBits, south) < bits(kBlockRows)));
            return HWY_LIKELY(compact) ? shuffled(strips, GradientStrips::start(west, north, seed),
                                                  east + hn::ShiftLeft<2>(south))
                                       : gathered(lattice_, xs[i].cell, zs[i].cell, seed);
        };
        constexpr float kWideCell = 60;  // samples
        if (kWideCell * job_.spacing.x * octave.cellsPerMetre > 1) {
            for (int i = 0; i < blocks; ++i)
                sums_[i].add(interpolated(gradientsOf(i), xs[i].offset, zs[i].offset), amplitude);
            return;
        }
        // In wide cells, a block mostly has the gradients of the one before.
        for (int i = 0; i < blocks;) {
            const Gradients gradients = gradientsOf(i);
            const Ints cellX = xs[i].cell;
            const Ints cellZ = zs[i].cell;
            do {
                sums_[i].add(interpolated(gradients, xs[i].offset, zs[i].offset), amplitude);
            } while (++i < blocks &&
                     hn::AllTrue(kInts, hn::And(xs[i].cell == cellX, zs[i].cell == cellZ)));
        }
    }

    static constexpr int kBlocks = NoiseTile::kColumns / kBlockColumns;

    Band warpX_;
    Band warpZ_;

    OctaveSum<Kind> sums_[kBlocks];
    std::array<BlockCorner, kBlocks> corners_{};
    const NoiseJob& job_;
    const NoiseTile& tile_;
    const GradientLattice& lattice_ = gradientLattice();
};

template <NoiseKind Kind>
void fillTile(const NoiseJob& job, const NoiseTile& tile) {
    BandSummer<Kind> summer(job, tile);
    for (int top = 0; top < tile.samples.y; top += kBlockRows) summer.fill(top);
}

}  // namespace

void warpedKernel(const NoiseJob& job, const NoiseTile& tile) {
    constexpr std::array kFills{fillTile<NoiseKind::Perlin>, fillTile<NoiseKind::Billow>,
                                fillTile<NoiseKind::Ridged>};
    kFills[static_cast<int>(job.kind)](job, tile);
}

}  // namespace talus::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace talus {

HWY_EXPORT(warpedKernel);

void evaluateWarped(const NoiseJob& job, const NoiseTile& tile) {
    TALUS_DISPATCH(warpedKernel)(job, tile);
}

}  // namespace talus
#endif
