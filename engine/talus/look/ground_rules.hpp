#pragma once

#include <glm/vec2.hpp>

#include "talus/core/setting.hpp"

namespace talus {

/// The ground that suits a material or a scatter. Each pair is a least and a greatest value.
struct GroundRules {
    glm::dvec2 slopes{0, 90};             ///< Degrees.
    glm::dvec2 heights{-100000, 100000};  ///< Metres.
    double blend = 20;                    ///< Metres of height over which it comes and goes.
    glm::dvec2 flows{0, 1};
    glm::dvec2 curvatures{-1, 1};  ///< From a hollow to a crest.

    bool operator==(const GroundRules&) const = default;
};

void describe(const SettingScope& scope, GroundRules& rules);

/// The seed of an entry of a list, such as `plants.pines`: its own, or one from that name if its
/// own is 0.
int seedOf(int own, std::string_view name);
void describeSeed(const SettingScope& scope, int& own);

}  // namespace talus
