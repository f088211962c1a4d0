#include "talus/terrain/mesh/triangulation.hpp"

#include <map>

#include "talus/core/parallel.hpp"
#include "talus/terrain/mesh/mesh_steps.hpp"

namespace talus {
namespace {

/// Blocks are meshed apart, which shares the work between threads and keeps each in the cache. The
/// cuts along a side depend on its length alone.
std::vector<Window> blocksOf(Window window) {
    constexpr int kMostCells = 400;
    const glm::ivec2 cells = window.samples - 1;
    const glm::ivec2 count = (cells + kMostCells - 1) / kMostCells;
    std::vector<Window> blocks;
    for (int i = 0; i < count.x * count.y; ++i) {
        const glm::ivec2 at(i % count.x, i / count.x);
        const glm::ivec2 first = cells * at / count;
        blocks.push_back({window.first + first, cells * (at + 1) / count - first + 1});
    }
    return blocks;
}

/// Makes one mesh of blocks that have the same points along the edges that they share.
class Welder {
public:
    void add(const HalfEdgeMesh& block, Window window) {
        std::vector<int> points;
        points.reserve(block.points.size());
        for (const glm::ivec2 at : block.points) {
            const bool onEdge = at.x == window.first.x || at.y == window.first.y ||
                                at.x == window.last().x || at.y == window.last().y;
            const int fresh = static_cast<int>(mesh.points.size());
            points.push_back(onEdge ? shared_.try_emplace({at.x, at.y}, fresh).first->second
                                    : fresh);
            if (points.back() == fresh) mesh.points.push_back(at);
        }
        const int first = static_cast<int>(mesh.edges.size());
        for (int edge = 0; edge < std::ssize(block.edges); ++edge) {
            const auto [start, twin] = block.edges[edge];
            mesh.edges.push_back(
                {start == kNone ? kNone : points[start], twin == kNone ? kNone : first + twin});
            if (start != kNone && twin == kNone)
                link(first + edge, points[block.edges[HalfEdgeMesh::next(edge)].start]);
        }
    }

    /// False for the points on a seam and their neighbours.
    std::vector<bool> awayFromSeams() const {
        std::vector<bool> away(mesh.points.size(), true);
        for (const int edge : seams_) {
            for (const int side : {edge, HalfEdgeMesh::next(edge), HalfEdgeMesh::previous(edge)})
                away[mesh.edges[side].start] = false;
        }
        return away;
    }

    HalfEdgeMesh mesh;

private:
    static constexpr int kNone = HalfEdgeMesh::kNone;

    void link(int edge, int end) {
        const int start = mesh.edges[edge].start;
        const auto [other, alone] = open_.try_emplace(std::minmax(start, end), edge);
        if (alone) return;
        mesh.edges[edge].twin = other->second;
        mesh.edges[other->second].twin = edge;
        seams_.insert(seams_.end(), {edge, other->second});
    }

    std::map<std::pair<int, int>, int> shared_;  ///< The point at a column and row.
    std::map<std::pair<int, int>, int> open_;    ///< The first edge between two points.
    std::vector<int> seams_;
};

Result<HalfEdgeMesh> meshInBlocks(const Grid<float>& heights, Window window,
                                  const MeshTolerance& tolerance, const Progress& progress) {
    const std::vector<Window> blocks = blocksOf(window);
    const auto meshBlock = [&](Window block) -> Result<HalfEdgeMesh> {
        TALUS_ASSIGN(HalfEdgeMesh mesh,
                     insertGreedily(heights, block, window, tolerance, progress.aside()));
        TALUS_TRY(removeRedundant(mesh, heights, tolerance, std::vector<bool>(mesh.points.size()),
                                  progress.aside()));
        return mesh;
    };
    std::vector<Result<HalfEdgeMesh>> meshes(blocks.size());
    constexpr int kRowsEach = 2;  // for how often it reports
    TALUS_TRY(forEachRowOf(
        static_cast<int>(blocks.size()), progress.part(0, 0.9),
        [&](int i) { meshes[i] = meshBlock(blocks[i]); }, kRowsEach));
    std::size_t edges = 0;
    for (const Result<HalfEdgeMesh>& mesh : meshes) {
        if (!mesh) return tl::unexpected(mesh.error());
        edges += mesh->edges.size();
    }
    Welder welder;
    welder.mesh.edges.reserve(edges);
    for (std::size_t i = 0; i < blocks.size(); ++i)
        welder.add(*std::exchange(meshes[i], {}), blocks[i]);
    TALUS_TRY(removeRedundant(welder.mesh, heights, tolerance, welder.awayFromSeams(),
                              progress.part(0.9, 1)));
    return std::move(welder.mesh);
}

}  // namespace

Result<Triangulation> triangulate(const Grid<float>& heights, Window window,
                                  MeshTolerance tolerance, const Progress& progress) {
    assert(tolerance.borderMetres <= tolerance.metres);
    // Leaves room for rounding positions to floats, and stays above the rounding of the scan
    // itself.
    for (double* metres : {&tolerance.metres, &tolerance.borderMetres})
        *metres = std::max(*metres * 0.999, 1e-6);
    TALUS_ASSIGN(const HalfEdgeMesh mesh, meshInBlocks(heights, window, tolerance, progress));

    Triangulation result;
    result.points.reserve(mesh.points.size());
    result.triangles.reserve(mesh.triangleCount());
    std::vector<int> renumbered(mesh.points.size(), HalfEdgeMesh::kNone);
    const auto keep = [&](int edge) {
        int& number = renumbered[mesh.edges[edge].start];
        if (number == HalfEdgeMesh::kNone) {
            number = static_cast<int>(result.points.size());
            result.points.push_back(mesh.startOf(edge));
        }
        return number;
    };
    for (int edge = 0; edge < std::ssize(mesh.edges); edge += 3) {
        if (mesh.edges[edge].start == HalfEdgeMesh::kNone) continue;
        result.triangles.push_back({keep(edge), keep(edge + 1), keep(edge + 2)});
    }
    return result;
}

}  // namespace talus
