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

/// How far, vertically, a mesh may be from the samples.
struct MeshTolerance {
    double metres = 0;
    /// On the window's edge, and at most `metres`. Meshes that agree in it join exactly.
    double borderMetres = metres;
    /// If given, the error at each sample counts this many times.
    const Grid<std::uint8_t>* weights = nullptr;
    /// If given, each sample where it is 1 becomes a point of the mesh.
    const Grid<std::uint8_t>* pinned = nullptr;

    bool pins(glm::ivec2 sample) const {
        return pinned != nullptr && (*pinned)(sample.x, sample.y) == 1;
    }
};

/// Few triangles that stay within the tolerance of every sample in `window`. The points on an edge
/// of the window depend on that edge alone, so neighbouring windows join exactly.
Result<Triangulation> triangulate(const Grid<float>& heights, Window window,
                                  MeshTolerance tolerance, const Progress& progress = {});

inline Result<Triangulation> triangulate(const Grid<float>& heights, Window window, double maxError,
                                         const Progress& progress = {}) {
    return triangulate(heights, window, MeshTolerance{maxError}, progress);
}

}  // namespace talus
