#pragma once

#include "talus/io/export/scene/scene.hpp"
#include "talus/look/shading/atmosphere.hpp"

namespace talus::exporting {

/// The scene's light as the renderer exposes it, so that 1 is about white on screen.
const Daylight& daylightOf(const BuiltScene& scene);

/// The sun's irradiance is its colour times its strength.
struct SunLight {
    glm::vec3 color{};
    float strength = 0;
};

SunLight sunOf(const Daylight& daylight);

}  // namespace talus::exporting
