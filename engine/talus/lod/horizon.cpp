#include "talus/lod/horizon.hpp"

#include <glm/glm.hpp>

namespace talus {
namespace {

/// Grows with the angle of `at`, by 4 in a whole turn, and is much cheaper than atan2.
float turnOf(glm::vec2 at) {
    const float along = at.x / (std::abs(at.x) + std::abs(at.y));
    return at.y >= 0 ? 1 - along : 3 + along;
}

}  // namespace

/// A block as the eye sees it.
struct Horizon::Sector {
    bool aroundEye = false;
    float first = 0;  ///< Fractional bearings; `last` may have gone round past the table's end.
    float last = 0;
    float top = 0;     ///< No slope above this reaches the block.
    float bottom = 0;  ///< Every slope below this passes under it.
};

Horizon::Sector Horizon::sectorOf(const Block& block) {
    const auto [low, high, heights] = block;
    const float near = glm::length(glm::max(glm::max(low, -high), 0.0F));
    const float far = glm::length(glm::max(high, -low));
    if (!(near > 1e-4F * far)) return {.aroundEye = true};

    // The two corners that bound its outline.
    const glm::vec2 first(low.y > 0 || (high.y >= 0 && high.x < 0) ? high.x : low.x,
                          high.x < 0 || (low.x <= 0 && high.y < 0) ? high.y : low.y);
    const glm::vec2 last(high.y < 0 || (low.y <= 0 && high.x < 0) ? high.x : low.x,
                         low.x > 0 || (high.x >= 0 && high.y < 0) ? high.y : low.y);
    constexpr float kPerTurn = kBearings / 4.0F;
    const float from = kPerTurn * turnOf(first);
    const float to = kPerTurn * turnOf(last);
    return {false, from, to < from - kPerTurn ? to + kBearings : to,
            heights.max / (heights.max > 0 ? near : far),
            heights.min / (heights.min > 0 ? far : near)};
}

bool Horizon::hides(const Sector& sector) const {
    if (sector.aroundEye) return false;
    for (int i = static_cast<int>(sector.first); i <= static_cast<int>(sector.last); ++i) {
        if (slopes_[i % kBearings] <= sector.top) return false;
    }
    return true;
}

bool Horizon::hides(const Block& block) const {
    return hides(sectorOf(block));
}

bool Horizon::add(const Block& block) {
    const Sector sector = sectorOf(block);
    if (hides(sector)) return false;
    // Only bearings that the block fills from side to side.
    for (int i = static_cast<int>(sector.first) + 1; i < static_cast<int>(sector.last); ++i)
        slopes_[i % kBearings] = std::max(slopes_[i % kBearings], sector.bottom);
    return true;
}

}  // namespace talus
