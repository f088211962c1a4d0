#include "talus/look/textures/cloud_textures.hpp"

#include <numbers>

#include "talus/core/parallel.hpp"
#include "talus/look/textures/tile_patterns.hpp"

namespace talus {
namespace {

/// Cellular noise (Worley, 1996): `cells` cubed random points, in voxels.
std::vector<glm::vec3> featurePoints(int seed, int cells) {
    std::vector<glm::vec3> points;
    Random random(seed);
    for (int i = 0; i < cells * cells * cells; ++i) {
        const glm::ivec3 home(i % cells, i / cells % cells, i / (cells * cells));
        points.push_back(
            (glm::vec3(home) + glm::vec3{random.next(), random.next(), random.next()}) *
            (float{kBillowVoxels} / static_cast<float>(cells)));
    }
    return points;
}

/// One slice of the squared distance to the nearest point, in cells. Subtracted from a field that
/// rises evenly, a squared distance leaves a surface of spheres.
Grid<float> squaredDistances(std::span<const glm::vec3> points, int cells, int slice) {
    const float cell = float{kBillowVoxels} / static_cast<float>(cells);
    Grid<float> nearest(kBillowVoxels, kBillowVoxels, 1.0F);
    for (const glm::vec3 point : points) {
        const float apart = std::abs(point.z - static_cast<float>(slice));
        const float off = std::min(apart, kBillowVoxels - apart) / cell;
        if (off >= 1) continue;
        const int reach = static_cast<int>(cell * std::sqrt(1 - off * off));
        const glm::ivec2 middle(point);
        for (int y = middle.y - reach; y <= middle.y + reach + 1; ++y) {
            float* line = &tile::wrapped(nearest, 0, y);
            for (int x = middle.x - reach; x <= middle.x + reach + 1; ++x) {
                const glm::vec3 offset((glm::vec2(x, y) - glm::vec2(point)) / cell, off);
                float& least = line[x & (kBillowVoxels - 1)];
                least = std::min(least, glm::dot(offset, offset));
            }
        }
    }
    return nearest;
}

Grid<std::uint8_t> generateBillows() {
    constexpr glm::ivec2 kCells(7, 17);
    constexpr glm::vec2 kWeights(0.85F, 0.4F);
    const std::array points{featurePoints(1, kCells.x), featurePoints(2, kCells.y)};
    Grid<std::uint8_t> voxels(kBillowVoxels, kBillowVoxels * kBillowVoxels);
    parallelFor(kBillowVoxels, [&](int slice) {
        const Grid<float> large = squaredDistances(points[0], kCells.x, slice);
        const Grid<float> small = squaredDistances(points[1], kCells.y, slice);
        std::uint8_t* out = &voxels(0, slice * kBillowVoxels);
        for (std::size_t i = 0; i < large.size(); ++i)
            out[i] = static_cast<std::uint8_t>(
                255.5F * std::max(1 - glm::dot(kWeights, {large[i], small[i]}), 0.0F));
    });
    return voxels;
}

constexpr float kWidestThermal = 17;  // its radius in texels
constexpr float kLowestHeap = -2;

/// A dome over one column of rising air, and smaller ones against its sides.
void addThermal(Grid<glm::vec2>& map, glm::vec2 centre, float radius, Random& random) {
    constexpr float kNarrowestWithTurrets = 3.5F;
    constexpr int kTurrets = 4;
    constexpr float kFallOutside = 2 / kWidestThermal;  // in each texel
    const float height = radius / kWidestThermal * random.between(0.75F, 1.2F);
    const int reach = static_cast<int>(radius - kLowestHeap / kFallOutside);
    const glm::ivec2 middle(centre);
    for (int y = middle.y - reach; y <= middle.y + reach; ++y) {
        for (int x = middle.x - reach; x <= middle.x + reach; ++x) {
            const float out = glm::distance(glm::vec2(x, y), centre) / radius;
            float& heap = tile::wrapped(map, x, y).x;
            heap = std::max(heap,
                            out < 1 ? height * (1 - out * out) : kFallOutside * radius * (1 - out));
        }
    }
    for (int i = 0; i < kTurrets && radius > kNarrowestWithTurrets; ++i) {
        const float bearing = random.between(0, 2 * std::numbers::pi_v<float>);
        const float apart = radius * random.between(0.6F, 1.3F);
        const float share = random.between(0.3F, 0.62F);
        addThermal(map, centre + apart * glm::vec2(std::cos(bearing), std::sin(bearing)),
                   share * radius, random);
    }
}

Grid<glm::vec2> generateMap() {
    constexpr int kThermals = 900;
    constexpr float kLeastShare = 0.16F;  // of the widest
    const Grid<float> groups = tile::noise(5, 8, 0.45F);
    Grid<glm::vec2> map(tile::kSize, tile::kSize);
    // The normal distribution's integral spreads the groups evenly from 0 to 1.
    for (std::size_t i = 0; i < map.size(); ++i)
        map[i] = {kLowestHeap, 0.5F * std::erfc(groups[i] / std::numbers::sqrt2_v<float>)};
    Random random(3);
    for (int i = 0; i < kThermals; ++i) {
        const glm::vec2 centre = glm::vec2{random.next(), random.next()} * float{tile::kSize};
        // The sizes of cumulus follow a power law, with an exponent near -2 (Neggers and others,
        // 2003).
        const float share = kLeastShare / random.between(kLeastShare, 1);
        addThermal(map, centre, kWidestThermal * share, random);
    }
    return map;
}

}  // namespace

const Grid<std::uint8_t>& cloudBillows() {
    static const Grid<std::uint8_t> billows = generateBillows();
    return billows;
}

const Grid<glm::vec2>& cloudMap() {
    static const Grid<glm::vec2> map = generateMap();
    return map;
}

}  // namespace talus
