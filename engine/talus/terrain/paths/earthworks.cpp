#include "talus/terrain/paths/earthworks.hpp"

#include <glm/trigonometric.hpp>

#include "talus/core/shared_counts.hpp"
#include "talus/terrain/field/distance.hpp"

namespace talus {
namespace {

/// See limitRises.
std::vector<float> gradedEnvelope(const Course& course, std::span<const float> rises, float sign) {
    std::vector<float> levels(course.size());
    std::ranges::transform(course, levels.begin(), &Station::level);
    limitRises(levels, rises, sign, 1);
    return levels;
}

/// The mean of two profiles within the grade is within it too, and so is the higher of two.
void gradeRoad(const Country& country, Course& course, const RoadOptions& options) {
    Course overWater = course;
    for (std::size_t i = 0; i < course.size(); ++i) {
        overWater[i].level = country.driestAt(course[i].at);
        course[i].level =
            std::max(static_cast<float>(country.land.heightAt(course[i].at)), overWater[i].level);
    }
    smoothAlong(course, &Station::level, 24);
    const std::vector<float> rises =
        allowedRises(course, options.grading.maxGrade / 100,
                     benchOf(options.width, options.grading.shoulder, country.land.meanCell()));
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

}  // namespace

float benchOf(double width, double shoulder, float cell) {
    return std::max(static_cast<float>(width / 2 + shoulder), static_cast<float>(width / 4) + cell);
}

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

void limitRises(std::span<float> levels, std::span<const float> rises, float sign, float slack) {
    const auto limit = [&](std::size_t from, std::size_t to) {
        levels[to] = sign * std::min(sign * levels[to],
                                     sign * levels[from] + slack * rises[std::min(from, to)]);
    };
    for (std::size_t i = 1; i < levels.size(); ++i) limit(i - 1, i);
    for (std::size_t i = levels.size() - 1; i > 0; --i) limit(i, i - 1);
}

Polyline lineOfRoad(const Country& country, const Polyline& points, const RoadOptions& options) {
    if (!options.route || points.size() == 1) return points;
    return withCornersCut(findRoute(country, points.empty() ? crossingOf(country) : points,
                                    options.grading.maxGrade / 100, options.width));
}

Course centreLineOf(const Polyline& line, const Heightfield& land, double width, double shoulder) {
    return curveThrough(line, land, std::max({0.6 * land.meanCell(), width / 2, shoulder / 2}),
                        static_cast<float>(width));
}

Course planRoad(const Country& country, const Polyline& points, const RoadOptions& options) {
    Course course = centreLineOf(lineOfRoad(country, points, options), country.land, options.width,
                                 options.grading.shoulder);
    if (!course.empty()) gradeRoad(country, course, options);
    return course;
}

void shapeBanks(const Country& country, const Course& course, float bench, double degrees,
                Earth move, Grid<float>& heights, const Grid<float>* kept) {
    constexpr float kFurthestCells = 48;
    const Heightfield& land = country.land;
    const float cell = land.meanCell();
    const auto bank = static_cast<float>(std::tan(glm::radians(degrees)));
    std::vector<float> reaches;
    for (const Station& station : course) {
        const auto depth = static_cast<float>(std::abs(land.heightAt(station.at) - station.level));
        reaches.push_back(
            bench + std::min(3 * (cell + bench) + 2.5F * depth / bank, kFurthestCells * cell));
    }
    forEachBesideInParallel(
        course, land, [&](int i) { return reaches[i]; },
        [&](const Beside& beside) {
            float& height = heights[beside.sample];
            if (move == Earth::Fill ? height >= beside.level || country.isWet(beside.sample)
                                    : height <= beside.level)
                return;
            if (kept != nullptr && std::isfinite((*kept)[beside.sample])) return;
            // Banks steepen outwards, so that they meet even a hillside that is steeper than they
            // are.
            const float out = std::max(beside.metres - bench, 0.0F);
            const float share = out / (reaches[beside.segment] - bench);
            const float rise = bank * out * (1 + 2 * share * share * share);
            height = std::clamp(height, beside.level - rise, beside.level + rise);
        });
}

void buildRoad(const Country& country, Course course, const RoadOptions& options,
               Grid<float>& heights, Roads& roads) {
    if (course.empty()) return;
    const Heightfield& land = country.land;
    const float cell = land.meanCell();
    const float bench = benchOf(options.width, options.grading.shoulder, cell);
    for (const Earth move : {Earth::Fill, Earth::Cut})
        shapeBanks(country, course, bench, options.grading.bankSlope, move, heights);
    for (const Beside& beside :
         Corridor(land).along(course, std::max(kMarkedCells * cell, bench))) {
        if (beside.metres <= bench) heights[beside.sample] = beside.level;
        roads.mark(beside.sample, beside.beyondEdge() / cell, beside.side * beside.metres / cell,
                   beside.halfWidth / cell, options.paving);
    }
    roads.all.push_back({std::move(course), options.paving, RoadKind::Road, options.name});
}

void buildSite(Heightfield& land, const Polyline& outline, const SiteOptions& options,
               Roads& roads) {
    if (outline.size() < 3) return;
    Course ring;
    for (const glm::dvec2 point : outline) ring.push_back({point});
    ring.push_back(ring.front());
    const float cell = land.meanCell();
    Grid<std::uint8_t> levelled(land.samples().x, land.samples().y, 0);
    forEachWithin(outline, land, [&](int column, int row) { levelled(column, row) = 1; });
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
    const double raise = options.raise + (options.level != 0 ? options.level - sum / count : 0);
    const auto level = static_cast<float>(sum / count + raise);
    const auto bank = static_cast<float>(std::tan(glm::radians(options.bankSlope)));
    // Banks steepen outwards, or they would shave a mountain far away.
    const auto steepening = static_cast<float>(std::sqrt(count) * cell + 4 * std::abs(raise));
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
    roads.all.push_back({std::move(ring), options.paving, RoadKind::Site, options.name});
}

}  // namespace talus
