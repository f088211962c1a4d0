// Lengths and heights are in texels until a pattern is finished.

#include "talus/look/textures/relief_patterns.hpp"

#include <mutex>

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/look/textures/tile_patterns.hpp"

namespace talus {
namespace {

using glm::vec2;
using tile::kSize;

ReliefPattern levelPattern() {
    return {{kSize, kSize, 0.0F}, {kSize, kSize, 1.0F}};
}

/// Rock parts along sets of joints into tilted blocks, and each block into smaller ones.
ReliefPattern fractured() {
    const Grid<float> bend = tile::noise(81, 8, 0.55F);
    const std::array blocks{tile::Cells(82, {7, 4}), tile::Cells(83, {15, 9}),
                            tile::Cells(84, {31, 26}), tile::Cells(85, {71, 83})};
    constexpr std::array kHeights{9.5F, 5.4F, 2.4F, 0.8F};
    ReliefPattern pattern = levelPattern();
    forEachSample(pattern.heights, [&](int x, int y) {
        const vec2 at = vec2(x, y) + 1.6F * vec2(bend(x, y), bend(y, x));
        // Alternate sets dip.
        const vec2 dipping(at.x, at.y + at.x);
        for (int level = 0; level < std::ssize(blocks); ++level) {
            const tile::Cell cell = blocks[level].at(level % 2 == 0 ? at : dipping);
            Random random(level, cell.id);
            const vec2 tilt{random.between(-1, 1), random.between(-1, 0.6F)};
            const float proud = std::min(cell.toBorder, random.between(0.15F, 0.6F));
            pattern.heights(x, y) +=
                kHeights[level] * (0.8F * glm::dot(tilt, cell.fromCentre) +
                                   random.between(-0.5F, 0.5F) + 0.9F * (proud - 0.22F));
            pattern.shades(x, y) *= random.between(0.9F, 1.1F);
        }
    });
    return pattern;
}

/// Adds beds of random thickness. Hard ones stand out, and upright joints break each into blocks.
void addBeds(ReliefPattern& pattern, int seed, vec2 thickness, float depth) {
    const Grid<float> bend = tile::noise(86, 4, 0.5F);
    Random random(seed);
    for (int top = 0; top < kSize;) {
        const int rows = std::min(
            static_cast<int>(glm::mix(thickness.x, thickness.y, random.next() * random.next())),
            kSize - top);
        const float hardness = random.between(-1, 1);
        const float shade = random.between(0.86F, 1.14F) + 0.06F * hardness;
        const int shift = static_cast<int>(kSize * random.next());
        for (int left = 0; left < kSize;) {
            const int columns = std::min(
                4 + static_cast<int>(thickness.y * random.between(0.05F, 0.7F)), kSize - left);
            const float out = hardness + random.between(-0.7F, 0.7F);
            const float turn = random.between(-0.6F, 0.6F) / columns;
            const float blockShade = shade * random.between(0.95F, 1.05F);
            for (int i = 0; i < rows * columns; ++i) {
                const int along = i % columns;
                const int x = left + along + shift;
                const int y = top + i / columns +
                              static_cast<int>(std::lround(1.5F * tile::wrapped(bend, x, 0)));
                tile::wrapped(pattern.heights, x, y) +=
                    depth * (out + turn * (along - 0.5F * columns));
                tile::wrapped(pattern.shades, x, y) *= blockShade;
            }
            left += columns;
        }
        top += rows;
    }
}

ReliefPattern bedded() {
    ReliefPattern pattern = levelPattern();
    addBeds(pattern, 87, {10, 75}, 5);
    addBeds(pattern, 88, {2, 18}, 0.9F);
    return pattern;
}

/// Many small stones and few large ones, each a block with sloping sides and a tilted top.
ReliefPattern stones() {
    constexpr int kStones = 2600;
    ReliefPattern pattern = levelPattern();
    Random random(89);
    for (int i = 0; i < kStones; ++i) {
        const glm::ivec2 centre = vec2{random.next(), random.next()} * float{kSize};
        const float radius = std::min(3.2F / std::pow(random.next() + 1e-3F, 0.42F), 27.0F);
        const float shade = random.between(0.75F, 1.3F);
        const tile::Stone stone(random, radius);
        stone.forEachTexel([&](glm::ivec2 offset, float inside) {
            const float height = radius * std::min(1.5F * inside, stone.topAt(offset));
            const glm::ivec2 at = centre + offset;
            if (height <= tile::wrapped(pattern.heights, at.x, at.y)) return;
            tile::wrapped(pattern.heights, at.x, at.y) = height;
            tile::wrapped(pattern.shades, at.x, at.y) = shade;
        });
    }
    return pattern;
}

/// Bevels the steps, which a mesh could not follow, and darkens what lies below its surroundings.
ReliefPattern finished(const ReliefPattern& rough, float reach) {
    ReliefPattern pattern = levelPattern();
    forEachSample(pattern.heights, [&](int x, int y) {
        const auto around = [&](int step) {
            return 0.25F * (tile::wrapped(rough.heights, x - step, y) +
                            tile::wrapped(rough.heights, x + step, y) +
                            tile::wrapped(rough.heights, x, y - step) +
                            tile::wrapped(rough.heights, x, y + step));
        };
        const float height = glm::mix(rough.heights(x, y), around(1), 0.6F);
        const float proud = (height - around(2)) / 2 + (height - around(6)) / 6;
        pattern.heights(x, y) = std::clamp(height / kSize, -reach, reach);
        pattern.shades(x, y) = rough.shades(x, y) * std::clamp(1.03F + 0.42F * proud, 0.35F, 1.15F);
    });
    return pattern;
}

}  // namespace

std::shared_ptr<const ReliefPatterns> reliefPatterns(double strata) {
    static std::mutex mutex;
    static std::pair<double, std::shared_ptr<const ReliefPatterns>> last;
    if (const std::scoped_lock lock(mutex); last.second && last.first == strata) return last.second;

    const ReliefPattern crags = fractured();
    ReliefPattern cliff = bedded();
    const auto beds = static_cast<float>(std::min(1.3 * strata, 1.0));
    for (std::size_t i = 0; i < cliff.heights.size(); ++i) {
        cliff.heights[i] = beds * cliff.heights[i] + (1 - 0.2F * beds) * crags.heights[i];
        cliff.shades[i] = glm::mix(crags.shades[i], cliff.shades[i], beds);
    }
    auto patterns = std::make_shared<const ReliefPatterns>(
        ReliefPatterns{finished(crags, glsl::kCragReach), finished(cliff, glsl::kCragReach),
                       finished(stones(), glsl::kTallestStone)});
    const std::scoped_lock lock(mutex);
    last = {strata, patterns};
    return patterns;
}

Grid<glm::u8vec4> packRelief(const ReliefPattern& pattern, float reach) {
    Grid<glm::u8vec4> texels(kSize, kSize);
    forEachSample(texels, [&](int x, int y) {
        const vec2 lean = tile::leanAt(x, y, [&](int column, int row) {
            return kSize * tile::wrapped(pattern.heights, column, row);
        });
        texels(x, y) = bytesOf({0.5F + 0.5F * lean, 0.5F + 0.5F * pattern.heights(x, y) / reach,
                                glsl::kTextureMean * pattern.shades(x, y)});
    });
    return texels;
}

}  // namespace talus
