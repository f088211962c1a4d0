#include "talus/project/places/place.hpp"

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

namespace talus {
namespace {

double quantile(const std::vector<float>& ascending, double share) {
    return ascending[std::lround(share * static_cast<double>(ascending.size() - 1))];
}

struct Probe {
    float value = 0;
    float step = 0;  ///< Value per metre.
    bool onEdge = false;
};

std::vector<Probe> probesOf(const Grid<float>& values, glm::dvec2 cell) {
    constexpr int kAcross = 96;
    std::vector<Probe> probes;
    for (int y = 0; y <= kAcross; ++y) {
        for (int x = 0; x <= kAcross; ++x) {
            const glm::ivec2 at =
                glm::ivec2(x, y) * glm::ivec2(values.columns() - 1, values.rows() - 1) / kAcross;
            probes.push_back({values(at.x, at.y), glm::length(gradientOf(values, cell, at.x, at.y)),
                              x % kAcross == 0 || y % kAcross == 0});
        }
    }
    return probes;
}

/// Whether enough of the map, and of its edge, passes `test` to be a sea.
template <class Test>
bool isSea(const std::vector<Probe>& probes, double leastShare, Test test) {
    const auto count =
        std::ranges::count_if(probes, [&](const Probe& probe) { return test(probe); });
    const auto onEdge = std::ranges::count_if(
        probes, [&](const Probe& probe) { return probe.onEdge && test(probe); });
    constexpr int kLeastOnEdge = 6;
    return static_cast<double>(count) >= leastShare * static_cast<double>(probes.size()) &&
           onEdge >= kLeastOnEdge && count < std::ssize(probes);
}

/// An overview is far gentler than the ground, so the slopes come from some windows of that.
void takeTrueSlopes(const WindowedSource& source, glm::dvec2 size, double gain, Place& place) {
    constexpr int kWindowsAcross = 3;
    constexpr int kSide = 256;
    const glm::ivec2 samples = source.map->samples();
    const glm::dvec2 cell = size / glm::dvec2(samples - 1);
    std::vector<float> slopes;
    for (int i = 0; i < kWindowsAcross * kWindowsAcross; ++i) {
        const glm::ivec2 at =
            (glm::dvec2(i % kWindowsAcross, std::div(i, kWindowsAcross).quot) + 0.5) *
            glm::dvec2(samples) / double{kWindowsAcross};
        const Window window = overlapOf({at / kSide * kSide, glm::ivec2(kSide)}, {{0, 0}, samples});
        const Result<Grid<float>> values = source.read(0, window, {});
        if (!values || std::min(window.samples.x, window.samples.y) < 2) continue;
        for (const Probe& probe : probesOf(*values, cell)) {
            if (probe.step > 0)
                slopes.push_back(static_cast<float>(glm::degrees(std::atan(gain * probe.step))));
        }
    }
    if (slopes.empty()) return;
    place.slopes = std::move(slopes);
    place.cell = std::max(cell.x, cell.y);
}

/// In the map's values.
std::optional<float> findSea(const std::vector<Probe>& probes, const SourceMap& map, Place& place) {
    if (!place.facts.onEarth) return std::nullopt;
    const float lowest = std::ranges::min(probes, {}, &Probe::value).value;
    if (!place.facts.metres) {
        // A lossy picture's black is not quite level.
        const auto level = static_cast<float>(lowest + 2 * map.step);
        return isSea(probes, 0.08, [&](const Probe& probe) { return probe.value <= level; })
                   ? std::optional(level)
                   : std::nullopt;
    }
    if (isSea(probes, 0.005,
              [](const Probe& probe) { return probe.value == 0 && probe.step == 0; }))
        return 0;
    // Polders and salt pans lie a little below the sea, and are dry.
    constexpr float kDeepestDryLand = -8;
    place.seaBed = lowest < kDeepestDryLand &&
                   isSea(probes, 0.02, [](const Probe& probe) { return probe.value < 0; });
    return place.seaBed ? std::optional(0.0F) : std::nullopt;
}

}  // namespace

double Place::height(double share) const {
    return quantile(heights, share);
}

double Place::slope(double share) const {
    return quantile(slopes, share);
}

Place surveyPlace(const SourceMap& map, const TerrainOptions& options, const PlaceFacts& facts) {
    const SourceOptions& source = options.source;
    const glm::dvec2 size = options.world.size * glm::dvec2(1, map.depthOverWidth);
    const glm::dvec2 cell = size / glm::dvec2(map.values.columns() - 1, map.values.rows() - 1);
    const double gain =
        source.high != source.low ? options.world.height / (source.high - source.low) : 0;
    const auto metres = [&](double value) {
        return static_cast<float>(source.base + gain * (value - source.low));
    };

    Place place{facts, std::max(size.x, size.y), std::max(cell.x, cell.y)};
    const std::vector<Probe> probes = probesOf(map.values, cell);
    const std::optional<float> sea = gain > 0 ? findSea(probes, map, place) : std::nullopt;
    if (sea) place.seaLevel = metres(*sea);
    const bool dry =
        sea && std::ranges::any_of(probes, [&](const Probe& probe) { return probe.value > *sea; });
    for (const Probe& probe : probes) {
        if (dry && probe.value <= *sea) continue;
        place.heights.push_back(metres(probe.value));
        place.slopes.push_back(
            static_cast<float>(glm::degrees(std::atan(std::abs(gain) * probe.step))));
    }
    if (map.windowed) takeTrueSlopes(*map.windowed, size, std::abs(gain), place);
    std::ranges::sort(place.heights);
    std::ranges::sort(place.slopes);
    return place;
}

}  // namespace talus
