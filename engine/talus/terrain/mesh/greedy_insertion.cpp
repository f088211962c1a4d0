// Garland and Heckbert, "Fast Polygonal Approximation of Terrains and Height Fields", 1995.

#include <bit>
#include <optional>

#include "talus/terrain/mesh/mesh_steps.hpp"
#include "talus/terrain/mesh/triangle_scan.hpp"

namespace talus {
namespace {

using Edge = HalfEdgeMesh::Edge;

/// Douglas and Peucker's simplification of one edge of the window. Returns the positions along
/// `axis` that it keeps, in order.
std::vector<int> simplifyBorder(const Grid<float>& heights, glm::ivec2 start, int axis, int last,
                                Window whole, const MeshTolerance& tolerance) {
    const int line = start[1 - axis];
    const bool outer = line == whole.first[1 - axis] || line == whole.last()[1 - axis];
    const auto valueAt = [&](const auto& grid, int position) -> double {
        return axis == 0 ? grid(position, start.y) : grid(start.x, position);
    };
    const auto heightAt = [&](int position) { return valueAt(heights, position); };
    std::vector<int> kept{start[axis]};
    for (std::vector<int> ends{last}; !ends.empty();) {
        const int from = kept.back();
        const int to = ends.back();
        const double rise = (heightAt(to) - heightAt(from)) / (to - from);
        int worst = HalfEdgeMesh::kNone;
        // Slightly tighter, so that rounding never makes a border sample the worst of a triangle.
        double largest = (outer ? tolerance.borderMetres : tolerance.metres) * (1 - 1e-4);
        for (int i = from + 1; i < to; ++i) {
            const double error =
                std::abs(heightAt(from) + rise * (i - from) - heightAt(i)) *
                (tolerance.weights != nullptr ? valueAt(*tolerance.weights, i) : 1);
            if (error > largest) std::tie(worst, largest) = std::pair(i, error);
            if (tolerance.pins(axis == 0 ? glm::ivec2(i, line) : glm::ivec2(line, i)))
                std::tie(worst, largest) = std::pair(i, HUGE_VAL);
        }
        if (worst != HalfEdgeMesh::kNone) {
            ends.push_back(worst);
        } else {
            kept.push_back(to);
            ends.pop_back();
        }
    }
    return kept;
}

bool insideCircle(glm::ivec2 a, glm::ivec2 b, glm::ivec2 c, glm::ivec2 p) {
    // Exact in 64 bits for sides up to kMaxSide.
    const auto lifted = [&](glm::ivec2 q) {
        return std::int64_t{q.x - p.x} * (q.x - p.x) + std::int64_t{q.y - p.y} * (q.y - p.y);
    };
    return lifted(a) * doubleArea(p, b, c) + lifted(b) * doubleArea(p, c, a) +
               lifted(c) * doubleArea(p, a, b) >
           0;
}

/// Hands out triangles in nearly the order of their errors. Within a bucket the newest comes first,
/// which keeps the work in one place and in cache.
class ErrorQueue {
public:
    struct Entry {
        int triangle;
        int version;
        glm::ivec2 point;
    };

    void push(float error, Entry entry) {
        const int bucket = static_cast<int>(std::bit_cast<std::uint32_t>(error) >> kDroppedBits);
        buckets_[bucket].push_back(entry);
        top_ = std::max(top_, bucket);
    }

