#pragma once

#include <string>

namespace talus {

/// The three things that take nearly all of the video memory.
struct MemoryUse {
    int terrainSide = 0;  ///< Samples along the longer side; 0 if the terrain cannot be reduced.
    int shadowSide = 0;   ///< Texels; 0 without shadows.
    double samples = 0;   ///< In the targets that a view is drawn into.
};

/// The renderer lowers these limits when a frame would take more than the card says it has, or
/// when the driver refuses a texture. Desktop drivers seldom do: they page, and slow to a crawl.
/// The limits never rise again.
class MemoryBudget {
public:
    /// `videoBytes` is 0 if it is not known.
    explicit MemoryBudget(int maxTextureSize, double videoBytes = 0)
        : initial_{maxTextureSize, kLargestShadows, kMostSamples},
          most_(initial_),
          videoBytes_(videoBytes) {}

    bool fitsCard(const MemoryUse& use) const;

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
    double videoBytes_;
};

}  // namespace talus
