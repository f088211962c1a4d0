#include "talus/terrain/plan/held_lines.hpp"

#include <fmt/format.h>

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/field/distance.hpp"
#include "talus/terrain/field/grid_tools.hpp"
#include "talus/terrain/plan/pull.hpp"

namespace talus {
namespace {

constexpr double kStationCells = 0.7;

/// `value` where that is well above `least`. Lower values keep their order, but stay above it.
float keptAbove(float value, float least) {
    return value >= 2 * least ? value : least + least * least / (3 * least - value);
}

/// Keeps the land within a coast above the sea, and that outside it below. `most` has the heights
/// that the two must reach far from the shore.
void keepSides(Heightfield& land, const Course& ring, glm::vec2 most) {
    constexpr float kLeastSlope = 0.04F;
    const float sea = ring[0].level;
    const Grid<float> outside = signedDistanceTo(ring, land, INFINITY);
    forEachIndex(outside, [&](std::size_t i) {
        const float side = outside[i] > 0 ? -1 : 1;
        const float far = std::max(outside[i] > 0 ? most.y : most.x, 0.1F);
        const float least = -far * std::expm1(-kLeastSlope * std::abs(outside[i]) / far);
        land.metres[i] = sea + side * keptAbove(side * (land.metres[i] - sea), least + 1e-3F);
    });
}

/// Nothing beside a crest stands higher than it does. Its ends may run into higher land.
void keepFlanksBelow(Heightfield& land, const Course& crest, double reach) {
    constexpr float kLeastFall = 0.12F;
    const double step = std::max<double>(reach / 8, land.meanCell());
    Course rough = respaced(crest, [step](const Station&) { return step; });
    const auto shareNear = [&](std::size_t end, std::size_t next, glm::dvec2 at) {
        const glm::dvec2 offset = at - rough[end].at;
        const double inwards = glm::dot(offset, rough[next].at - rough[end].at) / step;
        return glm::smoothstep(0.0, reach / 2, std::max(inwards, glm::length(offset) - reach));
    };
    const bool isPeak = rough.size() == 1;
    if (isPeak) rough.push_back(rough[0]);
    for (const Beside& beside : Corridor(land).along(rough, reach)) {
        float& height = land.metres[beside.sample];
        const float excess = height - (beside.level - kLeastFall * beside.metres);
        if (excess <= 0) continue;
        const glm::dvec2 at = land.worldAt(placeIn(land.metres, beside.sample));
        const double share =
            isPeak ? 1 : shareNear(0, 1, at) * shareNear(rough.size() - 1, rough.size() - 2, at);
        height -= static_cast<float>(
            excess * share * (1 - glm::smoothstep(reach / 3, reach, double{beside.metres})));
    }
}

/// From -1 to 1, and smooth around a ring of `period` units.
double ringNoise(double along, int period, int stream) {
    const auto cell = static_cast<int>(along);
    const auto value = [&](int i) { return double{Random(41, stream, i % period).between(-1, 1)}; };
    return glm::mix(value(cell), value(cell + 1), glm::smoothstep(0.0, 1.0, along - cell));
}

/// Chaikin's corner cutting, of at most `metres` along each side.
Polyline withRoundCorners(const Polyline& outline, double metres) {
    Polyline cut;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const glm::dvec2 from = outline[i];
        const glm::dvec2 to = outline[(i + 1) % outline.size()];
        const double share = std::min(0.25, metres / std::max(glm::distance(from, to), 1e-9));
        cut.insert(cut.end(), {glm::mix(from, to, share), glm::mix(to, from, share)});
    }
    return cut;
}

Course ringThrough(const Polyline& outline, float level) {
    Course ring;
    for (const glm::dvec2 point : outline) ring.push_back({point, level});
    ring.push_back(ring.front());
    return ring;
}

}  // namespace

Course shorelineOf(const Polyline& outline, const Heightfield& land, double ragged, float level) {
    constexpr double kCornerShare = 0.2;  // of the radius, as is the next
    constexpr double kBayShare = 0.1;
    constexpr int kBays = 17;
    constexpr int kOctaves = 4;
    constexpr int kPoints = 2048;
    // What lies far beyond the map must not make the line endless.
    Polyline rounded = outline;
    for (glm::dvec2& point : rounded)
        point = glm::clamp(point, land.centre - 2.0 * land.size, land.centre + 2.0 * land.size);
    const double radius = radiusOf(ringThrough(rounded, level));
    for (int pass = 0; pass < 3; ++pass)
        rounded = withRoundCorners(rounded, kCornerShare * radius / (1 << pass));
    Course plain = ringThrough(rounded, level);
    const double step = std::max(lengthOf(plain) / kPoints, 1e-3);
    plain = respaced(plain, [step](const Station&) { return step; });
    plain.pop_back();

    Polyline bent;
    const std::size_t count = plain.size();
    for (std::size_t i = 0; i < count; ++i) {
        const glm::dvec2 way =
            plain[(i + count / 64) % count].at - plain[(i + count - count / 64) % count].at;
        double out = 0;
        for (int octave = 0; octave < kOctaves; ++octave)
            out +=
                ringNoise(static_cast<double>(i * (kBays << octave)) / static_cast<double>(count),
                          kBays << octave, octave) /
                (1 << octave);
        bent.push_back(plain[i].at + ragged * kBayShare * radius * out * glm::dvec2(way.y, -way.x) /
                                         std::max(glm::length(way), 1e-9));
    }
    constexpr double kMostStations = 100000;  // which only a scribble would need
    const Course ring = ringThrough(bent, level);
    const double apart = std::max(kStationCells * land.meanCell(), lengthOf(ring) / kMostStations);
    return respaced(ring, [apart](const Station&) { return apart; });
}