    std::optional<Entry> pop() {
        for (; top_ >= 0 && buckets_[top_].empty(); --top_) buckets_[top_].shrink_to_fit();
        if (top_ < 0) return std::nullopt;
        const Entry entry = buckets_[top_].back();
        buckets_[top_].pop_back();
        return entry;
    }

private:
    static constexpr int kDroppedBits = 20;  // leaves eight buckets for each doubling
    std::vector<std::vector<Entry>> buckets_{1 << (31 - kDroppedBits)};
    int top_ = -1;
};

class Inserter {
public:
    Inserter(const Grid<float>& heights, Window window, Window whole,
             const MeshTolerance& tolerance)
        : heights_(heights), window_(window), tolerance_(tolerance) {
        const glm::ivec2 first = window.first;
        const glm::ivec2 last = window.last();

        borders_ = {simplifyBorder(heights, first, 0, last.x, whole, tolerance),
                    simplifyBorder(heights, {first.x, last.y}, 0, last.x, whole, tolerance),
                    simplifyBorder(heights, first, 1, last.y, whole, tolerance),
                    simplifyBorder(heights, {last.x, first.y}, 1, last.y, whole, tolerance)};
        // Growing these would cost more than reserving what is not touched.
        const std::size_t likelyPoints = std::size_t{1} * window.samples.x * window.samples.y / 8;
        mesh_.points.reserve(likelyPoints);
        mesh_.edges.reserve(6 * likelyPoints);
        mesh_.points = {first, {first.x, last.y}, last, {last.x, first.y}};
        mesh_.edges.resize(6);
        replace(0, {0}, {1}, {2});
        replace(1, {2}, {3}, {0, 2});
    }

    Result<HalfEdgeMesh> run(const Progress& progress) {
        for (scanChanged(); const auto entry = queue_.pop(); scanChanged()) {
            if (entry->version != versions_[entry->triangle]) continue;
            insert(entry->triangle, entry->point);
            if (mesh_.points.size() % 4096 == 0) TALUS_TRY(progress.check());
        }
        return std::move(mesh_);
    }

private:
    void replace(int triangle, Edge a, Edge b, Edge c) {
        mesh_.set(triangle, a, b, c);
        if (triangle >= std::ssize(versions_)) versions_.resize(2 * triangle + 2);
        // An odd version marks a triangle that is waiting to be scanned.
        if (versions_[triangle] % 2 == 1) return;
        ++versions_[triangle];
        changed_.push_back(triangle);
    }

    /// A point that the simplified border has within this border edge.
    std::optional<glm::ivec2> borderPoint(int edge) const {
        glm::ivec2 from = mesh_.startOf(edge);
        const glm::ivec2 to = mesh_.startOf(HalfEdgeMesh::next(edge));
        const int axis = from.y == to.y ? 0 : 1;
        const auto& kept = borders_[2 * axis + (from[1 - axis] == window_.first[1 - axis] ? 0 : 1)];
        const auto low = std::ranges::upper_bound(kept, std::min(from[axis], to[axis]));
        const auto high = std::ranges::lower_bound(kept, std::max(from[axis], to[axis]));
        if (low >= high) return std::nullopt;
        from[axis] = low[(high - low) / 2];
        return from;
    }

    /// A pinned sample in or on a triangle, other than its corners.
    std::optional<glm::ivec2> pinnedPoint(glm::ivec2 a, glm::ivec2 b, glm::ivec2 c) const {
        std::optional<glm::ivec2> found;
        forEachSpan(a, b, c, [&](int row, int first, int last) {
            for (glm::ivec2 at(first, row); at.x <= last && !found; ++at.x) {
                if (tolerance_.pins(at) && at != a && at != b && at != c) found = at;
            }
            return !found;
        });
        return found;
    }

    void scanChanged() {
        for (const int triangle : changed_) {
            const int version = ++versions_[triangle];
            const int first = 3 * triangle;
            std::optional<glm::ivec2> due;
            for (int edge = first; edge < first + 3 && !due; ++edge) {
                if (mesh_.edges[edge].twin == HalfEdgeMesh::kNone) due = borderPoint(edge);
            }
            const glm::ivec2 a = mesh_.startOf(first);
            const glm::ivec2 b = mesh_.startOf(first + 1);
            const glm::ivec2 c = mesh_.startOf(first + 2);
            const WorstSample worst = worstSample(heights_, tolerance_.weights, a, b, c);
            if (!due && worst.error <= tolerance_.metres && tolerance_.pinned != nullptr)
                due = pinnedPoint(a, b, c);
            if (worst.error > tolerance_.metres || due) {
                queue_.push(static_cast<float>(worst.error),
                            {triangle, version, due.value_or(worst.at)});
            }
        }
        changed_.clear();
    }

