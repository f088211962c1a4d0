// What the vector kernels share. Highway includes this once for each instruction set, so its guard
// toggles instead of latching.
#if defined(TALUS_NOISE_VECTORS) == defined(HWY_TARGET_TOGGLE)
#ifdef TALUS_NOISE_VECTORS
#undef TALUS_NOISE_VECTORS
#else
#define TALUS_NOISE_VECTORS
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>

#include "talus/terrain/noise/noise_job.hpp"

HWY_BEFORE_NAMESPACE();
namespace talus::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::CappedTag<float, 16>;
using IntTag = hn::RebindToSigned<FloatTag>;
using BitTag = hn::RebindToUnsigned<FloatTag>;
using Bits = hn::Vec<BitTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;
constexpr FloatTag kFloats;
constexpr IntTag kInts;
constexpr BitTag kBits;
constexpr int kLanes = hn::MaxLanes(kFloats);

HWY_INLINE Floats all(float value) {
    return hn::Set(kFloats, value);
}

HWY_INLINE Ints all(int value) {
    return hn::Set(kInts, value);
}

HWY_INLINE Bits bits(std::uint32_t value) {
    return hn::Set(kBits, value);
}

/// One coordinate in an octave's lattice.
struct Coordinate {
    Ints cell;
    Floats offset;
};

/// The offsets, in cells, that count as small.
constexpr float kSmallOffset = 0x1p22F;

/// Moves the whole cells of `offset` into `cell`.
HWY_INLINE Coordinate carried(Ints cell, Floats offset, bool isSmall) {
    // Adding this leaves a whole number in the low bits. ConvertTo would also check its range.
    constexpr float kShifter = 0x1.8p23F;
    const Floats whole = hn::Floor(offset);
    if (!isSmall) return {cell + hn::ConvertTo(kInts, whole), offset - whole};
    return {cell - all(std::bit_cast<int>(kShifter)) + hn::BitCast(kInts, whole + all(kShifter)),
            offset - whole};
}

HWY_INLINE Floats mix(Floats from, Floats to, Floats share) {
    return hn::MulAdd(to - from, share, from);
}

/// The S-curve of libnoise's standard quality.
HWY_INLINE Floats fade(Floats t) {
    return t * t * hn::NegMulAdd(all(2.0F), t, all(3.0F));
}

/// A running sum of octaves, as libnoise's Perlin, Billow or RidgedMulti module makes it.
template <NoiseKind Kind>
struct OctaveSum {
    Floats total;
    Floats weight;

    // Written out, because GCC compiles an implicit constructor for the wrong instruction set.
    HWY_INLINE OctaveSum() : total(all(0.0F)), weight(all(1.0F)) {}

    HWY_INLINE void add(Floats signal, float amplitude) {
        if constexpr (Kind == NoiseKind::Billow)
            signal = hn::MulSub(all(2.0F), hn::Abs(signal), all(1.0F));
        if constexpr (Kind == NoiseKind::Ridged) {
            // Detail gathers on the ridges of the octave before (Musgrave's multifractal).
            const Floats ridge = all(1.0F) - hn::Abs(signal);
            signal = ridge * ridge * weight;
            weight = hn::Min(signal + signal, all(1.0F));
        }
        total = hn::MulAdd(signal, all(amplitude), total);
    }

    HWY_INLINE void store(NoiseOutput output, float* out) const {
        Floats base = all(output.offset);
        if (output.add) base = base + hn::LoadU(kFloats, out);
        hn::StoreU(hn::MulAdd(total, all(output.gain), base), kFloats, out);
    }
};

/// The sums of octaves along one row of a tile.
using NoiseLine = std::array<float, NoiseTile::kColumns>;

/// Applies `output` to the first `count` of `totals`.
HWY_INLINE void storeLine(const NoiseLine& totals, NoiseOutput output, int count, float* out) {
    OctaveSum<NoiseKind::Perlin> sum;
    int c = 0;
    for (; c + kLanes <= count; c += kLanes) {
        sum.total = hn::LoadU(kFloats, &totals[c]);
        sum.store(output, out + c);
    }
    if (c == count) return;
    std::array<float, kLanes> last{};
    std::copy_n(out + c, output.add ? count - c : 0, last.data());
    sum.total = hn::LoadU(kFloats, &totals[c]);
    sum.store(output, last.data());
    std::copy_n(last.data(), count - c, out + c);
}

}  // namespace talus::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
