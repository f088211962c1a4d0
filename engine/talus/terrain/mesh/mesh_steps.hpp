#pragma once

#include "talus/terrain/mesh/half_edge_mesh.hpp"
#include "talus/terrain/mesh/triangulation.hpp"

namespace talus {

/// Adds the worst sample to a Delaunay triangulation until none is further than `tolerance`.
/// `window` is a block of `whole`, whose edge alone has the tolerance of a border.
Result<HalfEdgeMesh> insertGreedily(const Grid<float>& heights, Window window, Window whole,
                                    const MeshTolerance& tolerance, const Progress& progress);

/// Removes the inner points that later insertions have made unnecessary, but for those to be
/// `kept`.
Result<> removeRedundant(HalfEdgeMesh& mesh, const Grid<float>& heights,
                         const MeshTolerance& tolerance, std::vector<bool> kept,
                         const Progress& progress);

}  // namespace talus
