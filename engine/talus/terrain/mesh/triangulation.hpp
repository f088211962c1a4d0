#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <array>
#include <vector>

#include "talus/core/progress.hpp"
#include "talus/terrain/field/heightfield.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

/// Triangles through some of a grid's samples, anticlockwise seen from above.
struct Triangulation {
    std::vector<glm::ivec2> points;  ///< Column and row.
    std::vector<glm::ivec3> triangles;
};

/// Few triangles that stay within `maxError` metres, vertically, of every sample in `window`. The
/// points on an edge of the window depend on that edge alone, so neighbouring windows join exactly.
Result<Triangulation> triangulate(const Grid<float>& heights, Window window, double maxError,
                                  const Progress& progress = {});

}  // namespace talus