HeldLine shapeRidge(Heightfield& land, const Polyline& points, const RidgeOptions& options,
                    int seed) {
    constexpr double kLeastSlope = 0.3;
    constexpr double kDeepestSaddle = 0.25;  // of its reach
    const double reach = options.width / 2;
    Course crest = curveThrough(points, land, kStationCells * land.meanCell(), 0);
    if (crest.empty())
        crest = {
            {glm::clamp(points[0], land.centre - land.size / 2.0, land.centre + land.size / 2.0)}};
    Course foot = crest;
    for (std::size_t i = 0; i < crest.size(); ++i) {
        const double level =
            options.height - options.fall * static_cast<double>(i) /
                                 std::max(static_cast<double>(crest.size()) - 1, 1.0);
        crest[i].level = static_cast<float>(level);
        const double ground = land.heightAt(crest[i].at);
        foot[i].level = static_cast<float>(
            ground > level
                ? level - kLeastSlope * reach * glm::smoothstep(0.0, 0.1 * reach, ground - level)
                : ground);
    }
    pullToLine(land, foot, {2 * reach});
    const LandNoise spurs(land, 0.8 * reach, seed);
    for (Station& station : crest) {
        double clear = 1;  // of the points, which keep their heights
        for (const glm::dvec2 point : points)
            clear = std::min(clear, 4 * glm::distance(point, station.at) / reach);
        station.level -= static_cast<float>(options.saddles * kDeepestSaddle * reach * clear *
                                            std::abs(spurs.at(station.at)));
    }
    pullToLine(land, crest, {reach, Falloff::Sharp, &spurs});
    return {HeldLine::Kind::Crest, std::move(crest), 0.8 * reach};
}

HeldLine shapeCoast(Heightfield& land, const Polyline& outline, const CoastOptions& options,
                    float seaLevel) {
    Course ring = shorelineOf(outline, land, options.ragged, seaLevel);
    const double radius = radiusOf(ring);
    pullToLine(land, ring, {0.6 * radius, Falloff::Sharp});
    keepSides(land, ring, {options.rise, options.depth});
    return {HeldLine::Kind::Coast, std::move(ring), 0.1 * radius};
}

void restore(Heightfield& land, std::span<const HeldLine> lines) {
    constexpr glm::vec2 kJustClear(1.5F);  // metres, so that valleys and bays keep their shapes
    for (const HeldLine& held : lines) {
        if (held.kind == HeldLine::Kind::Crest) keepFlanksBelow(land, held.line, held.reach);
        pullToLine(land, held.line, {held.reach});
        if (held.kind == HeldLine::Kind::Coast) keepSides(land, held.line, kJustClear);
    }
    // Each line has moved those before it a little.
    constexpr double kShareOfReach = 0.15;
    if (lines.size() > 1) {
        for (const HeldLine& held : lines) {
            if (held.kind == HeldLine::Kind::Crest)
                pullToLine(land, held.line, {kShareOfReach * held.reach});
        }
    }
}

Grid<float> freedomAround(const Heightfield& land, std::span<const HeldLine> lines,
                          const VectorFeatures& features) {
    constexpr double kFadeShare = 0.06;  // of the map's width
    Grid<std::uint8_t> fixed(land.samples().x, land.samples().y);
    forEachIndex(fixed, [&](std::size_t i) {
        fixed[i] = (features.water && features.water->level[i] > kDry) ||
                           (features.roads && features.roads->coverAt(i) > 0)
                       ? 1
                       : 0;
    });
    for (const HeldLine& held : lines) markStations(held.line, land, fixed);
    const auto fade = static_cast<float>(kFadeShare * land.size.x);
    Grid<float> freedom = distanceTo(fixed, land.cellSize(), fade);
    forEachIndex(freedom,
                 [&](std::size_t i) { freedom[i] = glm::smoothstep(0.0F, fade, freedom[i]); });
    return freedom;
}

std::vector<Conflict> conflictsWith(const Heightfield& land, std::span<const HeldLine> lines,
                                    const Heightfield* before) {
    const double allowed = 1 + 0.3 * land.meanCell();
    std::vector<Conflict> conflicts;
    for (const HeldLine& held : lines) {
        const auto missAt = [&](const Station& station) {
            if (!land.contains(station.at)) return 0.0;
            return std::abs(land.heightAt(station.at) - station.level) -
                   (before != nullptr ? std::abs(before->heightAt(station.at) - station.level) : 0);
        };
        const Station worst = std::ranges::max(held.line, {}, missAt);
        if (missAt(worst) > allowed)
            conflicts.push_back(
                {worst.at,
                 fmt::format("{} cannot hold beside the rest of the plan, and is {:.0f} m off",
                             held.kind == HeldLine::Kind::Coast ? "A coast" : "A ridge",
                             missAt(worst))});
    }
    return conflicts;
}

}  // namespace talus
