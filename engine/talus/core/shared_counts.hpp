#pragma once

namespace talus::glsl {

#include "shaders/shared/counts.glsl"

}  // namespace talus::glsl
