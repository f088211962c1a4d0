// An anisotropic shortest path, after Galin and others, "Procedural Generation of Roads", 2010: A*
// on a coarse lattice, with moves in 48 directions. On a steep slope only the moves nearly along it
// are cheap, and switchbacks follow from that.

#include "talus/terrain/paths/route.hpp"

#include <numeric>

#include "talus/core/shared_counts.hpp"
#include "talus/core/wide_vectors.hpp"
#include "talus/terrain/paths/indexed_heap.hpp"

namespace talus {
namespace {

constexpr int kLongestMove = 4;

constexpr int kMoves = 48;

/// Each list is by move, so that the moves from a point are costed a vector at a time.
struct Moves {
    Moves() {
        int i = 0;
        for (int y = -kLongestMove; y <= kLongestMove; ++y) {
            for (int x = -kLongestMove; x <= kLongestMove; ++x) {
                if (std::gcd(x, y) != 1) continue;
                by[i] = {x, y};
                cells[i++] = glm::length(glm::vec2(x, y));
            }
        }
        for (int before = 0; before < kMoves; ++before) {
            for (int next = 0; next < kMoves; ++next)
                turns[before][next] = (1 - glm::dot(glm::normalize(glm::vec2(by[before])),
                                                    glm::normalize(glm::vec2(by[next])))) /
                                      2;
        }
    }

    std::array<glm::ivec2, kMoves> by{};
    std::array<float, kMoves> cells{};
    /// After each move, and after none: 0 for straight on, and 1 for turning back.
    std::array<std::array<float, kMoves>, kMoves + 1> turns{};
};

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
        for (int i = 0; i < kMoves; ++i) {
            for (int quarter = 0; quarter < 4; ++quarter) {
                const glm::ivec2 way = (quarter + 1) * moves_.by[i] >> 1;
                toQuarters_[quarter][i] = way.y * heights_.columns() + way.x;
            }
            toEnds_[i] = moves_.by[i].y * samples.x + moves_.by[i].x;
        }
    }

    Polyline run() {
        const glm::ivec2 start = nearest(from_);
        const glm::ivec2 goal = nearest(to_);
        IndexedHeap open(costs_.size());
        const auto offer = [&](glm::ivec2 at, float cost) {
            costs_(at.x, at.y) = cost;
            // Floats that are not negative order as their bits do.
            const float estimate = cost + glm::length(glm::vec2(goal - at));
            open.lower(at.x * costs_.rows() + at.y,
                       std::uint64_t{std::bit_cast<std::uint32_t>(estimate)} << 32 |
                           std::bit_cast<std::uint32_t>(cost));
        };
        for (offer(start, 0); !open.empty();) {
            const int item = open.pop();
            const glm::ivec2 at(item / costs_.rows(), item % costs_.rows());
            if (at == goal) break;
            std::array<float, kMoves> totals{};
            std::uint64_t better = 0;
            withWideVectors([&] { better = tryMoves(at, totals); });
            for (; better != 0; better &= better - 1) {
                const int i = std::countr_zero(better);
                const glm::ivec2 next = at + moves_.by[i];
                arrivals_(next.x, next.y) = static_cast<std::uint8_t>(i);
                offer(next, totals[i]);
            }
        }
        Polyline points{to_};
        for (glm::ivec2 at = goal; arrivals_(at.x, at.y) != kStart;) {
            at -= moves_.by[arrivals_(at.x, at.y)];
            if (at != start) points.push_back(corner_ + glm::dvec2(at) * cell_);
        }
        points.push_back(from_);
        std::ranges::reverse(points);
        return points;
    }

private:
    static constexpr std::uint8_t kStart = kMoves;

    glm::ivec2 nearest(glm::dvec2 world) const {
        return glm::clamp((world - corner_) / cell_ + 0.5, glm::dvec2(0),
                          glm::dvec2(costs_.columns() - 1, costs_.rows() - 1));
    }

    /// Gives the cost from the start through each move, in cells of level, dry road. Returns a bit
    /// for each that is the best way yet to its end.
    std::uint64_t tryMoves(glm::ivec2 at, std::array<float, kMoves>& totals) const {
        constexpr float kTooSteep = 60;
        constexpr float kMetresCutForDoubleCost = 4;
        constexpr float kHairpin = 14;
        const float* height = &heights_(2 * at.x, 2 * at.y);
        const float* toll = &tolls_(2 * at.x, 2 * at.y);
        const float* cost = &costs_(at.x, at.y);
        const auto& turns = moves_.turns[arrivals_(at.x, at.y)];
        std::array<float, kMoves> rises{};
        std::array<float, kMoves> halfway{};
        std::array<float, kMoves> tolls{};
        std::array<float, kMoves> known{};  // which stays 0 for a move off the lattice
        const glm::ivec2 size(costs_.columns(), costs_.rows());
        const bool inner =
            at == glm::clamp(at, glm::ivec2(kLongestMove), size - 1 - kLongestMove) &&
            std::min(size.x, size.y) > 2 * kLongestMove;
        for (int i = 0; i < kMoves; ++i) {
            if (const glm::ivec2 next = at + moves_.by[i];
                !inner && next != glm::clamp(next, glm::ivec2(0), size - 1))
                continue;
            rises[i] = height[toQuarters_[3][i]] - *height;
            halfway[i] = height[toQuarters_[1][i]] - *height;
            for (const auto& toQuarter : toQuarters_) tolls[i] += toll[toQuarter[i]];
            known[i] = cost[toEnds_[i]];
        }
        const float before = *cost;
        const auto cell = static_cast<float>(cell_);
        std::uint64_t better = 0;
        for (int i = 0; i < kMoves; ++i) {
            const float grade = std::abs(rises[i]) / (moves_.cells[i] * cell * maxGrade_);
            const float earthworks = std::abs(halfway[i] - rises[i] / 2) / kMetresCutForDoubleCost;
            totals[i] = before + (moves_.cells[i] * (1 + 0.5F * grade * grade +
                                                     kTooSteep * std::max(grade - 1, 0.0F) +
                                                     earthworks * earthworks + tolls[i] / 4) +
                                  kHairpin * turns[i]);
        }
        for (int i = 0; i < kMoves; ++i)
            better |= std::uint64_t{totals[i] < known[i] ? 1U : 0U} << i;
        return better;
    }

    const Moves moves_;
    /// From a point to each quarter of each move in `heights_`, and to its end in `costs_`.
    std::array<std::array<int, kMoves>, 4> toQuarters_{};
    std::array<int, kMoves> toEnds_{};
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
