#include "talus/terrain/course.hpp"

#include "talus/terrain/field/distance.hpp"

namespace talus {

Station between(const Station& from, const Station& to, double share) {
    return {glm::mix(from.at, to.at, share),
            glm::mix(from.level, to.level, static_cast<float>(share)),
            glm::mix(from.width, to.width, static_cast<float>(share))};
}

double lengthOf(const Course& course) {
    double metres = 0;
    for (std::size_t i = 1; i < course.size(); ++i)
        metres += glm::distance(course[i - 1].at, course[i].at);
    return metres;
}

Polyline placesOf(const Course& course) {
    Polyline places(course.size());
    std::ranges::transform(course, places.begin(), &Station::at);
    return places;
}

std::pair<glm::dvec2, glm::dvec2> boundsOf(const Polyline& points) {
    std::pair bounds(glm::dvec2(INFINITY), glm::dvec2(-INFINITY));
    for (const glm::dvec2 point : points)
        bounds = {glm::min(bounds.first, point), glm::max(bounds.second, point)};
    return bounds;
}

double distanceToPath(const Polyline& points, bool closed, glm::dvec2 world) {
    double nearest = HUGE_VAL;
    bool inside = false;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const glm::dvec2 a = points[i];
        const glm::dvec2 b = i + 1 < points.size() ? points[i + 1] : closed ? points[0] : a;
        nearest =
            std::min(nearest, glm::distance(world, glm::mix(a, b, nearestAlong(world, a, b))));
        if (closed && (a.y > world.y) != (b.y > world.y) &&
            world.x < glm::mix(a.x, b.x, (world.y - a.y) / (b.y - a.y)))
            inside = !inside;
    }
    return inside ? 0 : nearest;
}

float levelNear(const Course& course, int station, glm::dvec2 world) {
    Station nearest = course[station];
    for (const int other : {station - 1, station + 1}) {
        if (other < 0 || other >= std::ssize(course)) continue;
        const Station point = between(course[station], course[other],
                                      nearestAlong(world, course[station].at, course[other].at));
        if (glm::distance(point.at, world) < glm::distance(nearest.at, world)) nearest = point;
    }
    return nearest.level;
}

void forEachWithin(const Polyline& outline, const Heightfield& land,
                   const std::function<void(int, int)>& visit) {
    if (outline.empty()) return;
    const auto [low, high] = boundsOf(outline);
    for (int row = land.nearestSample(low).y; row <= land.nearestSample(high).y; ++row) {
        std::vector<double> crossings;
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const glm::dvec2 from = land.sampleAt(outline[i]);
            const glm::dvec2 to = land.sampleAt(outline[(i + 1) % outline.size()]);
            if ((from.y <= row) != (to.y <= row))
                crossings.push_back(
                    std::clamp(glm::mix(from.x, to.x, (row - from.y) / (to.y - from.y)), 0.0,
                               1.0 * land.samples().x));
        }
        std::ranges::sort(crossings);
        for (std::size_t i = 1; i < crossings.size(); i += 2) {
            for (auto column = static_cast<int>(std::ceil(crossings[i - 1])); column < crossings[i];
                 ++column)
                visit(column, row);
        }
    }
}

void markStations(const Course& course, const Heightfield& land, Grid<std::uint8_t>& marks) {
    for (const Station& station : course) {
        const glm::ivec2 at = land.nearestSample(station.at);
        marks(at.x, at.y) = 1;
    }
}

Course curveThrough(const Polyline& points, const Heightfield& map, double step, float width) {
    const auto onMap = [&](glm::dvec2 at) {
        return glm::clamp(at, map.centre - map.size / 2.0, map.centre + map.size / 2.0);
    };
    Polyline knots;
    for (const glm::dvec2 point : points) {
        if (knots.empty() || glm::distance(onMap(point), knots.back()) > 1e-6)
            knots.push_back(onMap(point));
    }
    if (knots.size() < 2) return {};
    // A cubic Hermite spline. No tangent is longer than the shorter side of its knot, so that it
    // makes no loop however unevenly the knots lie.
    const auto tangentAt = [&](std::size_t i) {
        const glm::dvec2 in = i > 0 ? knots[i] - knots[i - 1] : knots[1] - knots[0];
        const glm::dvec2 out = i + 1 < knots.size() ? knots[i + 1] - knots[i] : in;
        return (glm::normalize(in) + glm::normalize(out)) / 2.0 *
               std::min(glm::length(in), glm::length(out));
    };
    Course course;
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
        const int steps =
            2 + static_cast<int>(std::min(glm::distance(knots[i], knots[i + 1]) / step, 200.0));
        for (int k = 0; k < steps; ++k) {
            const double t = 1.0 * k / steps;
            const glm::dvec2 bow = t * (1 - t) * ((1 - t) * tangentAt(i) - t * tangentAt(i + 1));
            course.push_back(
                {onMap(glm::mix(knots[i], knots[i + 1], t * t * (3 - 2 * t)) + bow), 0, width});
        }
    }
    course.push_back({knots.back(), 0, width});
    // Stations cost memory and time, and only a scribble is long enough to need more.
    constexpr double kMostStations = 100000;
    step = std::max(step, lengthOf(course) / kMostStations);
    return respaced(course, [step](const Station&) { return step; });
}

Polyline simplified(const Polyline& points, double tolerance) {
    if (points.size() < 3) return points;
    Polyline kept{points.front()};
    std::size_t first = 0;
    for (std::vector<std::size_t> ends{points.size() - 1}; !ends.empty();) {
        const glm::dvec2 way = points[ends.back()] - points[first];
        double furthest = tolerance;
        std::size_t corner = 0;
        for (std::size_t i = first + 1; i < ends.back(); ++i) {
            const glm::dvec2 offset = points[i] - points[first];
            const double along = nearestAlong(offset, {0, 0}, way);
            if (const double metres = glm::distance(offset, along * way); metres > furthest)
                std::tie(furthest, corner) = std::pair(metres, i);
        }
        if (corner > 0) {
            ends.push_back(corner);
        } else {
            kept.push_back(points[first = ends.back()]);
            ends.pop_back();
        }
    }
    return kept;
}

std::vector<Beside> Corridor::along(const Course& course, double margin) {
    std::vector<Beside> found;
    forEachBeside(
        course, field_,
        [&](int i) { return std::max(course[i].width, course[i + 1].width) / 2 + margin; },
        [&](const Beside& beside) {
            int& slot = slots_[beside.sample];
            if (slot < 0) {
                slot = static_cast<int>(found.size());
                found.push_back(beside);
            } else if (beside.metres < found[slot].metres) {
                found[slot] = beside;
            }
        });
    for (const Beside& beside : found) slots_[beside.sample] = -1;
    return found;
}

}  // namespace talus
