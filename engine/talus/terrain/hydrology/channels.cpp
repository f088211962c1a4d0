#include "talus/terrain/hydrology/channels.hpp"

#include <glm/gtc/noise.hpp>

#include "talus/core/shared_counts.hpp"
#include "talus/terrain/field/grid_tools.hpp"
#include "talus/terrain/hydrology/meanders.hpp"
#include "talus/terrain/hydrology/waterfalls.hpp"

namespace talus {
namespace {

/// A bed this many cells wide holds unbroken water in any direction.
constexpr float kNarrowestBed = 1.6F;

/// The neighbours of a wet sample lie within this many cells of the water.
constexpr float kShoreRing = 1.5F;

/// Width grows as discharge^0.5 and depth as discharge^0.35.
float depthFor(float width, double scale) {
    return static_cast<float>(scale) * 0.19F * std::pow(width, 0.7F);
}

/// How far the banks stand above the water.
float freeboardFor(float depth) {
    return 0.25F + 0.35F * depth;
}

/// The current's codes along x and z, and how white the water is, at a station.
glm::u8vec3 currentCodes(const Course& river, int segment) {
    const Station& from = river[std::max(segment - 1, 0)];
    const Station& to = river[std::min<std::size_t>(segment + 2, river.size() - 1)];
    const glm::vec2 way = to.at - from.at;
    const float metres = std::max(glm::length(way), 1e-6F);
    const float slope = std::max((from.level - to.level) / metres, 0.0F);
    const float speed = std::min(0.5F + 9 * std::sqrt(slope), glsl::kFastestFlow);
    return {
        glsl::kZeroCode + 0.5F + way / metres * speed * (glsl::kCodesInOne / glsl::kFastestFlow),
        255 * slope / (slope + 0.14F)};
}

/// The metres by which the wall of a gorge is set back, so far `out` from the water.
float buttressesAt(glm::dvec2 world, float out) {
    constexpr double kWavelengthMetres = 48;
    constexpr float kMostMetres = 7;
    const double noise = glm::simplex(world / kWavelengthMetres) +
                         0.45 * glm::simplex(2.7 * world / kWavelengthMetres);
    return static_cast<float>(noise) * std::min(0.6F * out, kMostMetres);
}

}  // namespace

Channels::Wet Channels::wetAt(std::size_t sample) const {
    if (water_.level[sample] <= land_.metres[sample]) return Wet::No;
    return water_.flowsAt(sample) ? Wet::River : Wet::Lake;
}

std::size_t Channels::sampleNear(glm::dvec2 world) const {
    const glm::ivec2 at = land_.nearestSample(world);
    return std::size_t{1} * at.y * land_.metres.columns() + at.x;
}

/// The river that a tributary flowed into has moved since, so it is cut short or led on to it.
void Channels::endAtWater(Course& river, bool mustJoin) const {
    const auto wet = [&](const Station& station) { return wetAt(sampleNear(station.at)); };
    const auto dry = std::ranges::find(river, Wet::No, wet);
    const auto joins = std::ranges::find(dry, river.end(), Wet::River, wet);
    if (joins != river.end()) river.erase(joins + 1, river.end());
    while (river.size() > 1 && wet(river[river.size() - 2]) == Wet::Lake &&
           wet(river.back()) != Wet::No)
        river.pop_back();

    const Station last = river.back();
    const bool atEdge = glm::any(glm::greaterThan(glm::abs(last.at - land_.centre),
                                                  land_.size / 2.0 - land_.cellSize() / 2.0));
    if (wet(last) != Wet::No || atEdge || !mustJoin ||
        land_.metres[sampleNear(last.at)] <= seaLevel_)
        return;
    double nearest = INFINITY;
    glm::dvec2 mouth = last.at;
    for (const Course& other : water_.rivers) {
        for (const Station& station : other) {
            if (const double metres = glm::distance(station.at, last.at); metres < nearest)
                std::tie(nearest, mouth) = std::pair(metres, station.at);
        }
    }
    // Further off than any meander strays, it is not the river that this one joined.
    if (nearest > 40 * double{water_.rivers.empty() ? 0 : water_.rivers[0].back().width}) return;
    const int steps = static_cast<int>(nearest / land_.meanCell()) + 1;
    for (int step = 1; step <= steps && wet(river.back()) == Wet::No; ++step)
        river.push_back({glm::mix(last.at, mouth, 1.0 * step / steps), last.level, last.width});
}

/// Water cannot climb into a lake or a river above it, so its line then ends at its lowest point.
void Channels::endBelowHigherWater(Course& river) const {
    constexpr float kBackwater = 3;  // metres that it may be held back
    const auto ground = [&](const Station& station) {
        const std::size_t sample = sampleNear(station.at);
        return std::max(land_.metres[sample], water_.level[sample]);
    };
    for (auto station = river.begin(), lowest = station; station != river.end(); ++station) {
        if (ground(*station) < ground(*lowest)) lowest = station;
        if (wetAt(sampleNear(station->at)) == Wet::No ||
            ground(*station) <= ground(*lowest) + kBackwater)
            continue;
        river.erase(lowest + 1, river.end());
        return;
    }
}

/// The lower of the ground and all that is upstream, but no lower than any water downstream.
void Channels::setLevels(Course& river, double depth) const {
    std::vector<float> highest;
    for (Station& station : river) {
        const std::size_t sample = sampleNear(station.at);
        const float own = wetAt(sample) != Wet::No
                              ? water_.level[sample]
                              : static_cast<float>(land_.heightAt(station.at)) -
                                    freeboardFor(depthFor(station.width, depth));
        highest.push_back(station.level = highest.empty() ? own : std::min(own, highest.back()));
    }
    smoothAlong(river, &Station::level, 8);
    float lowest = seaLevel_;
    for (std::size_t i = river.size(); i-- > 0;) {
        const std::size_t sample = sampleNear(river[i].at);
        if (wetAt(sample) != Wet::No) lowest = std::max(lowest, water_.level[sample]);
        river[i].level = lowest = std::max(std::min(river[i].level, highest[i]), lowest);
    }
}

/// Banks start gently, and steepen to the sides of a gorge where the river must cut deep. The gorge
/// of a waterfall ends in the cliff that it falls over.
void Channels::cutBanks(const Course& river, bool falls) {
    constexpr float kCliff = 3;
    constexpr float kBank = 0.22F;
    constexpr float kGorge = 1.1F;
    constexpr float kFurthestCells = 40;
    const float cell = land_.meanCell();
    std::vector<float> reaches;
    std::vector<std::size_t> lastLips;  // at or above each station, or 0
    for (const Station& station : river) {
        const std::size_t i = lastLips.size();
        lastLips.push_back(falls && isLip(river, i) ? i : i > 0 ? lastLips.back() : 0);
        const float cut =
            std::max(static_cast<float>(land_.heightAt(station.at)) - station.level, 0.0F);
        reaches.push_back(station.width / 2 +
                          std::min(4 * cell + 2 * cut / kGorge, kFurthestCells * cell));
    }
    forEachBesideInParallel(
        river, land_, [&](int i) { return reaches[i]; },
        [&](const Beside& beside) {
            float out = std::max(beside.beyondEdge(), 0.0F);
            float cliff = 0;
            if (const std::size_t lip = lastLips[beside.segment]; lip > 0) {
                if (land_.metres[beside.sample] <= beside.level + kBank * out) return;
                const glm::dvec2 world = land_.worldAt(placeIn(land_.metres, beside.sample));
                const glm::dvec2 foot = river[lip + 1].at;
                const float aside = buttressesAt(world, out);
                out += aside;
                // Further on, the river may have turned back past the fall.
                if (glm::distance(river[beside.segment].at, foot) < reaches[beside.segment])
                    cliff =
                        kCliff *
                        std::max(aside + static_cast<float>(glm::dot(
                                             world - foot, glm::normalize(river[lip].at - foot))),
                                 0.0F);
            }
            float& ground = land_.metres[beside.sample];
            // It never cuts into the shore of other water.
            const float side =
                std::max(beside.level + cliff + kBank * out +
                             (kGorge - kBank) * std::max(out - kShoreRing * cell, 0.0F),
                         water_.level[beside.sample]);
            if (side >= ground) return;
            const float reach = reaches[beside.segment];
            ground =
                std::min(ground, side + std::max(beside.metres - (reach - 2 * cell), 0.0F) * 3);
        });
}

void Channels::layBed(const Course& river, double depth) {
    for (const Beside& beside : corridor_.along(river, kShoreRing * land_.meanCell())) {
        float& ground = land_.metres[beside.sample];
        float& level = water_.level[beside.sample];
        const float deepest = depthFor(2 * beside.halfWidth, depth);
        const float across = beside.metres / beside.halfWidth;
        const float bed = beside.level - deepest * (1 - across * across);
        if (wetAt(beside.sample) != Wet::No) {
            if (across < 1) ground = std::min(ground, bed);
            continue;
        }
        if (across >= 1 && ground <= seaLevel_) continue;
        // A low bank is raised, to hold the water in.
        ground = across < 1 ? (ground <= seaLevel_ ? std::min(ground, bed) : bed)
                            : std::max(ground, std::min(bed, beside.level + freeboardFor(deepest)));
        level = beside.level;
        water_.marks[beside.sample] = {water_.marks[beside.sample].x,
                                       currentCodes(river, beside.segment)};
    }
}

void Channels::add(Course river, const Style& style) {
    if (river.size() < 2) return;
    const float cell = land_.meanCell();
    const auto widest = static_cast<float>(std::min(land_.size.x, land_.size.y) / 10);
    float floor = INFINITY;
    for (Station& station : river) {
        station.width = std::max(std::min(station.width, widest), kNarrowestBed * cell);
        station.level = floor = std::min(floor, static_cast<float>(land_.heightAt(station.at)));
    }
    smoothAlong(river, &Station::at, style.drawn ? 0 : 5);
    smoothAlong(river, &Station::width, 12);
    river = meandered(std::move(river), land_, water_, style.meander, style.seed);
    river = respaced(river,
                     [cell](const Station& station) { return std::max(cell, station.width / 4); });
    smoothAlong(river, &Station::at, style.drawn && style.meander == 0 ? 0 : 3);
    endAtWater(river, !style.drawn);
    if (style.drawn) endBelowHigherWater(river);
    if (river.size() < 2) return;
    setLevels(river, style.depth);
    if (style.falls)
        stepIntoFalls(river, [&](const Station& station) {
            return wetAt(sampleNear(station.at)) != Wet::No;
        });
    cutBanks(river, style.falls);
    layBed(river, style.depth);
    water_.rivers.push_back({std::move(river), style.name});
}

}  // namespace talus
