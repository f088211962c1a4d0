// The stations form a graph, whose edges say how far two heights may differ. Profiles that keep to
// those edges still do when they are averaged, or when the higher or the lower of two is taken.

#include "talus/terrain/paths/grading.hpp"

#include <deque>
#include <numeric>

#include "talus/terrain/paths/junctions.hpp"

namespace talus {
namespace {

/// A height for each station of each road that is being graded.
using Profile = std::vector<std::vector<float>>;

constexpr float kUnbounded = 1e30F;

/// An edge between two roads.
struct Tie {
    int station = 0;
    StationIndex other;
    float rise = 0;
};

struct StationGraph {
    Profile rises;  ///< From each station to the next.
    std::vector<std::vector<Tie>> ties;

    /// The highest profile that is nowhere above `levels`; with a `sign` of -1, the lowest that is
    /// nowhere below them. Every edge is taken `slack` times.
    Profile envelope(Profile levels, float sign, float slack = 1) const {
        constexpr float kNegligibleMetres = 1e-3F;
        std::deque<int> open(levels.size());
        std::iota(open.begin(), open.end(), 0);
        std::vector<bool> isOpen(levels.size(), true);
        for (; !open.empty(); open.pop_front()) {
            const int road = open.front();
            isOpen[road] = false;
            limitRises(levels[road], rises[road], sign, slack);
            for (const Tie& tie : ties[road]) {
                float& level = levels[tie.other.road][tie.other.station];
                const float bound = levels[road][tie.station] + sign * slack * tie.rise;
                if (sign * level <= sign * bound + kNegligibleMetres) continue;
                level = bound;
                if (!isOpen[tie.other.road]) open.push_back(tie.other.road);
                isOpen[tie.other.road] = true;
            }
        }
        return levels;
    }
};

/// What earlier roads and sites allow each station.
struct Bounds {
    Profile lowest;
    Profile highest;

