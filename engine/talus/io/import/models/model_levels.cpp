#include "talus/io/import/models/model_levels.hpp"

#include <meshoptimizer.h>
#include <glm/glm.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

#include "talus/io/import/models/model_layout.hpp"

namespace talus::model_import {
namespace {

using Indices = std::vector<std::uint32_t>;
using Triangle = std::array<glm::vec3, 3>;

float distanceToTriangle(glm::vec3 point, const Triangle& triangle) {
    const glm::vec3 normal = glm::cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
    bool above = glm::length(normal) > 0;
    float nearest = INFINITY;
    for (int i = 0; i < 3; ++i) {
        const glm::vec3 edge = triangle[(i + 1) % 3] - triangle[i];
        const glm::vec3 offset = point - triangle[i];
        const float along = glm::dot(offset, edge) / std::max(glm::dot(edge, edge), 1e-30F);
        nearest = std::min(nearest, glm::distance(offset, std::clamp(along, 0.0F, 1.0F) * edge));
        above &= glm::dot(glm::cross(edge, offset), normal) >= 0;
    }
    return above ? std::abs(glm::dot(point - triangle[0], glm::normalize(normal))) : nearest;
}

/// A bounding volume hierarchy with median splits. Node n has the children 2n and 2n + 1.
class TriangleTree {
public:
    explicit TriangleTree(std::vector<Triangle> triangles) : triangles_(std::move(triangles)) {
        build(1, triangles_);
    }

    /// The distance to the nearest triangle, or `enough` if that is more. In a tangle of triangles
    /// the search gives up, and returns an upper bound.
    float distanceAtLeast(glm::vec3 point, float enough) const {
        Search search{point, enough};
        descend(1, triangles_, search);
        return std::max(search.nearest, enough);
    }

private:
    static constexpr std::size_t kLeafSize = 4;

    struct Search {
        glm::vec3 point;
        float enough;
        float nearest = INFINITY;
        int leavesLeft = 256;
    };

    void build(std::size_t node, std::span<Triangle> triangles) {
        Bounds box;
        for (const Triangle& triangle : triangles) {
            for (const glm::vec3 corner : triangle) box.add(corner);
        }
        boxes_.resize(std::max(boxes_.size(), node + 1));
        boxes_[node] = box;
        if (triangles.size() <= kLeafSize) return;
        const glm::vec3 size = box.size();
        const int axis = size.x > std::max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
        const std::size_t half = triangles.size() / 2;
        std::ranges::nth_element(triangles, triangles.begin() + half, {}, [&](const Triangle& t) {
            return t[0][axis] + t[1][axis] + t[2][axis];
        });
        build(2 * node, triangles.first(half));
        build(2 * node + 1, triangles.subspan(half));
    }

    float distanceToBox(std::size_t node, glm::vec3 point) const {
        return glm::distance(point, glm::clamp(point, boxes_[node].low, boxes_[node].high));
    }

    void descend(std::size_t node, std::span<const Triangle> triangles, Search& search) const {
        if (search.nearest <= search.enough || search.leavesLeft == 0 ||
            distanceToBox(node, search.point) >= search.nearest)
            return;
        if (triangles.size() <= kLeafSize) {
            --search.leavesLeft;
            for (const Triangle& triangle : triangles)
                search.nearest =
                    std::min(search.nearest, distanceToTriangle(search.point, triangle));
            return;
        }
        const std::array halves{triangles.first(triangles.size() / 2),
                                triangles.subspan(triangles.size() / 2)};
        const std::size_t nearer =
            distanceToBox(2 * node + 1, search.point) < distanceToBox(2 * node, search.point) ? 1
                                                                                              : 0;
        for (const std::size_t side : {nearer, 1 - nearer})
            descend(2 * node + side, halves[side], search);
    }

    std::vector<Triangle> triangles_;
    std::vector<Bounds> boxes_;
};

/// The triangles of one material. Its vertices are welded across creases, which would otherwise
/// stop the simplifier, but not across seams of the picture or the colour.
class WeldedMesh {
public:
    WeldedMesh(const Model& model, std::size_t first, std::size_t count)
        : vertices_(&model.vertices[first], count),
          first_(first),
          isFoliage_(model.isLeaf(vertices_[0])),
          indices_(count),
          corners_(count) {
        const std::array<meshopt_Stream, 3> streams{
            {{&vertices_[0].position, sizeof(glm::vec3), sizeof(Model::Vertex)},
             {&vertices_[0].texture, sizeof(glm::vec3), sizeof(Model::Vertex)},
             {&vertices_[0].color, sizeof(glm::vec4), sizeof(Model::Vertex)}}};
        positions_.resize(meshopt_generateVertexRemapMulti(indices_.data(), nullptr, count, count,
                                                           streams.data(), streams.size()));
        firstTwin_.assign(positions_.size(), kNoTwin);
        nextTwin_.resize(count);
        for (std::uint32_t i = 0; i < count; ++i) {
            positions_[indices_[i]] = vertices_[i].position;
            nextTwin_[i] = std::exchange(firstTwin_[indices_[i]], i);
        }
        std::iota(corners_.begin(), corners_.end(), static_cast<std::uint32_t>(first));
    }

