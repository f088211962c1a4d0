#include "talus/terrain/hydrology/waterfalls.hpp"

#include <numbers>

#include "talus/core/hash.hpp"

namespace talus {
namespace {

constexpr float kLowestFall = 3;  // metres

/// The first station that is at least so far downstream of another, or else the last.
std::size_t stationAfter(const Course& river, std::size_t from, double metres) {
    for (; from + 1 < river.size() && metres > 0; ++from)
        metres -= glm::distance(river[from].at, river[from + 1].at);
    return from;
}

void widenIntoPool(Course& river, std::size_t foot, std::size_t end, float height) {
    constexpr float kMostWidening = 1.1F;
    constexpr double kLengthOverWidth = 1.3;
    const float widening = std::min(height / river[foot].width, kMostWidening);
    end = std::min(
        end, stationAfter(river, foot + 1, kLengthOverWidth * (1 + widening) * river[foot].width));
    for (std::size_t i = foot; i < end; ++i) {
        const float along = static_cast<float>(i - foot) / static_cast<float>(end - foot);
        river[i].width *= 1 + widening * std::sin(std::numbers::pi_v<float> * std::sqrt(along));
    }
}

}  // namespace

void stepIntoFalls(Course& river, const std::function<bool(const Station&)>& isFixed) {
    constexpr double kLeastSlope = 0.14;
    constexpr float kHighestFall = 40;
    constexpr glm::vec2 kGorgeMetres(45, 130);
    constexpr glm::vec2 kRapidsMetres(10, 50);  // between a gorge and the next fall
    constexpr std::size_t kFewestInPool = 3;
    constexpr int kStream = 42;
    for (std::size_t lip = 1, count = 0; lip + kFewestInPool < river.size(); ++lip) {
        Random random(kStream, static_cast<int>(count), 0);
        std::size_t end =
            std::max(stationAfter(river, lip, random.between(kGorgeMetres.x, kGorgeMetres.y)),
                     lip + kFewestInPool);
        const auto heightTo = [&](std::size_t i) { return river[lip].level - river[i].level; };
        while (end > lip + kFewestInPool && heightTo(end) > kHighestFall) --end;
        const float height = heightTo(end);
        const auto isSteepTo = [&](std::size_t i) {
            return heightTo(i) > kLeastSlope * glm::distance(river[lip].at, river[i].at);
        };
        if (height < 2 * kLowestFall || !isSteepTo(end) || !isSteepTo(lip + 1) ||
            isFixed(river[lip - 1]) || isFixed(river[lip + 1]))
            continue;
        for (std::size_t i = lip + 1; i < end; ++i) river[i].level = river[end].level;
        widenIntoPool(river, lip + 1, end, height);
        lip = stationAfter(river, end, random.between(kRapidsMetres.x, kRapidsMetres.y));
        ++count;
    }
}

bool isLip(const Course& river, std::size_t station) {
    if (station == 0 || station + 2 >= river.size()) return false;
    const auto dropFrom = [&](std::size_t i) { return river[i].level - river[i + 1].level; };
    const float height = dropFrom(station);
    return height > kLowestFall && dropFrom(station - 1) < height / 2 &&
           dropFrom(station + 1) < height / 8;
}

std::vector<Waterfall> waterfallsOf(const Water& water) {
    std::vector<Waterfall> falls;
    for (const River& river : water.rivers) {
        for (std::size_t i = 0; i < river.size(); ++i) {
            if (isLip(river, i)) falls.push_back({river[i], river[i + 1]});
        }
    }
    return falls;
}

}  // namespace talus
