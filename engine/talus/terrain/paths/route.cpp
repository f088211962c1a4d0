// An anisotropic shortest path, after Galin and others, "Procedural Generation of Roads", 2010: A*
// on a coarse lattice, with moves in 48 directions. On a steep slope only the moves nearly along it
// are cheap, and switchbacks follow from that.

#include "talus/terrain/paths/route.hpp"

#include <numeric>
#include <queue>

#include "talus/core/parallel.hpp"
#include "talus/core/shared_counts.hpp"

namespace talus {
namespace {

constexpr int kLongestMove = 4;

struct Move {
    glm::ivec2 by;
    glm::vec2 way;
    float cells;
};

std::vector<Move> allMoves() {
    std::vector<Move> moves;
    for (int y = -kLongestMove; y <= kLongestMove; ++y) {
        for (int x = -kLongestMove; x <= kLongestMove; ++x) {
            if (std::gcd(x, y) == 1)
                moves.push_back(
                    {{x, y}, glm::normalize(glm::vec2(x, y)), glm::length(glm::vec2(x, y))});
        }
    }
    return moves;
}

/// The search between two stops, on a lattice over them and their surroundings.
class Search {
public:
    Search(const Country& country, glm::dvec2 from, glm::dvec2 to, double maxGrade, double width,
           int side)
        : from_(from), to_(to), maxGrade_(static_cast<float>(maxGrade)) {
        const Heightfield& land = country.land;
        // A long climb needs room to wind in.
        const double climb = std::abs(land.heightAt(from) - land.heightAt(to)) / maxGrade;
        const double margin = 0.5 * glm::distance(from, to) + 0.15 * climb + 20 * width;
        corner_ = glm::max(glm::min(from, to) - margin, land.centre - land.size / 2.0);
        const glm::dvec2 size =
            glm::min(glm::max(from, to) + margin, land.centre + land.size / 2.0) - corner_;
        cell_ = std::max(std::max(size.x, size.y) / side,
                         std::max(2.5 * width, double{land.meanCell()}));
        const glm::ivec2 samples = glm::ivec2(size / cell_) + 1;
        // Heights at twice the resolution, so that the middle of each move has one.
        heights_ = Grid<float>(2 * samples.x - 1, 2 * samples.y - 1);
        tolls_ = Grid<float>(heights_.columns(), heights_.rows());
        forEachSample(heights_, [&](int column, int row) {
            const glm::dvec2 at = corner_ + glm::dvec2(column, row) * cell_ / 2.0;
            const auto ground = static_cast<float>(land.heightAt(at));
            const float level = country.waterNear(at);
            const glm::ivec2 sample = land.nearestSample(at);
            const glm::vec2 slope = land.gradient(sample.x, sample.y);
            heights_(column, row) = std::max(ground, level);
            // Along the edge of the map a road would be of no use. A stream can pass between these
            // points, so its banks carry the toll for crossing it.
            const glm::dvec2 out = glm::abs(at - land.centre) / land.size;
            const auto edge =
                static_cast<float>(glm::smoothstep(0.42, 0.5, std::max(out.x, out.y)));
            const float wading = level > kDry ? 10 + 6 * std::clamp(level - ground, 0.0F, 10.0F)
                                 : country.isBank(at, 0.5 * cell_) ? 10
                                                                   : 0;
            tolls_(column, row) = 2 * edge + 2 * glm::dot(slope, slope) + wading;
        });
        costs_ = Grid<float>(samples.x, samples.y, INFINITY);
        arrivals_ = Grid<std::uint8_t>(samples.x, samples.y, kStart);
    }

    Polyline run() {
        const glm::ivec2 start = nearest(from_);
        const glm::ivec2 goal = nearest(to_);
        using Entry = std::tuple<float, float, int, int>;  // estimate, cost, column, row
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
        costs_(start.x, start.y) = 0;
        for (open.emplace(0, 0, start.x, start.y); !open.empty();) {
            const auto [estimate, cost, column, row] = open.top();
            open.pop();
            const glm::ivec2 at(column, row);
            if (at == goal) break;
            if (cost > costs_(column, row)) continue;
            for (std::size_t i = 0; i < moves_.size(); ++i) {
                const glm::ivec2 next = at + moves_[i].by;
                if (next.x < 0 || next.y < 0 || next.x >= costs_.columns() ||
                    next.y >= costs_.rows() || cost + moves_[i].cells >= costs_(next.x, next.y))
                    continue;
                const float total = cost + costOf(at, moves_[i]);
                if (total >= costs_(next.x, next.y)) continue;
                costs_(next.x, next.y) = total;
                arrivals_(next.x, next.y) = static_cast<std::uint8_t>(i);
                open.emplace(total + glm::length(glm::vec2(goal - next)), total, next.x, next.y);
            }
        }
        Polyline points{to_};
        for (glm::ivec2 at = goal; arrivals_(at.x, at.y) != kStart;) {
            at -= moves_[arrivals_(at.x, at.y)].by;
            if (at != start) points.push_back(corner_ + glm::dvec2(at) * cell_);
        }
        points.push_back(from_);
        std::ranges::reverse(points);
        return points;
    }

private:
    static constexpr std::uint8_t kStart = 255;

