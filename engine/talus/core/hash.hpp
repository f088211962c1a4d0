#pragma once

#include <cstdint>

namespace talus {

/// Scrambles 32 bits. The multipliers are those of MurmurHash3's finaliser.
constexpr std::uint32_t scramble(std::uint32_t bits) {
    bits = (bits ^ (bits >> 16)) * 0x85ebca6bU;
    bits = (bits ^ (bits >> 13)) * 0xc2b2ae35U;
    return bits ^ (bits >> 16);
}

/// Repeatable random numbers, the same on every platform, keyed by a seed and a grid position.
class Random {
public:
    constexpr explicit Random(int seed, int x = 0, int y = 0)
        : state_(scramble(scramble(scramble(seed) + x) + y)) {}

    /// Uniform in 0..1, never 1.
    constexpr float next() {
        skip(1);
        return static_cast<float>(scramble(state_) >> 8) / (1 << 24);
    }

    constexpr void skip(std::uint32_t count) { state_ += count * 0x9e3779b9U; }

    constexpr float between(float low, float high) { return low + (high - low) * next(); }

private:
    std::uint32_t state_;
};

}  // namespace talus
