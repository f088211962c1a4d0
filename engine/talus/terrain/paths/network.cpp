#include "talus/terrain/paths/network.hpp"

#include "talus/core/shared_counts.hpp"
#include "talus/terrain/paths/grading.hpp"

namespace talus {
namespace {

/// Metres above the ground, or below it if negative.
float fillAt(const Station& station, const Heightfield& land) {
    return station.level - static_cast<float>(land.heightAt(station.at));
}

/// Makes a span of each station that `needs` one, and of its neighbours for as long as it `suits`.
template <class Needs, class Suits>
void markSpans(std::vector<RoadKind>& kinds, RoadKind span, Needs needs, Suits suits) {
    const auto count = static_cast<int>(kinds.size());
    for (int i = 0; i < count; ++i) {
        if (kinds[i] != RoadKind::Road || !needs(i)) continue;
        kinds[i] = span;
        for (const int way : {-1, 1}) {
            for (int j = i + way; j >= 0 && j < count && kinds[j] == RoadKind::Road && suits(j);
                 j += way)
                kinds[j] = span;
        }
    }
}

/// Cuts a graded road into its stretches on the ground, its bridges and its tunnels.
std::vector<Road> stretchesOf(const Road& road, const Country& country,
                              const GradingOptions& options) {
    constexpr float kAbutmentMetres = 3;
    constexpr float kPortalMetres = 9;  // of ground above the road
    if (road.kind != RoadKind::Road) return {road};
    const Course& course = road.course;
    const auto fill = [&](int i) { return fillAt(course[i], country.land); };
    const auto limit = static_cast<float>(options.maxEarthworks);
    std::vector<RoadKind> kinds(course.size(), RoadKind::Road);
    if (options.bridges)
        markSpans(
            kinds, RoadKind::Bridge,
            [&](int i) {
                return fill(i) > limit ||
                       country.waterNear(course[i].at) > course[i].level - fill(i);
            },
            [&](int i) { return fill(i) > std::min(kAbutmentMetres, limit); });
    if (options.tunnels)
        markSpans(
            kinds, RoadKind::Tunnel,
            [&](int i) { return -fill(i) > std::max(limit, kPortalMetres); },
            [&](int i) { return -fill(i) > kPortalMetres; });

    std::vector<Road> stretches;
    for (std::size_t i = 1; i < course.size(); ++i) {
        const RoadKind kind = kinds[i - 1] != RoadKind::Road ? kinds[i - 1] : kinds[i];
        if (stretches.empty() || stretches.back().kind != kind)
            stretches.push_back({{course[i - 1]}, road.paving, kind, road.name});
        stretches.back().course.push_back(course[i]);
    }
    return stretches;
}

/// The deepest cutting or the highest bank of each stretch that is beyond the limit, worst first.
std::vector<Conflict> excessiveEarthworks(std::span<const Road> roads, const Heightfield& land,
                                          double limit) {
    constexpr std::size_t kMostListed = 5;
    std::vector<std::pair<float, Conflict>> found;
    for (const Road& road : roads) {
        if (road.kind != RoadKind::Road) continue;
        const Station worst = std::ranges::max(road.course, {}, [&](const Station& station) {
            return std::abs(fillAt(station, land));
        });
        const float fill = fillAt(worst, land);
        if (std::abs(fill) <= limit) continue;
        found.emplace_back(
            std::abs(fill),
            Conflict{worst.at, fmt::format("{} needs {} of {:.0f} m, beyond its limit of {:g} m",
                                           road.name.empty() ? "A road" : road.name,
                                           fill > 0 ? "an embankment" : "a cutting",
                                           std::ceil(std::abs(fill)), limit)});
    }
    std::ranges::stable_sort(found, std::greater(), [](const auto& each) { return each.first; });
    std::vector<Conflict> conflicts;
    for (std::size_t i = 0; i < std::min(found.size(), kMostListed); ++i)
        conflicts.push_back(found[i].second);
    if (found.size() > kMostListed)
        conflicts.back().text +=
            fmt::format(", as do {} more stretches", found.size() - kMostListed);
    return conflicts;
}

/// Moves the earth for graded stretches. The surfaces of earlier roads and sites stay as they are.
class Earthmover {
public:
    Earthmover(const Country& country, const GradingOptions& options, Grid<float>& heights,
               Roads& roads)
        : country_(country),
          options_(options),
          heights_(heights),
          roads_(roads),
          cell_(country.land.meanCell()),
          corridor_(country.land),
          nearest_(heights.columns(), heights.rows(), INFINITY) {}

    /// Its ground is then changed only by a road that is nearer.
    void keep(const Road& road) {
        if (road.kind == RoadKind::Site)
            forEachWithin(placesOf(road.course), country_.land,
                          [&](int column, int row) { nearest_(column, row) = 0; });
        if (road.kind != RoadKind::Road && road.kind != RoadKind::Site) return;
        for (const Beside& beside : corridor_.along(road.course, benchOf(road))) {
            if (beside.metres <= benchOf(road))
                nearest_[beside.sample] = std::min(nearest_[beside.sample], beside.metres);
        }
    }