    void hold(StationIndex index, float level, float leeway) {
        float& low = lowest[index.road][index.station];
        float& high = highest[index.road][index.station];
        low = std::max(low, level - leeway);
        high = std::min(high, level + leeway);
    }
};

template <class LevelAt>
Profile profileOf(std::span<const Road> roads, LevelAt levelAt) {
    Profile profile;
    for (const Road& road : roads) {
        std::ranges::transform(road.course, std::back_inserter(profile.emplace_back()), levelAt);
    }
    return profile;
}

/// Where it would lie if it could be of any steepness. A bridge or a tunnel runs straight.
void followGround(const Country& country, Road& road) {
    Course& course = road.course;
    for (Station& station : course)
        station.level = static_cast<float>(country.land.heightAt(station.at));
    if (road.kind == RoadKind::Trail) return;
    for (Station& station : course)
        station.level = std::max(station.level, country.driestAt(station.at));
    constexpr double kSmoothedMetres = 14;
    constexpr double kMostPasses = 24;
    const double step = lengthOf(course) / static_cast<double>(course.size() - 1);
    smoothAlong(
        course, &Station::level,
        static_cast<int>(std::min(2 * std::pow(kSmoothedMetres / step, 2) + 1, kMostPasses)));
    for (std::size_t i = 1; road.isSpan() && i + 1 < course.size(); ++i)
        course[i].level = glm::mix(course.front().level, course.back().level,
                                   static_cast<float>(i) / static_cast<float>(course.size() - 1));
}

void holdToSites(std::span<const Road> earlier, std::span<const Road> added, float margin,
                 Bounds& bounds) {
    for (const Road& site : earlier) {
        if (site.kind != RoadKind::Site) continue;
        const Polyline outline = placesOf(site.course);
        const auto [low, high] = boundsOf(outline);
        for (int road = 0; road < std::ssize(added); ++road) {
            for (int i = 0;
                 added[road].kind == RoadKind::Road && i < std::ssize(added[road].course); ++i) {
                const glm::dvec2 at = added[road].course[i].at;
                if (glm::distance(at, glm::clamp(at, low, high)) <= margin &&
                    distanceToPath(outline, true, at) <= margin)
                    bounds.hold({road, i}, site.course[0].level, 0);
            }
        }
    }
}

/// Ties the added roads to each other, and bounds them by the earlier ones.
void join(std::span<const Road> roads, int first, float grade, StationGraph& graph,
          Bounds& bounds) {
    // The stations of a junction are up to a step apart, so its platform is nearly level.
    constexpr float kPlatformGrade = 0.01F;
    for (Contact contact : findContacts(roads, first)) {
        const float rise = contact.isJunction ? 0 : grade * contact.metres;
        const int road = contact.own.road - first;
        const Course& course = roads[contact.own.road].course;
        for (const int segment : {contact.own.station - 1, contact.own.station}) {
            if (!contact.isJunction || segment < 0 || segment + 1 >= std::ssize(course)) continue;
            float& allowed = graph.rises[road][segment];
            allowed = std::min(
                allowed, kPlatformGrade *
                             glm::distance(glm::vec2(course[segment].at - course[segment + 1].at),
                                           glm::vec2(0)));
        }
        if (contact.other.road < first) {
            const Course& met = roads[contact.other.road].course;
            bounds.hold({road, contact.own.station},
                        levelNear(met, contact.other.station, course[contact.own.station].at),
                        rise);
            continue;
        }
        contact.other.road -= first;
        graph.ties[road].push_back({contact.own.station, contact.other, rise});
        graph.ties[contact.other.road].push_back(
            {contact.other.station, {road, contact.own.station}, rise});
    }
}

/// A road that ends by itself does so on the ground, as far as its grade allows.
Bounds holdFreeEnds(const StationGraph& graph, const Profile& ground, Bounds ends) {
    for (int road = 0; road < std::ssize(ground); ++road) {
        for (const int end : {0, static_cast<int>(ground[road].size()) - 1}) {
            const bool bounded = ends.highest[road][end] < kUnbounded;
            if (!bounded && std::ranges::count(graph.ties[road], end, &Tie::station) == 0)
                ends.hold({road, end}, ground[road][end], 0);
        }
    }
    return {graph.envelope(std::move(ends.lowest), -1), graph.envelope(std::move(ends.highest), 1)};
}

/// The station whose bounds cross the furthest, if any do.
std::optional<StationIndex> worstConflict(const Bounds& bounds) {
    float worst = 0.05F;  // metres
    std::optional<StationIndex> found;
    for (int road = 0; road < std::ssize(bounds.lowest); ++road) {
        for (int i = 0; i < std::ssize(bounds.lowest[road]); ++i) {
            if (const float gap = bounds.lowest[road][i] - bounds.highest[road][i]; gap > worst) {
                worst = gap;
                found = {road, i};
            }
        }
    }
    return found;
}

}  // namespace

std::optional<glm::dvec2> gradeNetwork(const Country& country, std::span<Road> roads, int first,
                                       const GradingOptions& options) {
    const std::span<Road> added = roads.subspan(first);
    const float cell = country.land.meanCell();
    const auto grade = static_cast<float>(options.maxGrade / 100);
    StationGraph graph{{}, std::vector<std::vector<Tie>>(added.size())};
    for (Road& road : added) {
        followGround(country, road);
        graph.rises.push_back(allowedRises(road.course, grade,
                                           benchOf(road.course[0].width, options.shoulder, cell)));
    }
    Bounds held{profileOf(added, [](const Station&) { return -kUnbounded; }),
                profileOf(added, [](const Station&) { return kUnbounded; })};
    holdToSites(roads.first(first), added, cell, held);
    join(roads, first, grade, graph, held);

    constexpr float kSteepening = 1.3F;
    constexpr int kMostTries = 16;
    std::optional<glm::dvec2> tooSteep;
    Bounds bounds;
    float slack = 1;
    for (int tries = 0; tries < kMostTries; ++tries, slack *= kSteepening) {
        bounds = {graph.envelope(held.lowest, -1, slack), graph.envelope(held.highest, 1, slack)};
        const std::optional<StationIndex> conflict = worstConflict(bounds);
        if (!conflict) break;
        if (!tooSteep) tooSteep = added[conflict->road].course[conflict->station].at;
    }

    const Profile ground = profileOf(added, [](const Station& station) { return station.level; });
    Profile aboveWater =
        profileOf(added, [&](const Station& station) { return country.driestAt(station.at); });
    for (std::size_t road = 0; road < added.size(); ++road) {
        if (added[road].kind == RoadKind::Tunnel) std::ranges::fill(aboveWater[road], kDry);
    }
    const Profile cut = graph.envelope(ground, 1);
    const Profile fill = graph.envelope(ground, -1);
    const Profile dry = graph.envelope(std::move(aboveWater), -1);
    const Bounds ends = holdFreeEnds(graph, ground, held);
    for (std::size_t road = 0; road < added.size(); ++road) {
        Course& course = added[road].course;
        for (std::size_t i = 0; added[road].kind != RoadKind::Trail && i < course.size(); ++i) {
            const auto [low, high] = std::minmax(ends.lowest[road][i], ends.highest[road][i]);
            const float level = std::clamp((cut[road][i] + fill[road][i]) / 2, low, high);
            course[i].level = std::min(std::max({level, dry[road][i], bounds.lowest[road][i]}),
                                       bounds.highest[road][i]);
        }
    }
    return tooSteep;
}

}  // namespace talus
