// Bend migration after Howard and Knutson, 1984: a bank retreats by the curvature just upstream of
// it, less a part of its own. Bends of about twelve widths grow fastest, lean upstream, and are cut
// off where their necks meet.

#include "talus/terrain/hydrology/meanders.hpp"

#include "talus/core/hash.hpp"
#include "talus/core/wide_vectors.hpp"

namespace talus {
namespace {

constexpr double kStepInWidths = 0.8;

double stepAt(const Station& station) {
    return kStepInWidths * station.width;
}

/// From 1 on a flat floor to 0 against the valley's side, in a lake, or off the map.
double roomAt(glm::dvec2 at, const Station& station, const Heightfield& land, const Water& water) {
    if (glm::any(glm::greaterThan(glm::abs(at - land.centre), land.size / 2.0))) return 0;
    const glm::ivec2 nearest = land.nearestSample(at);
    if (water.level(nearest.x, nearest.y) != kDry &&
        !water.flowsAt(std::size_t{1} * nearest.y * land.metres.columns() + nearest.x))
        return 0;
    const double bank = 1.5 + 0.08 * station.width;
    return 1 - glm::smoothstep(bank, 2.5 * bank,
                               std::abs(land.metres(nearest.x, nearest.y) - double{station.level}));
}

/// From 1 where the valley is nearly level to 0 where the river runs straight down it.
double calmAt(const Course& river, int i) {
    constexpr int kReach = 6;
    const int last = static_cast<int>(river.size()) - 1;
    const int from = std::max(i - kReach, 0);
    const int to = std::min(i + kReach, last);
    const double slope = (river[from].level - river[to].level) / ((to - from) * stepAt(river[i]));
    return (1 - glm::smoothstep(0.008, 0.03, slope)) *
           glm::smoothstep(1.0, 1.0 * kReach, 1.0 * std::min(i, last - i));
}

/// From 0 to 1, in patches a few widths across. It keeps the last one, which a river is long in.
class Patches {
public:
    explicit Patches(int seed) : seed_(seed) {}

    /// `at` is in patches.
    double valueAt(glm::dvec2 at) {
        const glm::ivec2 patch = glm::floor(at);
        if (std::exchange(patch_, patch) != patch) {
            for (int i = 0; i < 4; ++i)
                corners_[i] = Random(seed_, patch.x + i % 2, patch.y + i / 2).next();
        }
        return glm::mix(glm::mix(corners_[0], corners_[1], at.x - patch.x),
                        glm::mix(corners_[2], corners_[3], at.x - patch.x), at.y - patch.y);
    }

private:
    int seed_;
    glm::ivec2 patch_{std::numeric_limits<int>::max()};
    std::array<double, 4> corners_{};
};

/// What stays the same at a station while it moves.
struct Stretch {
    double calm = 0;
    double patchMetres = 0;
};

std::vector<Stretch> stretchesOf(const Course& river) {
    constexpr double kPatchInWidths = 4.5;
    std::vector<Stretch> stretches(river.size());
    for (int i = 1; i + 1 < std::ssize(river); ++i) {
        stretches[i].calm = calmAt(river, i);
        if (stretches[i].calm != 0)
            stretches[i].patchMetres =
                kPatchInWidths * std::exp2(std::round(std::log2(river[i].width)));
    }
    return stretches;
}

/// False if nothing could move. The floor is uneven: in places it turns the current, which starts
/// new bends, and in places clay holds a bend back.
bool migrate(Course& river, std::span<const Stretch> stretches, const Heightfield& land,
             const Water& water, int seed) {
    constexpr double kMemoryInWidths = 1.35;
    constexpr double kUpstreamWeight = 2.5;
    constexpr double kRate = 0.24;      // more would be unstable
    constexpr double kTightest = 0.55;  // width over radius, beyond which a bend grows no faster
    const double kept = std::exp(-kStepInWidths / kMemoryInWidths);
    Patches turning(seed);
    Patches clay(~seed);
    double upstream = 0;
    bool moved = false;
    glm::dvec2 before = river[0].at;
    for (int i = 1; i + 1 < std::ssize(river); ++i) {
        Station& station = river[i];
        const glm::dvec2 in = station.at - std::exchange(before, station.at);
        const glm::dvec2 out = river[i + 1].at - station.at;
        const double chord = glm::length(in + out);
        const double bend = 2 * station.width * (in.x * out.y - in.y * out.x) /
                            std::max(glm::length(in) * glm::length(out) * chord, 1e-9);
        upstream = glm::mix(std::clamp(bend, -kTightest, kTightest), upstream, kept);
        const auto [calm, patchMetres] = stretches[i];
        if (calm == 0 || chord == 0) continue;
        const glm::dvec2 outward =
            glm::dvec2(in.y + out.y, -in.x - out.x) * (station.width / chord);
        const double push = kUpstreamWeight * upstream / (1 + 2 * std::abs(upstream)) +
                            0.45 * (turning.valueAt(station.at / patchMetres) - 0.5);
        const double erodibility =
            1.15 * glm::smoothstep(-0.1, 0.6, clay.valueAt(station.at / patchMetres));
        const double room =
            roomAt(station.at + 1.5 * glm::sign(push) * outward, station, land, water);
        station.at += kRate * calm * erodibility *
                      (room * push - (0.3 + 0.7 * room) * std::clamp(bend, -2.0, 2.0)) * outward;
        moved |= room > 0;
    }
    return moved;
}

Course withoutLoops(const Course& river) {
    constexpr int kShortestLoop = 8;  // stations
    constexpr int kLongestLoop = 120;
    constexpr double kNeckInWidths = 2;
    double longestStep = 1e-9;
    for (std::size_t i = 1; i < river.size(); ++i)
        longestStep = std::max(longestStep, glm::distance(river[i - 1].at, river[i].at));
    Course kept;
    for (int i = 0; i < std::ssize(river); ++i) {
        kept.push_back(river[i]);
        const double neck = kNeckInWidths * river[i].width;
        for (int j = std::min(i + kLongestLoop, static_cast<int>(river.size()) - 1);
             j >= i + kShortestLoop; --j) {
            const glm::dvec2 gap = river[j].at - river[i].at;
            if (glm::dot(gap, gap) < neck * neck) i = j - 1;
            // The stations just before a far one cannot be near.
            j -= static_cast<int>(
                std::clamp((glm::length(gap) - neck) / longestStep - 1, 0.0, 1.0 * kLongestLoop));
        }
    }
    return kept;
}

}  // namespace

Course meandered(Course river, const Heightfield& land, const Water& water, double amount,
                 int seed) {
    constexpr double kMostRounds = 90;
    constexpr int kStepsInARound = 4;

    Course bent = respaced(river, stepAt);
    for (int round = 0; round < amount * kMostRounds; ++round) {
        const std::vector<Stretch> stretches = stretchesOf(bent);
        bool moved = false;
        for (int step = 0; step < kStepsInARound; ++step)
            withWideVectors([&] { moved |= migrate(bent, stretches, land, water, seed); });
        if (!moved) break;
        river = bent = respaced(withoutLoops(bent), stepAt);
    }
    return river;
}

}  // namespace talus
