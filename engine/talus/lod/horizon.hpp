#pragma once

#include <glm/vec2.hpp>

#include <array>

#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// How high the land seen so far stands in each direction around an eye. What lies behind it and
/// lower is hidden. After Lloyd and Egbert, "Horizon Occlusion Culling", 2002.
class Horizon {
public:
    /// A rectangle of land and the heights within it, in metres from the eye.
    struct Block {
        glm::vec2 low;
        glm::vec2 high;
        HeightRange heights;
    };

    Horizon() { slopes_.fill(-std::numeric_limits<float>::infinity()); }

    /// True only if no ray from the eye can reach the block.
    bool hides(const Block& block) const;

    /// Adds the ground under a block's lowest point, and returns whether any of the block shows.
    /// Along every ray, blocks must arrive from near to far.
    bool add(const Block& block);

private:
    static constexpr int kBearings = 2048;

    struct Sector;
    static Sector sectorOf(const Block& block);
    bool hides(const Sector& sector) const;

    std::array<float, kBearings> slopes_{};  ///< Rise over level distance.
};

}  // namespace talus
