#include "talus/render/renderer/memory_budget.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "talus/core/shared_counts.hpp"

namespace talus {

namespace {

constexpr double kFewestSamples = 128 * 128;

/// Of the terrain, the shadows and the targets. Each is 0 once it is too small to halve.
std::array<double, 3> largePartsOf(const MemoryUse& use) {
    constexpr int kShortestSide = 257;
    constexpr double kBytesPerHeight = 6;  // with its mipmaps
    constexpr double kBytesPerShadowTexel = 4 * glsl::kCascadeCount;
    constexpr double kBytesPerSample = 48;
    const auto ofSquare = [](int side, double each) {
        return side > kShortestSide ? each * side * side : 0;
    };
    return {ofSquare(use.terrainSide, kBytesPerHeight),
            ofSquare(use.shadowSide, kBytesPerShadowTexel),
            use.samples > kFewestSamples ? kBytesPerSample * use.samples : 0};
}

}  // namespace

bool MemoryBudget::fitsCard(const MemoryUse& use) const {
    // The rest is for the land's other maps, for reflections, and for other programs.
    constexpr double kShare = 0.6;
    const auto [terrain, shadows, targets] = largePartsOf(use);
    return videoBytes_ == 0 || terrain + shadows + targets <= kShare * videoBytes_;
}

bool MemoryBudget::shrink(const MemoryUse& failed) {
    const auto [terrain, shadows, targets] = largePartsOf(failed);
    const double largest = std::max({terrain, shadows, targets});
    if (largest == 0) return false;
    if (largest == targets) {
        most_.samples = std::min(most_.samples, failed.samples) / 2;
    } else if (largest == shadows) {
        most_.shadowSide = failed.shadowSide / 2;
    } else {
        most_.terrainSide = failed.terrainSide / 2 + 1;
    }
    return most_.samples > kFewestSamples / 4;
}

std::string MemoryBudget::notice() const {
    std::string text;
    if (most_.terrainSide < initial_.terrainSide)
        text +=
            fmt::format(" The land is shown at {} samples a side or fewer; exports keep them all.",
                        most_.terrainSide);
    if (most_.shadowSide < initial_.shadowSide) text += " Shadows are coarser.";
    if (most_.samples < initial_.samples)
        text += " Fewer pixels are drawn at a time, so reflections and a live view may be softer.";
    return text.empty() ? text : "Graphics memory ran out." + text;
}

}  // namespace talus
