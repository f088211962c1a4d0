#pragma once

#include <glm/glm.hpp>
#include <glm/gtc/type_precision.hpp>

#include <algorithm>

#include "talus/core/grid.hpp"
#include "talus/core/point_list.hpp"

namespace talus {

/// sRGB colours on the land, corner to corner. The materials show through as far as alpha lets
/// them.
using ColorMap = Grid<glm::u8vec4>;

/// `over` in place of `under` by `share`. Each counts by its alpha, so that clear ones add no
/// colour.
inline glm::u8vec4 mixColors(glm::vec4 under, glm::vec4 over, float share) {
    const float alpha = glm::mix(under.a, over.a, share);
    return glm::vec4(
               glm::mix(glm::vec3(under), glm::vec3(over), alpha > 0 ? share * over.a / alpha : 1),
               alpha) +
           0.5F;
}

/// A ramp's red, green and blue at a position, from 0 to 255. It needs at least one stop.
inline glm::vec3 colorAlong(const std::vector<ControlPoint>& stops, double position) {
    const auto channels = [](const ControlPoint& stop) {
        return glm::vec3(stop.color.red, stop.color.green, stop.color.blue);
    };
    const auto next = std::ranges::upper_bound(stops, position, {}, &ControlPoint::position);
    if (next == stops.begin() || next == stops.end())
        return channels(next == stops.end() ? stops.back() : *next);
    const ControlPoint& last = *(next - 1);
    return glm::mix(
        channels(last), channels(*next),
        static_cast<float>((position - last.position) / (next->position - last.position)));
}

}  // namespace talus
