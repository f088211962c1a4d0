// Greedy insertion never takes a point back, though its neighbours may later do its work. A point
// goes if its hole can be filled by a fan from one of its neighbours within the tolerance.

#include <glm/geometric.hpp>

#include "talus/terrain/mesh/mesh_steps.hpp"
#include "talus/terrain/mesh/triangle_scan.hpp"

namespace talus {
namespace {

constexpr int kMostNeighbours = 12;

/// The polygon left by removing a point. Its corners are stored twice over, to spare wrapping.
struct Hole {
    int sides = 0;
    std::array<int, std::size_t{2} * kMostNeighbours> rim{};
    std::array<glm::ivec2, std::size_t{2} * kMostNeighbours> corners{};
};

/// False for a point on the border, or with too many neighbours.
bool findHole(const HalfEdgeMesh& mesh, int leaving, Hole& hole) {
    hole.sides = 0;
    int edge = leaving;
    do {
        if (edge == HalfEdgeMesh::kNone || hole.sides == kMostNeighbours) return false;
        hole.rim[hole.sides++] = HalfEdgeMesh::next(edge);
        edge = mesh.edges[HalfEdgeMesh::previous(edge)].twin;
    } while (edge != leaving);
    for (int i = 0; i < hole.sides; ++i) {
        hole.rim[i + hole.sides] = hole.rim[i];
        hole.corners[i] = hole.corners[i + hole.sides] = mesh.startOf(hole.rim[i]);
    }
    return true;
}

bool isSliver(glm::ivec2 a, glm::ivec2 b, glm::ivec2 c) {
    constexpr double kThinnest = 0.075;  // height over longest side
    const auto squared = [](glm::dvec2 side) { return glm::dot(side, side); };
    const double longest = std::max({squared(b - a), squared(c - b), squared(a - c)});
    return static_cast<double>(doubleArea(a, b, c)) < kThinnest * longest;
}

bool fanFits(const Grid<float>& heights, const Hole& hole, int hub, glm::ivec2 removed,
             const MeshTolerance& tolerance) {
    const glm::ivec2* corner = &hole.corners[hub];
    // The removed point is by far the likeliest sample to fail, so it is tried first.
    int under = 1;
    while (under < hole.sides - 2 && doubleArea(corner[0], corner[under + 1], removed) > 0) ++under;
    if (doubleArea(corner[0], corner[under], corner[under + 1]) <= 0) return false;
    const TrianglePlane plane(heights, corner[0], corner[under], corner[under + 1]);
    if (std::abs(plane.at(removed.x, removed.y) - heights(removed.x, removed.y)) > tolerance.metres)
        return false;

    for (int i = 1; i < hole.sides - 1; ++i) {
        if (isSliver(corner[0], corner[i], corner[i + 1])) return false;
    }
    for (int i = 1; i < hole.sides - 1; ++i) {
        if (worstSample(heights, tolerance.weights, corner[0], corner[i], corner[i + 1]).error >
            tolerance.metres)
            return false;
    }
    return true;
}

void fill(HalfEdgeMesh& mesh, const Hole& hole, int hub) {
    std::array<HalfEdgeMesh::Edge, kMostNeighbours> rim{};
    for (int i = 0; i < hole.sides; ++i) rim[i] = mesh.edges[hole.rim[hub + i]];
    for (int i = 0; i < hole.sides; ++i) mesh.set(hole.rim[i] / 3, {}, {}, {});
    HalfEdgeMesh::Edge spoke = rim[0];
    for (int i = 1; i < hole.sides - 1; ++i) {
        const int triangle = hole.rim[i] / 3;
        mesh.set(triangle, spoke, rim[i],
                 i + 2 == hole.sides ? rim[i + 1] : HalfEdgeMesh::Edge{rim[i + 1].start});
        spoke.twin = 3 * triangle + 2;
    }
}

}  // namespace

Result<> removeRedundant(HalfEdgeMesh& mesh, const Grid<float>& heights,
                         const MeshTolerance& tolerance, std::vector<bool> kept,
                         const Progress& progress) {
    assert(kept.size() == mesh.points.size());
    Hole hole;
    for (int edge = 0; edge < std::ssize(mesh.edges); ++edge) {
        if (edge % 65536 == 0)
            TALUS_TRY(progress.reach(edge / static_cast<double>(mesh.edges.size())));
        const int point = mesh.edges[edge].start;
        if (point == HalfEdgeMesh::kNone || kept[point]) continue;
        kept[point] = true;
        if (tolerance.pins(mesh.points[point]) || !findHole(mesh, edge, hole)) continue;
        for (int hub = 0; hub < hole.sides; ++hub) {
            if (!fanFits(heights, hole, hub, mesh.points[point], tolerance)) continue;
            fill(mesh, hole, hub);
            break;
        }
    }
    return {};
}

}  // namespace talus
