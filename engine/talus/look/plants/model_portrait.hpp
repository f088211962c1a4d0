#pragma once

#include "talus/core/color.hpp"
#include "talus/look/model.hpp"

namespace talus {

/// A small lit picture of a model from the side and a little above, drawn without OpenGL. `color`
/// is that of a built-in model's leaves or rock.
Grid<Color> portraitOf(const Model& model, glm::vec3 color, int side);

}  // namespace talus
