#include "talus/terrain/paths/earthworks.hpp"

#include <glm/trigonometric.hpp>

#include "talus/core/shared_counts.hpp"
#include "talus/terrain/field/distance.hpp"

namespace talus {
namespace {

const float kMarkedCells = glsl::kRoadCells - glsl::kNarrowRoadCells;

/// The half width that is levelled. Every sample of a cell that the road touches must be, or the
/// road would tilt with that cell.
float benchOf(const RoadOptions& options, float cell) {
    return std::max(static_cast<float>(options.width / 2 + options.shoulder),
                    static_cast<float>(options.width / 4) + cell);
}

/// The most that each segment may rise or fall. In a hairpin the two legs share their ground, so it
/// is nearly level there.
std::vector<float> allowedRises(const Course& course, double grade, double bench) {
    constexpr double kShareInAHairpin = 0.25;
    constexpr std::size_t kLongestHairpin = 40;  // stations
    std::vector<double> metres{0};
    for (std::size_t i = 1; i < course.size(); ++i)
        metres.push_back(metres.back() + glm::distance(course[i - 1].at, course[i].at));
    std::vector<float> rises;
    for (std::size_t i = 0, hairpinEnds = 0; i + 1 < course.size(); ++i) {
        for (std::size_t j = i + 2; j < std::min(i + kLongestHairpin, course.size()); ++j) {
            const double gap = glm::distance(course[i].at, course[j].at);
            if (gap < 1.6 * bench && metres[j] - metres[i] > 1.3 * gap)
                hairpinEnds = std::max(hairpinEnds, j);
        }
        rises.push_back(static_cast<float>((i < hairpinEnds ? kShareInAHairpin : 1) * grade *
                                           (metres[i + 1] - metres[i])));
    }
    return rises;
}

/// The highest profile within the grade that is nowhere above the stations' levels; with a `sign`
/// of -1, the lowest that is nowhere below them.
std::vector<float> gradedEnvelope(const Course& course, std::span<const float> rises, float sign) {
    std::vector<float> levels;
    for (const Station& station : course) levels.push_back(sign * station.level);
    const auto limit = [&](std::size_t from, std::size_t to) {
        levels[to] = std::min(levels[to], levels[from] + rises[std::min(from, to)]);
    };
    for (std::size_t i = 1; i < course.size(); ++i) limit(i - 1, i);
    for (std::size_t i = course.size() - 1; i > 0; --i) limit(i, i - 1);
    for (float& level : levels) level *= sign;
    return levels;
}

/// The mean of two profiles within the grade is within it too, and so is the higher of two.
void gradeRoad(const Country& country, Course& course, const RoadOptions& options) {
    constexpr float kAboveWater = 2;  // metres
    Course overWater = course;
    for (std::size_t i = 0; i < course.size(); ++i) {
        overWater[i].level = country.waterNear(course[i].at) + kAboveWater;
        course[i].level =
            std::max(static_cast<float>(country.land.heightAt(course[i].at)), overWater[i].level);
    }
    smoothAlong(course, &Station::level, 24);
    const std::vector<float> rises =
        allowedRises(course, options.maxGrade / 100, benchOf(options, country.land.meanCell()));
    const std::vector<float> cut = gradedEnvelope(course, rises, 1);
    const std::vector<float> fill = gradedEnvelope(course, rises, -1);
    const std::vector<float> dry = gradedEnvelope(overWater, rises, -1);
    for (std::size_t i = 0; i < course.size(); ++i)
        course[i].level = std::max((cut[i] + fill[i]) / 2, dry[i]);
}

/// Chaikin's corner cutting.
Polyline withCornersCut(const Polyline& points) {
    if (points.size() < 3) return points;
    Polyline cut{points.front()};
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        const glm::dvec2 back = points[i - 1] - points[i];
        const glm::dvec2 on = points[i + 1] - points[i];
        // A hairpin keeps its length, which its climb needs.
        const double share = glm::dot(back, on) > 0 ? 0.12 : 0.25;
        cut.insert(cut.end(), {points[i] + share * back, points[i] + share * on});
    }
    cut.push_back(points.back());
    return cut;
}

/// Marks the samples within a closed outline, by the crossings of each row.
Grid<std::uint8_t> samplesWithin(const Course& outline, const Heightfield& land) {
    Grid<std::uint8_t> within(land.samples().x, land.samples().y, 0);
    for (int row = 0; row < within.rows(); ++row) {
        std::vector<double> crossings;
        for (std::size_t i = 1; i < outline.size(); ++i) {
            const glm::dvec2 from = land.sampleAt(outline[i - 1].at);
            const glm::dvec2 to = land.sampleAt(outline[i].at);
            if ((from.y <= row) != (to.y <= row))
                crossings.push_back(
                    std::clamp(glm::mix(from.x, to.x, (row - from.y) / (to.y - from.y)), 0.0,
                               1.0 * within.columns()));
        }
        std::ranges::sort(crossings);
        for (std::size_t i = 1; i < crossings.size(); i += 2) {
            for (auto column = static_cast<int>(std::ceil(crossings[i - 1])); column < crossings[i];
                 ++column)
                within(column, row) = 1;
        }
    }
    return within;
}

}  // namespace

