#pragma once

#include <string>

namespace talus {

/// The three things that take nearly all of the video memory.
struct MemoryUse {
    int terrainSide = 0;  ///< Samples along the longer side; 0 if the terrain cannot be reduced.
    int shadowSide = 0;   ///< Texels; 0 without shadows.
    double samples = 0;   ///< In the targets that a view is drawn into.
};

/// OpenGL does not say how much memory there is, so the renderer asks for what it wants, and lowers
/// these limits whenever that fails. They never rise again.
class MemoryBudget {
public:
    explicit MemoryBudget(int maxTextureSize)
        : initial_{maxTextureSize, kLargestShadows, kMostSamples}, most_(initial_) {}

    const MemoryUse& most() const { return most_; }

    /// Halves whichever part of `failed` takes the most. False if none can be halved.
    bool shrink(const MemoryUse& failed);

    /// What has been given up, for the user; empty if nothing has.
    std::string notice() const;

private:
    static constexpr int kLargestShadows = 4096;
    static constexpr double kMostSamples = 7680.0 * 4320;

    MemoryUse initial_;
    MemoryUse most_;
};

}  // namespace talus
