#pragma once

#include <glm/vec3.hpp>

#include <optional>

#include "talus/look/look.hpp"
#include "talus/look/shading/look_images.hpp"

namespace talus {

/// The unit vector to the sun of an HDR sky: x east, y up and z south, before `sky.image_rotation`.
/// The sun is one compact source above the horizon, far brighter than the rest. There is none in an
/// overcast sky, in the broad glow of dawn, or in an 8-bit picture.
std::optional<glm::dvec3> findSun(const Panorama& sky);

/// Puts the look's sun where its skybox has one, if it follows that. True if it does.
bool followSkySun(Look& look, const LookImages& images);

}  // namespace talus
