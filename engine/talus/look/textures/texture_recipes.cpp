// How each built-in texture is painted. Lengths are in texels, and colours are ratios to the mean.

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <array>
#include <numbers>

#include "talus/core/hash.hpp"
#include "talus/look/textures/material_texture.hpp"
#include "talus/look/textures/tile_patterns.hpp"

namespace talus {
namespace {

using glm::mix;
using glm::smoothstep;
using glm::vec2;
using glm::vec3;
using Canvas = Grid<SurfacePoint>;
constexpr float kTurn = 2 * std::numbers::pi_v<float>;

template <class Paint>
Canvas paint(Paint pointAt) {
    Canvas canvas(tile::kSize, tile::kSize);
    for (int y = 0; y < tile::kSize; ++y) {
        for (int x = 0; x < tile::kSize; ++x) canvas(x, y) = pointAt(x, y);
    }
    return canvas;
}

/// Keeps whichever is higher, the canvas or `point`.
void stack(Canvas& canvas, vec2 at, const SurfacePoint& point) {
    const glm::ivec2 texel = at + float{tile::kSize};
    SurfacePoint& old = tile::wrapped(canvas, texel.x, texel.y);
    if (point.height > old.height) old = point;
}

vec2 heading(float angle) {
    return {std::cos(angle), std::sin(angle)};
}

vec2 anywhere(Random& random) {
    return vec2{random.next(), random.next()} * float{tile::kSize};
}

void scatterStones(Canvas& canvas, int seed, int count, vec2 radii, vec3 tint) {
    Random random(seed);
    for (int i = 0; i < count; ++i) {
        const vec2 centre = anywhere(random);
        const float radius = mix(radii.x, radii.y, std::pow(random.next(), 4.0F));
        const float warmth = random.between(-0.06F, 0.06F);
        const vec3 albedo = tint * vec3(1 + warmth, 1, 1 - warmth) * random.between(0.7F, 1.35F);
        const float lift = random.between(0, 3);
        const tile::Stone stone(random, radius);
        stone.forEachTexel([&](vec2 offset, float inside) {
            const float top = std::min(inside * 1.6F, stone.topAt(offset));
            const float grain = random.between(0.88F, 1.12F);
            stack(canvas, centre + offset,
                  {albedo * grain * mix(0.55F, 1.0F, smoothstep(0.0F, 0.3F, inside)),
                   lift + top * radius * 0.8F + grain, 0.9F});
        });
    }
}

Canvas grass() {
    const Grid<float> dryness = tile::noise(11, 8, 0.75F);
    const Grid<float> tufts = tile::noise(12, 32, 0.5F);
    const Grid<float> lean = tile::noise(13, 16, 0.5F);
    Canvas canvas = paint([&](int x, int y) {
        return SurfacePoint{vec3(0.62F, 0.45F, 0.55F) * (1 + 0.15F * dryness(y, x)), -9, 1.1F};
    });
    Random random(14);
    constexpr int kBlades = 52000;
    for (int i = 0; i < kBlades; ++i) {
        vec2 at = anywhere(random);
        const glm::ivec2 root = at;
        const float tuft = tufts(root.x, root.y);
        const float dry =
            smoothstep(0.9F, 2.6F, 0.6F * dryness(root.x, root.y) + random.between(-1, 2));
        const vec3 albedo = mix(vec3(0.82F, 1.02F, 0.75F), vec3(1.9F, 1.35F, 1.9F), dry) *
                            random.between(0.7F, 1.3F) * (1 + 0.1F * tuft);
        const int length = static_cast<int>(random.between(5, 13));
        vec2 step = heading(2 * lean(root.x, root.y) + random.between(-1.3F, 1.3F));
        const float curl = random.between(-0.12F, 0.12F);
        const float rise = random.between(0.5F, 2.2F);
        for (int along = 0; along < length; ++along) {
            const float t = static_cast<float>(along) / length;
            stack(canvas, at, {albedo * mix(0.55F, 1.3F, t), 1.5F * tuft + rise * t, 0.9F});
            at += step;
            step += curl * vec2(-step.y, step.x);
        }
    }
    return canvas;
}

Canvas rock() {
    const Grid<float> bendX = tile::noise(21, 8, 0.55F);
    const Grid<float> bendY = tile::noise(22, 8, 0.55F);
    const Grid<float> grain = tile::noise(23, 16, 0.62F);
    const Grid<float> speckle = tile::noise(24, 64, 1.0F);
    const Grid<float> stain = tile::noise(25, 4, 0.75F);
    const std::array blocks{tile::Cells(26, {4, 6}), tile::Cells(27, {9, 19}),
                            tile::Cells(28, {22, 53})};
    return paint([&](int x, int y) {
        const vec2 at = vec2(x, y) + vec2(5 * bendX(x, y), 4 * bendY(x, y));
        float height = 1.6F * grain(x, y) + 0.12F * speckle(x, y);
        float shade = 1 + 0.09F * speckle(x, y) + 0.07F * grain(x, y);
        float size = 20;
        int level = 0;
        // Each scale breaks the face into tilted blocks, and opens only some of their joints.
        for (const tile::Cells& cells : blocks) {
            const tile::Cell cell = cells.at(at);
            Random random(++level, cell.id);
            const vec2 tilt{random.between(-1, 1), random.between(-1, 1)};
            const float face = glm::dot(tilt, cell.fromCentre) + random.between(-0.4F, 0.4F);
            const float open =
                smoothstep(0.2F, 1.3F, tile::wrapped(bendX, y + 97 * level, x * level));
            const float joint = open * (1 - smoothstep(0.0F, 0.035F * level, cell.toBorder));
            height += size * (face * smoothstep(0.0F, 0.22F, cell.toBorder) - 0.25F * joint);
            shade *= (1 + 0.17F * face) * (1 - 0.6F * joint);
            size *= 0.36F;
        }
        const vec3 tint = mix(vec3(0.97F, 1, 1.04F), vec3(1.16F, 1.02F, 0.84F),
                              smoothstep(0.0F, 2.0F, stain(x, y)));
        return SurfacePoint{tint * shade, height, 1 + 0.1F * grain(x, y)};
    });
}

Canvas soil() {
    const Grid<float> clods = tile::noise(31, 16, 0.7F);
    const Grid<float> damp = tile::noise(32, 8, 0.85F);
    const Grid<float> grit = tile::noise(33, 128, 1.2F);
    Canvas canvas = paint([&](int x, int y) {
        const float shade = 1 + 0.1F * damp(x, y) + 0.08F * clods(x, y) + 0.12F * grit(x, y);
        return SurfacePoint{vec3(shade), 1.7F * clods(x, y) + 0.2F * grit(x, y), 1};
    });
    scatterStones(canvas, 34, 1500, {1.3F, 7}, {1.2F, 1.3F, 1.5F});
    return canvas;
}

Canvas scree() {
    const Grid<float> grit = tile::noise(41, 64, 1.0F);
    Canvas canvas = paint([&](int x, int y) {
        return SurfacePoint{vec3(0.58F, 0.54F, 0.5F) * (1 + 0.2F * grit(x, y)), 0.4F * grit(x, y)};
    });
    scatterStones(canvas, 42, 7000, {2, 7}, vec3(1));
    scatterStones(canvas, 43, 420, {6, 22}, vec3(1.1F));
    return canvas;
}

Canvas sand() {
    const Grid<float> bend = tile::noise(51, 8, 0.35F);
    const Grid<float> strength = tile::noise(52, 4, 0.5F);
    const Grid<float> grit = tile::noise(53, 128, 1.5F);
    return paint([&](int x, int y) {
        const float phase = kTurn * (21.0F * x + 5.0F * y) / tile::kSize + 3.2F * bend(x, y);
        // Wind ripples are steeper on the lee side.
        const float ripple =
            std::sin(phase + 0.5F * std::sin(phase)) * smoothstep(-2.2F, 0.8F, strength(x, y));
        return SurfacePoint{vec3(1 + 0.035F * ripple + 0.055F * grit(x, y)),
                            0.9F * ripple + 0.06F * grit(x, y), 1};
    });
}

Canvas snow() {
    const Grid<float> drifts = tile::noise(61, 8, 0.48F);
    const Grid<float> crust = tile::noise(62, 64, 0.8F);
    return paint([&](int x, int y) {
        const float carved = -std::abs(tile::wrapped(drifts, x + y, 2 * y));
        return SurfacePoint{vec3(1 + 0.012F * crust(x, y)),
                            3 * drifts(x, y) + 1.2F * carved + 0.1F * crust(x, y),
                            1 + 0.15F * crust(x, y)};
    });
}

}  // namespace

MaterialTexture generateRipples() {
    const Grid<float> swell = tile::noise(71, 8, 0.42F);
    const Grid<float> chop = tile::noise(72, 16, 0.45F);
    return packTexture(paint([&](int x, int y) {
        const float crest = tile::wrapped(chop, 2 * x, y);
        return SurfacePoint{.height = 7 * tile::wrapped(swell, 2 * x, y) -
                                      3 * std::sqrt(crest * crest + 0.15F)};
    }));
}

MaterialTexture generateTexture(Material material) {
    constexpr std::array<Canvas (*)(), kMaterialCount> kRecipes{soil,  grass, sand,
                                                                scree, rock,  snow};
    return packTexture(kRecipes[static_cast<int>(material)]());
}

}  // namespace talus
