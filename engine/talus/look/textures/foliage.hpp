#pragma once

#include "talus/look/textures/material_texture.hpp"

namespace talus {

/// One of the pictures that plants are clad in, such as `glsl::kOakPicture`. Red is half its
/// brightness, green a random number for each leaf, and blue 1 on twigs, seeds and petals. Leaves
/// grow from the middle of row 0, and bark tiles.
Grid<glm::u8vec4> generateFoliage(int picture);

}  // namespace talus
