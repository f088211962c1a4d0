#include "talus/terrain/landscape/geology.hpp"

#include <glm/glm.hpp>

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/landscape/world_noise.hpp"

namespace talus {
namespace {

/// A binary search without branches, each of which would fail half the time.
std::size_t countBelow(std::span<const float> sorted, float value) {
    std::size_t first = 0;
    for (std::size_t left = sorted.size(); left > 1; left -= left / 2)
        first += left / 2 * (sorted[first + left / 2 - 1] < value ? 1 : 0);
    return first + (sorted[first] < value ? 1 : 0);
}

}  // namespace

Beds::Beds(const UpliftOptions& options) {
    constexpr float kEntriesPerBed = 64;
    entriesPerMetre_ = static_cast<float>(kEntriesPerBed / options.bedThickness);
    Random random(options.seed, 7);
    int next = 0;
    const auto lay = [&](float strength, float beds) {
        const int count = std::min(static_cast<int>(kEntriesPerBed * beds), kEntries - next);
        std::fill_n(strength_.begin() + std::exchange(next, next + count), count, strength);
    };
    while (next < kEntries) {
        const float soft = random.between(-1, -0.3F);
        const float hard = random.between(0.2F, 1);
        lay(soft, random.between(0.2F, 1));
        lay(hard, hard * random.between(0.2F, 0.8F));
    }
}

Geology surveyGeology(const Grid<float>& rate, glm::ivec2 samples, glm::dvec2 size,
                      const UpliftOptions& options) {
    constexpr double kLongestCreep = 200;  // metres, in ordinary soil
    const auto variety = static_cast<float>(options.variety);
    const auto noise = [&](const WorldNoise& each) { return each.over(samples, options.seed); };
    Geology geology{
        .rate = resample(rate, samples),
        .strength = noise({1, 4, 6, 0.6F, 0.42F * variety, 1}),
        .fold = noise({2, 1.6, 5, 0.36F, static_cast<float>(0.2 * options.folding * size.x)}),
        .layered = noise({3, 2.8, 3, 0.5F, 1.6F * variety, 0.6F}),
        .creep = noise({4, 3.8, 3, 0.5F, 2 * variety, 1})};
    forEachIndex(geology.rate, [&](std::size_t i) {
        geology.strength[i] = std::max(geology.strength[i], 0.4F) * (0.7F + 0.4F * geology.rate[i]);
        geology.layered[i] =
            static_cast<float>(options.beds) * std::clamp(geology.layered[i], 0.0F, 1.0F);
        const float soil = std::max(geology.creep[i], 0.2F);
        geology.creep[i] = static_cast<float>(kLongestCreep * options.rounding) * soil * soil;
    });
    return geology;
}

Grid<float> noiseRate(glm::ivec2 samples, int seed) {
    constexpr float kSlowest = 0.25F;
    constexpr std::size_t kRankedEvery = 17;
    Grid<float> rate = WorldNoise{5, 2.2, 3, 0.45F}.over(samples, seed);
    // The edge is a divide, which would otherwise be the highest ground.
    forEachSample(rate, [&](int column, int row) {
        rate(column, row) -= 0.6F * glm::smoothstep(0.45F, 1.0F, outwardAt(rate, column, row));
    });
    std::vector<float> sorted;
    for (std::size_t i = 0; i < rate.size(); i += kRankedEvery) sorted.push_back(rate[i]);
    std::ranges::sort(sorted);
    forEachIndex(rate, [&](std::size_t i) {
        const auto rank = static_cast<float>(countBelow(sorted, rate[i]));
        rate[i] = glm::mix(kSlowest, 1.0F, rank / static_cast<float>(sorted.size()));
    });
    return rate;
}

std::vector<glm::dvec2> chooseOutlets(const Grid<float>& rate, int count) {
    constexpr int kStepsAlongASide = 16;
    constexpr int kStepsFromACorner = 3;
    constexpr double kRepulsion = 0.3;
    std::vector<glm::dvec2> places;
    for (int step = kStepsFromACorner; step <= kStepsAlongASide - kStepsFromACorner; ++step) {
        const double along = 1.0 * step / kStepsAlongASide;
        places.insert(places.end(), {{along, 0}, {along, 1}, {0, along}, {1, along}});
    }
    std::vector<glm::dvec2> outlets;
    while (std::ssize(outlets) < count) {
        outlets.push_back(std::ranges::min(places, {}, [&](glm::dvec2 at) {
            double cost = bilinear(rate, at * glm::dvec2(rate.columns() - 1, rate.rows() - 1));
            for (const glm::dvec2 other : outlets)
                cost += kRepulsion / std::pow(glm::distance(at, other) + 1e-3, 2);
            return cost;
        }));
    }
    return outlets;
}

float outwardAt(const Grid<float>& grid, int column, int row) {
    const glm::vec2 out = glm::abs(
        2.0F * glm::vec2(column, row) / glm::vec2(grid.columns() - 1, grid.rows() - 1) - 1.0F);
    return std::max(out.x, out.y);
}

}  // namespace talus