    void bank(const Road& road, Earth move) {
        if (road.kind != RoadKind::Road) return;
        const float bench = std::min(benchOf(road), widestBenchOf(road));
        // Banks are most of the work, and need fewer stations than the surface does.
        const Course rough = respaced(road.course, [&](const Station&) { return benchOf(road); });
        shapeBanks(country_, rough, bench, options_.bankSlope, move, heights_, &nearest_);
    }

    void pave(const Road& road) {
        constexpr float kUnderDeckMetres = 0.4F;
        if (road.kind == RoadKind::Tunnel) return;
        const float bench = benchOf(road);
        for (const Beside& beside :
             corridor_.along(road.course, std::max(kMarkedCells * cell_, bench))) {
            float& height = heights_[beside.sample];
            float& nearest = nearest_[beside.sample];
            if (beside.metres <= bench && beside.metres < nearest && road.kind == RoadKind::Road &&
                !country_.isWet(beside.sample)) {
                height = benchHeight(road, beside);
                nearest = beside.metres;
            }
            if (beside.metres <= bench && road.kind == RoadKind::Bridge && std::isinf(nearest))
                height = std::min(height, beside.level - kUnderDeckMetres);
            // Under a bridge there is no surface, but no tree either.
            roads_.markOver(beside.sample, beside.beyondEdge() / cell_,
                            beside.side * beside.metres / cell_, beside.halfWidth / cell_,
                            road.isSpan() ? Paving::Natural : road.paving);
        }
    }

private:
    float benchOf(const Road& road) const {
        return talus::benchOf(road.course[0].width, options_.shoulder, cell_);
    }

    float widestBenchOf(const Road& road) const {
        constexpr float kSpareMetres = 6;
        return road.course[0].width / 2 + static_cast<float>(options_.shoulder) + kSpareMetres;
    }

    /// On a coarse map the bench is far wider than the road. Out there a hillside rises and sinks
    /// with the road, but keeps most of its slope.
    float benchHeight(const Road& road, const Beside& beside) const {
        constexpr float kMostLevelled = 3.5F;  // metres
        if (beside.metres <= widestBenchOf(road)) return beside.level;
        const float moved = country_.land.metres[beside.sample] +
                            fillAt(road.course[beside.segment], country_.land);
        return std::clamp(beside.level, moved - kMostLevelled, moved + kMostLevelled);
    }

    const Country& country_;
    const GradingOptions& options_;
    Grid<float>& heights_;
    Roads& roads_;
    float cell_;
    Corridor corridor_;
    Grid<float> nearest_;  ///< Metres to the centre line of the road whose bench a sample is.
};

}  // namespace

std::vector<Conflict> buildNetwork(const Country& country, std::span<const Way> ways,
                                   const GradingOptions& options, Grid<float>& heights,
                                   Roads& roads) {
    const Heightfield& land = country.land;
    const auto first = static_cast<int>(roads.all.size());
    std::vector<Road> graded = roads.all;
    for (const Way& way : ways) {
        Course course = centreLineOf(way.points, land, way.width, options.shoulder);
        if (course.size() > 1 && way.kind != RoadKind::Site)
            graded.push_back({std::move(course), way.paving, way.kind, way.name});
    }
    const std::optional<glm::dvec2> tooSteep = gradeNetwork(country, graded, first, options);
    for (const Road& road : std::span(graded).subspan(first))
        std::ranges::move(stretchesOf(road, country, options), std::back_inserter(roads.all));

    const std::span<Road> added = std::span(roads.all).subspan(first);
    Earthmover mover(country, options, heights, roads);
    for (const Road& road : std::span(roads.all).first(first)) mover.keep(road);
    for (const Earth move : {Earth::Fill, Earth::Cut}) {
        for (const Road& road : added) mover.bank(road, move);
    }
    // A bridge comes last, so that it does not dig up the road that leads onto it.
    for (const bool spans : {false, true}) {
        for (const Road& road : added) {
            if (road.isSpan() == spans) mover.pave(road);
        }
    }
    for (Road& road : added) {
        for (std::size_t i = 0; road.kind == RoadKind::Trail && i < road.course.size(); ++i)
            road.course[i].level =
                static_cast<float>(bilinear(heights, land.sampleAt(road.course[i].at)));
    }

    std::vector<Conflict> conflicts = excessiveEarthworks(added, land, options.maxEarthworks);
    if (tooSteep)
        conflicts.push_back(
            {*tooSteep,
             fmt::format(
                 "A road must be steeper than its {:g}% to meet the roads and sites before it",
                 options.maxGrade)});
    return conflicts;
}

}  // namespace talus