    /// Indices into the model's vertices.
    const Indices& corners() const { return corners_; }
    float error() const { return error_; }

    void simplify() {
        constexpr float kLargestStep = 0.03F;  // as a share of the extent of the mesh
        constexpr double kLeastProgress = 0.95;
        if (exhausted_) return;
        Indices fewer(indices_.size());
        fewer.resize(meshopt_simplify(fewer.data(), indices_.data(), indices_.size(),
                                      &positions_[0].x, positions_.size(), sizeof(glm::vec3),
                                      indices_.size() / 9 * 3, kLargestStep,
                                      isFoliage_ ? meshopt_SimplifyLockBorder : 0, nullptr));
        exhausted_ = fewer.empty() || fewer.size() > kLeastProgress * indices_.size();
        if (exhausted_) return;
        indices_ = std::move(fewer);

        std::vector<Triangle> triangles;
        corners_.clear();
        for (std::size_t i = 0; i < indices_.size(); i += 3) {
            const Triangle& t = triangles.emplace_back(Triangle{
                positions_[indices_[i]], positions_[indices_[i + 1]], positions_[indices_[i + 2]]});
            for (std::size_t corner = i; corner < i + 3; ++corner)
                corners_.push_back(
                    twinFacing(indices_[corner], glm::cross(t[1] - t[0], t[2] - t[0])));
        }
        // The simplifier's own error is an average over planes, and misses parts that vanish.
        const TriangleTree tree(std::move(triangles));
        for (const glm::vec3 position : positions_) error_ = tree.distanceAtLeast(position, error_);
    }

private:
    static constexpr std::uint32_t kNoTwin = UINT32_MAX;

    /// Of the model's vertices that were welded into one, that whose normal suits a face best.
    std::uint32_t twinFacing(std::uint32_t welded, glm::vec3 normal) const {
        constexpr int kMostTried = 32;
        std::uint32_t best = firstTwin_[welded];
        std::uint32_t twin = best;
        for (int tried = 0; twin != kNoTwin && tried < kMostTried;
             twin = nextTwin_[twin], ++tried) {
            if (glm::dot(vertices_[twin].normal - vertices_[best].normal, normal) > 0) best = twin;
        }
        return static_cast<std::uint32_t>(first_ + best);
    }

    std::span<const Model::Vertex> vertices_;
    std::size_t first_;
    bool isFoliage_;
    std::vector<glm::vec3> positions_;
    Indices indices_;  ///< Into `positions_`.
    Indices corners_;
    Indices firstTwin_;
    Indices nextTwin_;
    float error_ = 0;
    bool exhausted_ = false;
};

}  // namespace

std::vector<Model::Level> simplifyModel(const Model& model) {
    constexpr std::size_t kFewestToSimplify = std::size_t{3} * 96;  // corners
    constexpr double kMostKept = 0.8;  // a level that saves less is not worth having
    constexpr int kMaxLevels = 8;
    std::vector<WeldedMesh> meshes;
    for (std::size_t first = 0, end = 0; first < model.vertices.size(); first = end) {
        while (end < model.vertices.size() &&
               model.vertices[end].texture.z == model.vertices[first].texture.z)
            end += 3;
        meshes.emplace_back(model, first, end - first);
    }
    std::vector<Model::Level> levels;
    std::size_t corners = model.vertices.size();
    for (int step = 0; step < kMaxLevels && corners >= kFewestToSimplify; ++step) {
        Model::Level level;
        for (WeldedMesh& mesh : meshes) {
            mesh.simplify();
            level.corners.insert(level.corners.end(), mesh.corners().begin(), mesh.corners().end());
            level.error = std::max(level.error, mesh.error());
        }
        if (level.corners.size() > kMostKept * corners) continue;
        corners = level.corners.size();
        levels.push_back(std::move(level));
    }
    return levels;
}

}  // namespace talus::model_import
