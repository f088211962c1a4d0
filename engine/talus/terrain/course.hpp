#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <functional>
#include <vector>

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// Points given as world x and z.
using Polyline = std::vector<glm::dvec2>;

/// A point on the centre line of a river or a road.
struct Station {
    glm::dvec2 at{};
    float level = 0;  ///< The height of its surface.
    float width = 0;  ///< Metres.
};

/// A river's runs downstream.
using Course = std::vector<Station>;

Station between(const Station& from, const Station& to, double share);

double lengthOf(const Course& course);

Polyline placesOf(const Course& course);

/// The least and the greatest x and z.
std::pair<glm::dvec2, glm::dvec2> boundsOf(const Polyline& points);

/// Metres to a line, or 0 inside it if it is `closed`.
double distanceToPath(const Polyline& points, bool closed, glm::dvec2 world);

/// The level of the point nearest to `world`, on the segments beside one station.
float levelNear(const Course& course, int station, glm::dvec2 world);

/// Calls `visit(column, row)` for each sample within an outline.
void forEachWithin(const Polyline& outline, const Heightfield& land,
                   const std::function<void(int, int)>& visit);

/// Sets the sample nearest to each station to 1.
void markStations(const Course& course, const Heightfield& land, Grid<std::uint8_t>& marks);

/// A smooth curve through the points, with stations about `step` metres apart. What lies beyond the
/// map is moved onto its edge.
Course curveThrough(const Polyline& points, const Heightfield& map, double step, float width);

/// The same line with even steps of about `stepAt(station)` metres. Its ends stay.
template <class StepAt>
Course respaced(const Course& course, StepAt stepAt) {
    if (course.size() < 2) return course;
    Course result{course.front()};
    double wanted = stepAt(course.front());
    for (std::size_t i = 1; i < course.size(); ++i) {
        const double metres = glm::distance(course[i - 1].at, course[i].at);
        for (; wanted < metres; wanted += stepAt(result.back()))
            result.push_back(between(course[i - 1], course[i], wanted / metres));
        wanted -= metres;
    }
    if (result.size() > 1 && wanted > stepAt(result.back()) / 2) result.pop_back();
    result.push_back(course.back());
    return result;
}

/// Averages one member of each station with its neighbours', `passes` times. The ends stay.
template <class Value>
void smoothAlong(Course& course, Value Station::*member, int passes) {
    for (int pass = 0; pass < passes && course.size() > 2; ++pass) {
        Value before = course[0].*member;
        for (std::size_t i = 1; i + 1 < course.size(); ++i) {
            const Value own = course[i].*member;
            course[i].*member = (before + own + own + course[i + 1].*member) / Value(4);
            before = own;
        }
    }
}

/// The fewest of the points that stay within `tolerance` metres of them all (Douglas and Peucker).
Polyline simplified(const Polyline& points, double tolerance);

/// A sample beside a course.
struct Beside {
    std::size_t sample = 0;
    float metres = 0;  ///< From the centre line.
    float side = 1;    ///< 1 on its right, and -1 on its left.
    int segment = 0;   ///< The station before the nearest point of the line.
    float level = 0;   ///< These two are of that point.
    float halfWidth = 0;

    float beyondEdge() const { return metres - halfWidth; }
};

/// One of `count` interleaved sets of rows.
struct RowShare {
    int index = 0;
    int count = 1;

    bool has(int row) const { return count == 1 || row / 8 % count == index; }
};

/// Calls `visit(beside)` for each segment, with each sample within `reachAt(segment)` metres of it.
template <class ReachAt, class Visit>
void forEachBeside(const Course& course, const Heightfield& field, ReachAt reachAt, Visit visit,
                   RowShare rows = {}) {
    const glm::dvec2 cell = field.cellSize();
    const glm::dvec2 last = field.samples() - 1;
    for (int segment = 0; segment + 1 < std::ssize(course); ++segment) {
        const Station& from = course[segment];
        const Station& to = course[segment + 1];
        const double reach = reachAt(segment);
        const glm::dvec2 start = field.sampleAt(from.at);
        const glm::ivec2 low = glm::clamp(
            glm::ceil(field.sampleAt(glm::min(from.at, to.at) - reach)), glm::dvec2(0), last);
        const glm::ivec2 high =
            glm::clamp(field.sampleAt(glm::max(from.at, to.at) + reach), glm::dvec2(0), last);
        const glm::dvec2 way = to.at - from.at;
        const glm::dvec2 perLength = way / std::max(glm::dot(way, way), 1e-12);
        for (int row = low.y; row <= high.y; ++row) {
            if (!rows.has(row)) continue;
            for (int column = low.x; column <= high.x; ++column) {
                const glm::dvec2 offset = (glm::dvec2(column, row) - start) * cell;
                const double along = std::clamp(glm::dot(offset, perLength), 0.0, 1.0);
                const double metres = glm::length(offset - along * way);
                if (metres > reach) continue;
                const auto share = static_cast<float>(along);
                visit(Beside{std::size_t{1} * row * field.metres.columns() + column,
                             static_cast<float>(metres),
                             way.x * offset.y >= way.y * offset.x ? 1.0F : -1.0F, segment,
                             glm::mix(from.level, to.level, share),
                             glm::mix(from.width, to.width, share) / 2});
            }
        }
    }
}

/// The same on all threads, for a `visit` that changes only its own sample. Each sample still meets
/// its segments in order.
template <class ReachAt, class Visit>
void forEachBesideInParallel(const Course& course, const Heightfield& field, ReachAt reachAt,
                             Visit visit) {
    const int shares = threadCount();
    parallelFor(shares, [&](int i) { forEachBeside(course, field, reachAt, visit, {i, shares}); });
}

/// Finds the samples along courses, each once and with its nearest segment.
class Corridor {
public:
    explicit Corridor(const Heightfield& field)
        : field_(field), slots_(field.samples().x, field.samples().y, -1) {}

    /// Those within `margin` metres of its edge.
    std::vector<Beside> along(const Course& course, double margin);

private:
    const Heightfield& field_;
    Grid<int> slots_;
};

}  // namespace talus