    /// Replaces the triangles around `point` with a fan, then restores the Delaunay property.
    void insert(int triangle, glm::ivec2 point) {
        const int centre = static_cast<int>(mesh_.points.size());
        mesh_.points.push_back(point);
        int split = HalfEdgeMesh::kNone;
        for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
            if (doubleArea(mesh_.startOf(edge), mesh_.startOf(HalfEdgeMesh::next(edge)), point) ==
                0)
                split = edge;
        }
        const int twin =
            split == HalfEdgeMesh::kNone ? HalfEdgeMesh::kNone : mesh_.edges[split].twin;
        const bool closed = split == HalfEdgeMesh::kNone || twin != HalfEdgeMesh::kNone;

        std::array<Edge, 4> rim{};
        int count = 0;
        if (split == HalfEdgeMesh::kNone) {
            for (; count < 3; ++count) rim[count] = mesh_.edges[3 * triangle + count];
        }
        for (const int side : {split, twin}) {
            if (side == HalfEdgeMesh::kNone) continue;
            rim[count++] = mesh_.edges[HalfEdgeMesh::next(side)];
            rim[count++] = mesh_.edges[HalfEdgeMesh::previous(side)];
        }
        const int end = closed ? rim[0].start : mesh_.edges[split].start;

        std::array<int, 4> fan{triangle};
        for (int i = 1; i < count; ++i)
            fan[i] = i == 1 && twin != HalfEdgeMesh::kNone ? twin / 3 : mesh_.addTriangle();
        for (int i = 0; i < count; ++i) {
            const bool last = i + 1 == count;
            replace(fan[i], rim[i],
                    {last ? end : rim[i + 1].start,
                     last && closed ? 3 * fan[0] + 2 : HalfEdgeMesh::kNone},
                    {centre, i > 0 ? 3 * fan[i - 1] + 1 : HalfEdgeMesh::kNone});
        }
        unchecked_.assign(fan.begin(), fan.begin() + count);
        legalise();
    }

    /// Every unchecked triangle has the new point last, so its first edge is the one to test.
    void legalise() {
        while (!unchecked_.empty()) {
            const int near = unchecked_.back();
            unchecked_.pop_back();
            const int edge = 3 * near;
            const int twin = mesh_.edges[edge].twin;
            if (twin == HalfEdgeMesh::kNone ||
                !insideCircle(mesh_.startOf(edge), mesh_.startOf(edge + 1), mesh_.startOf(edge + 2),
                              mesh_.startOf(HalfEdgeMesh::previous(twin)))) {
                continue;
            }
            const Edge toCentre = mesh_.edges[edge + 1];
            const Edge fromCentre = mesh_.edges[edge + 2];
            const Edge toApex = mesh_.edges[HalfEdgeMesh::next(twin)];
            const Edge fromApex = mesh_.edges[HalfEdgeMesh::previous(twin)];
            replace(near, toApex, {fromApex.start}, fromCentre);
            replace(twin / 3, fromApex, toCentre, {fromCentre.start, edge + 1});
            unchecked_.push_back(near);
            unchecked_.push_back(twin / 3);
        }
    }

    const Grid<float>& heights_;
    Window window_;
    const MeshTolerance& tolerance_;
    std::array<std::vector<int>, 4> borders_;  ///< North, south, west and east.
    HalfEdgeMesh mesh_;
    ErrorQueue queue_;
    std::vector<int> versions_;
    std::vector<int> changed_;
    std::vector<int> unchecked_;
};

}  // namespace

Result<HalfEdgeMesh> insertGreedily(const Grid<float>& heights, Window window, Window whole,
                                    const MeshTolerance& tolerance, const Progress& progress) {
    return Inserter(heights, window, whole, tolerance).run(progress);
}

}  // namespace talus