    glm::ivec2 nearest(glm::dvec2 world) const {
        return glm::clamp((world - corner_) / cell_ + 0.5, glm::dvec2(0),
                          glm::dvec2(costs_.columns() - 1, costs_.rows() - 1));
    }

    /// In cells of level, dry road.
    float costOf(glm::ivec2 at, const Move& move) const {
        constexpr float kTooSteep = 60;
        constexpr float kMetresCutForDoubleCost = 4;
        constexpr float kHairpin = 14;
        const glm::ivec2 from = 2 * at;
        const glm::ivec2 middle = from + move.by;
        const glm::ivec2 to = middle + move.by;
        const float rise = heights_(to.x, to.y) - heights_(from.x, from.y);
        const float grade = std::abs(rise) / (move.cells * static_cast<float>(cell_) * maxGrade_);
        float earthworks = 0;
        float toll = 0;
        for (const int quarter : {1, 2, 3, 4}) {
            const glm::ivec2 on = (2 * from + quarter * move.by) / 2;
            if (quarter == 2)
                earthworks = std::abs(heights_(on.x, on.y) - heights_(from.x, from.y) - rise / 2) /
                             kMetresCutForDoubleCost;
            toll += tolls_(on.x, on.y) / 4;
        }
        const std::uint8_t before = arrivals_(at.x, at.y);
        const float turn = before == kStart ? 0 : (1 - glm::dot(moves_[before].way, move.way)) / 2;
        return move.cells * (1 + 0.5F * grade * grade + kTooSteep * std::max(grade - 1, 0.0F) +
                             earthworks * earthworks + toll) +
               kHairpin * turn;
    }

    const std::vector<Move> moves_ = allMoves();
    glm::dvec2 from_;
    glm::dvec2 to_;
    float maxGrade_;
    glm::dvec2 corner_{};
    double cell_ = 0;
    Grid<float> heights_;
    Grid<float> tolls_;
    Grid<float> costs_;
    Grid<std::uint8_t> arrivals_;  ///< The move that reached each point.
};

}  // namespace

bool Country::isBank(glm::dvec2 world, double metres) const {
    const glm::ivec2 at = land.nearestSample(world);
    return water != nullptr &&
           water->cellsToShore(at) * land.meanCell() <
               std::min<double>(metres, 0.99 * glsl::kShoreCells * land.meanCell());
}

float Country::waterNear(glm::dvec2 world) const {
    const glm::ivec2 at = land.nearestSample(world);
    return std::max(water != nullptr ? water->level(at.x, at.y) : kDry,
                    land.metres(at.x, at.y) < seaLevel ? seaLevel : kDry);
}

Polyline findRoute(const Country& country, const Polyline& stops, double maxGrade, double width) {
    // Rounding its bends will shorten the way, and so steepen it.
    constexpr double kReserve = 0.84;
    const Heightfield& land = country.land;
    // A preview searches a coarser lattice, and many stops share the work of one search.
    const double fineness = std::min(land.metres.columns() / 3.5, 260.0) /
                            std::sqrt(static_cast<double>(stops.size() - 1));
    const auto onMap = [&](glm::dvec2 at) {
        return glm::clamp(at, land.centre - land.size / 2.0, land.centre + land.size / 2.0);
    };
    Polyline route;
    for (std::size_t i = 1; i < stops.size(); ++i) {
        const Polyline leg =
            Search(country, onMap(stops[i - 1]), onMap(stops[i]), kReserve * maxGrade, width,
                   std::max(static_cast<int>(fineness), 16))
                .run();
        route.insert(route.end(), leg.begin() + (route.empty() ? 0 : 1), leg.end());
    }
    return route;
}

Polyline crossingOf(const Country& country) {
    constexpr int kStepsAlongASide = 48;
    const Heightfield& land = country.land;
    const auto lowestOnEdge = [&](const auto& allowed) {
        std::pair<double, glm::dvec2> best(INFINITY, land.centre);
        for (int step = 0; step < 4 * kStepsAlongASide; ++step) {
            const auto [side, index] = std::div(step, kStepsAlongASide);
            const glm::dvec2 share((index + 0.5) / kStepsAlongASide - 0.5, side % 2 - 0.5);
            glm::dvec2 at =
                land.centre + land.size * (side < 2 ? share : glm::dvec2(share.y, share.x));
            for (int ashore = 0; ashore < kStepsAlongASide && land.heightAt(at) < country.seaLevel;
                 ++ashore)
                at = glm::mix(at, land.centre, 0.03);
            if (land.heightAt(at) < best.first && country.waterNear(at) == kDry && allowed(at))
                best = {land.heightAt(at), at};
        }
        return best.second;
    };
    const glm::dvec2 start = lowestOnEdge([](glm::dvec2) { return true; });
    const double across = std::min(1.8 * glm::length((start - land.centre) / land.size), 0.9);
    return {start, lowestOnEdge([&](glm::dvec2 at) {
                return glm::length((at - start) / land.size) > across;
            })};
}

}  // namespace talus