Course planRoad(const Country& country, const Polyline& points, const RoadOptions& options) {
    const double grade = options.maxGrade / 100;
    Polyline line = points;
    if (options.route && points.size() != 1)
        line = withCornersCut(findRoute(country, points.empty() ? crossingOf(country) : points,
                                        grade, options.width));
    Course course = curveThrough(
        line, country.land,
        std::max({0.6 * country.land.meanCell(), options.width / 2, options.shoulder / 2}),
        static_cast<float>(options.width));
    if (!course.empty()) gradeRoad(country, course, options);
    return course;
}

void buildRoad(const Country& country, Course course, const RoadOptions& options,
               Grid<float>& heights, Roads& roads) {
    constexpr float kFurthestCells = 48;
    if (course.empty()) return;
    const Heightfield& land = country.land;
    const float cell = land.meanCell();
    const float bench = benchOf(options, cell);
    const auto bank = static_cast<float>(std::tan(glm::radians(options.bankSlope)));
    const auto reachAt = [&](int i) {
        const auto depth =
            static_cast<float>(std::abs(land.heightAt(course[i].at) - course[i].level));
        return bench + std::min(3 * (cell + bench) + 2.5F * depth / bank, kFurthestCells * cell);
    };
    // Banks steepen outwards, so that they meet even a hillside that is steeper than they are.
    const auto bankRise = [&](const Beside& beside) {
        const float out = std::max(beside.metres - bench, 0.0F);
        return bank * out * (1 + 2 * std::pow(out / (reachAt(beside.segment) - bench), 3.0F));
    };
    forEachBeside(course, land, reachAt, [&](const Beside& beside) {
        const bool wet = country.water != nullptr &&
                         country.water->level[beside.sample] > land.metres[beside.sample];
        if (!wet && heights[beside.sample] < beside.level)
            heights[beside.sample] =
                std::max(heights[beside.sample], beside.level - bankRise(beside));
    });
    forEachBeside(course, land, reachAt, [&](const Beside& beside) {
        if (heights[beside.sample] > beside.level)
            heights[beside.sample] =
                std::min(heights[beside.sample], beside.level + bankRise(beside));
    });
    for (const Beside& beside :
         Corridor(land).along(course, std::max(kMarkedCells * cell, bench))) {
        if (beside.metres <= bench) heights[beside.sample] = beside.level;
        roads.mark(beside.sample, beside.beyondEdge() / cell, beside.side * beside.metres / cell,
                   beside.halfWidth / cell, options.paving);
    }
    roads.all.push_back({std::move(course), options.paving});
}

void buildSite(Heightfield& land, const Polyline& outline, const SiteOptions& options,
               Roads& roads) {
    if (outline.size() < 3) return;
    Course ring;
    for (const glm::dvec2 point : outline) ring.push_back({point});
    ring.push_back(ring.front());
    const float cell = land.meanCell();
    Grid<std::uint8_t> levelled = samplesWithin(ring, land);
    const Grid<std::uint8_t> within = levelled.copy();
    const std::vector<Beside> rim = Corridor(land).along(ring, kMarkedCells * cell);
    for (const Beside& beside : rim)
        levelled[beside.sample] |= beside.metres < 1.42F * cell ? 1 : 0;

    double sum = 0;
    double count = 0;
    for (std::size_t i = 0; i < levelled.size(); ++i) {
        sum += levelled[i] != 0 ? land.metres[i] : 0;
        count += levelled[i];
    }
    if (count == 0) return;
    const auto level = static_cast<float>(sum / count + options.raise);
    const auto bank = static_cast<float>(std::tan(glm::radians(options.bankSlope)));
    // Banks steepen outwards, or they would shave a mountain far away.
    const auto steepening =
        static_cast<float>(std::sqrt(count) * cell + 4 * std::abs(options.raise));
    const Grid<float> metres = distanceTo(levelled, land.cellSize(), INFINITY);
    for (std::size_t i = 0; i < metres.size(); ++i) {
        const float rise =
            bank * metres[i] * (1 + metres[i] * metres[i] / (steepening * steepening));
        land.metres[i] = std::clamp(land.metres[i], level - rise, level + rise);
    }

    Grid<std::uint8_t> deepWithin = within.copy();
    for (const Beside& beside : rim) {
        deepWithin[beside.sample] = 0;
        roads.mark(beside.sample,
                   (within[beside.sample] != 0 ? -1.0F : 1.0F) * beside.metres / cell, 0,
                   glsl::kNarrowRoadCells, options.paving);
    }
    for (std::size_t i = 0; i < deepWithin.size(); ++i) {
        if (deepWithin[i] != 0)
            roads.mark(i, -glsl::kNarrowRoadCells, 0, glsl::kNarrowRoadCells, options.paving);
    }
    for (Station& station : ring) station.level = level;
    roads.all.push_back({std::move(ring), options.paving, true});
}

}  // namespace talus
