// Positions and lengths are in widths of the picture. Angles are radians off its upward axis.

#include "talus/look/textures/foliage.hpp"

#include "talus/look/textures/tile_patterns.hpp"

namespace talus {
namespace {

using glm::vec2;
using Picture = Grid<glm::u8vec4>;
constexpr int kTexels = glsl::kFoliageTexels;

vec2 pointing(float angle) {
    return {std::sin(angle), std::cos(angle)};
}

struct Ink {
    float brightness = 1;
    float random = 0.5F;
    float woody = 0;
};
constexpr Ink kTwig{.woody = 1};

class Painter {
public:
    explicit Painter(int seed) : random_(seed) {}

    float between(float low, float high) { return random_.between(low, high); }
    Ink leafInk(float brightness) { return {brightness * between(0.75F, 1.25F), random_.next()}; }

    /// `swell` is 0 for a line, and 1 for a leaf that is pointed at both ends.
    void stroke(vec2 from, vec2 to, float halfWidth, Ink ink, float swell = 0) {
        from *= kTexels;
        to *= kTexels;
        halfWidth *= kTexels;
        // A clear border keeps the repeat from bleeding in.
        const glm::ivec2 low = glm::max(glm::ivec2(glm::min(from, to) - halfWidth), 2);
        const glm::ivec2 high =
            glm::min(glm::ivec2(glm::max(from, to) + halfWidth) + 1, kTexels - 3);
        const vec2 way = glm::normalize(to - from);
        const float length = glm::distance(from, to);
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                const vec2 offset = vec2(x, y) - from;
                const float along = glm::dot(offset, way) / length;
                const float across = offset.x * way.y - offset.y * way.x;
                if (along < 0 || along > 1 ||
                    std::abs(across) >
                        0.3F + halfWidth * glm::mix(1.0F, 4 * along * (1 - along), swell))
                    continue;
                picture_(x, y) = bytesOf({0.5F * ink.brightness * (across > 0 ? 1.08F : 0.92F),
                                          ink.random, ink.woody, 1});
            }
        }
    }

    Picture finish() { return std::move(picture_); }

private:
    Random random_;
    Picture picture_{kTexels, kTexels, glm::u8vec4(128, 128, 0, 0)};
};

/// The new growth at the tip is paler.
void paintShoot(Painter& painter, vec2 from, vec2 reach, float needleLength) {
    constexpr float kNeedlesPerWidth = 330;
    const float angle = std::atan2(reach.x, reach.y);
    const int needles = static_cast<int>(kNeedlesPerWidth * glm::length(reach));
    Ink ink = painter.leafInk(1);
    const float brightness = ink.brightness;
    for (int i = 0; i < needles; ++i) {
        const float along = 1.0F * i / needles;
        ink.brightness = brightness * painter.between(0.6F, 1.1F) * (0.85F + 0.6F * along * along);
        const vec2 root = from + along * reach;
        painter.stroke(root, root + needleLength * pointing(angle + painter.between(-1.1F, 1.1F)),
                       0.0015F, ink);
    }
}

void paintSpruce(Painter& painter) {
    constexpr int kShoots = 18;
    constexpr float kNeedle = 0.024F;
    for (int i = 0; i < kShoots; ++i) {
        const float along = 0.06F + 0.8F * i / kShoots;
        const float angle = (i % 2 == 0 ? 1 : -1) * painter.between(0.65F, 0.95F);
        const float length =
            std::min(0.25F + 1.5F * along, 0.72F * (1.03F - along)) * painter.between(0.75F, 1.05F);
        const vec2 from(0.5F, along);
        paintShoot(painter, from, length * pointing(angle), kNeedle);
        for (int k = 1; k < static_cast<int>(length / 0.075F); ++k)
            paintShoot(painter, from + 0.075F * k * pointing(angle),
                       0.27F * length * pointing(angle + (k % 2 == 0 ? 0.7F : -0.7F)), kNeedle);
    }
    paintShoot(painter, {0.5F, 0.1F}, {0, 0.86F}, kNeedle);
    painter.stroke({0.5F, 0}, {0.5F, 0.6F}, 0.004F, kTwig);
}

/// Calls `clothe(from, reach)` for each twig of a forked spray.
template <class Clothe>
void paintTwigs(Painter& painter, int twigs, Clothe clothe) {
    painter.stroke({0.5F, 0}, {0.5F, 0.6F}, 0.005F, kTwig);
    for (int i = 0; i < twigs; ++i) {
        const float share = 1.0F * i / (twigs - 1);
        const vec2 from(0.5F, 0.1F + 0.5F * share);
        const vec2 reach = painter.between(0.26F, 0.4F) *
                           pointing((i % 2 == 0 ? 1 : -1) * (1.05F - share * share));
        painter.stroke(from, from + reach, 0.0025F, kTwig);
        clothe(from, reach);
    }
}

void paintPine(Painter& painter) {
    paintTwigs(painter, 9, [&](vec2 from, vec2 reach) {
        paintShoot(painter, from + 0.35F * reach, 0.62F * reach, 0.085F);
    });
}

void paintLeaves(Painter& painter, int perTwig, vec2 size) {
    paintTwigs(painter, 9, [&](vec2 from, vec2 reach) {
        for (int i = 0; i < perTwig; ++i) {
            const vec2 root = from + reach * painter.between(0.2F, 1);
            const vec2 way = pointing(std::atan2(reach.x, reach.y) + painter.between(-1.5F, 1.5F));
            const vec2 stalk = root + way * painter.between(0, 0.04F);
            const float length = size.x * painter.between(0.7F, 1.15F);
            const float halfWidth = size.y * painter.between(0.5F, 1.1F);
            painter.stroke(stalk, stalk + length * way, halfWidth, painter.leafInk(1), 1);
        }
    });
}

/// Leaflets on both sides of a rib. A fern's taper to its tip, and are toothed.
void paintFrond(Painter& painter, int pairs, bool fern) {
    for (int i = 0; i < 2 * pairs; ++i) {
        const float along = 0.12F + 0.84F * i / (2 * pairs);
        const float length =
            0.48F * std::min(0.55F + 2 * (along - 0.12F),
                             fern ? 1.45F * (1 - along) : std::sqrt(2.2F * (1 - along)));
        const vec2 from(0.5F, along);
        const vec2 reach(std::min(length, 0.48F) * (i % 2 == 0 ? 1 : -1),
                         length * painter.between(0.08F, 0.14F));
        const Ink ink = painter.leafInk(1);
        painter.stroke(from, from + reach, fern ? 0.003F : 0.006F, ink, 0.7F);
        for (int k = 0; fern && k < 9; ++k) {
            const vec2 tooth(0, 0.018F * (1 - 0.09F * k));
            painter.stroke(from + reach * (k / 9.0F) - tooth,
                           from + reach * ((k + 0.4F) / 9) + tooth, 0.04F * length, ink, 0.8F);
        }
    }
    painter.stroke({0.5F, 0}, {0.5F, 0.97F}, 0.008F, {1.3F});
}

/// Returns its tip.
vec2 paintBlade(Painter& painter, float height, float halfWidth) {
    constexpr int kSegments = 7;
    vec2 at(0.5F + painter.between(-0.16F, 0.16F) + painter.between(-0.16F, 0.16F), 0);
    float angle = 0.7F * (at.x - 0.5F) + painter.between(-0.2F, 0.2F);
    const float curl = painter.between(-0.22F, 0.22F);
    const Ink ink = painter.leafInk(1);
    for (int i = 0; i < kSegments; ++i) {
        const vec2 step = height / kSegments * pointing(angle);
        if (std::abs(at.x + step.x - 0.5F) > 0.47F) break;
        painter.stroke(at, at + 1.1F * step, halfWidth * (1 - std::pow(1.0F * i / kSegments, 2.0F)),
                       ink);
        at += step;
        angle += curl * i / 3;
    }
    return at;
}

void paintGrass(Painter& painter, int picture) {
    const bool plain = picture == glsl::kGrassPicture;
    for (int i = 0; i < (plain ? 95 : 60); ++i)
        paintBlade(painter, painter.between(0.25F, plain ? 0.97F : 0.6F), 0.006F);
    for (int i = 0; i < (plain ? 0 : picture == glsl::kFlowerPicture ? 7 : 16); ++i) {
        const vec2 tip = paintBlade(painter, painter.between(0.55F, 0.88F), 0.002F);
        if (picture == glsl::kSeedingGrassPicture) {
            painter.stroke(tip - vec2(0, 0.01F),
                           tip + painter.between(0.04F, 0.09F) *
                                     pointing(tip.x - 0.5F + painter.between(-0.5F, 0.5F)),
                           0.004F, kTwig, 0.9F);
            continue;
        }
        const vec2 head = painter.between(0.013F, 0.026F) * vec2(1, painter.between(0.4F, 1));
        for (int petal = 0; petal < 7; ++petal)
            painter.stroke(tip, tip + head * pointing(0.9F * petal), 0.006F, kTwig, 0.6F);
    }
}

/// Flakes of three sizes, each a little lighter or darker as if it caught the light its own way.
Picture stone() {
    const Grid<float> bend = tile::noise(88, 8, 0.6F);
    const Grid<float> grain = tile::noise(89, 32, 0.95F);
    const std::array flakes{tile::Cells(90, {3, 6}), tile::Cells(91, {9, 15}),
                            tile::Cells(92, {27, 38})};
    Picture texels(kTexels, kTexels);
    for (int y = 0; y < kTexels; ++y) {
        for (int x = 0; x < kTexels; ++x) {
            const glm::ivec2 at = glm::ivec2(x, y) * tile::kSize / kTexels;
            float shade = 1 + 0.1F * grain(at.x, at.y);
            for (int level = 0; level < std::ssize(flakes); ++level) {
                const tile::Cell cell =
                    flakes[level].at(vec2(at) + 5.0F * vec2(bend(at.x, at.y), bend(at.y, at.x)));
                Random random(level, cell.id);
                const float crack =
                    random.next() < 0.35F
                        ? 1 - glm::smoothstep(0.0F, 0.025F * (level + 1), cell.toBorder)
                        : 0;
                shade *=
                    (random.between(0.86F, 1.14F) + 0.2F * cell.fromCentre.y) * (1 - 0.5F * crack);
            }
            texels(x, y) = bytesOf({0.5F * shade, 0.5F, 0, 1});
        }
    }
    return texels;
}

Picture bark(int picture) {
    const Grid<float> coarse = tile::noise(90 + picture, 16, 0.7F);
    const Grid<float> fine = tile::noise(95 + picture, 64, 0.9F);
    Picture texels(kTexels, kTexels);
    for (int y = 0; y < kTexels; ++y) {
        for (int x = 0; x < kTexels; ++x) {
            float shade = 1 + 0.13F * fine(2 * x, 2 * y);
            if (picture == glsl::kBarkPicture)
                shade *=
                    std::min(0.3F + 1.3F * std::abs(tile::wrapped(coarse, 8 * x, 2 * y)), 1.3F);
            if (picture == glsl::kBirchBarkPicture)
                shade *=
                    1.1F - 0.95F * glm::smoothstep(0.7F, 1.1F, tile::wrapped(coarse, 2 * x, 6 * y));

            texels(x, y) = bytesOf({0.5F * shade, 0.5F, 0, 1});
        }
    }
    return texels;
}

}  // namespace

Grid<glm::u8vec4> generateFoliage(int picture) {
    if (picture == glsl::kPlainPicture) return {kTexels, kTexels, glm::u8vec4(128, 128, 0, 255)};
    if (picture == glsl::kStonePicture) return stone();
    if (picture < glsl::kSprucePicture) return bark(picture);
    Painter painter(picture);
    switch (picture) {
    case glsl::kSprucePicture:
        paintSpruce(painter);
        break;
    case glsl::kPinePicture:
        paintPine(painter);
        break;
    case glsl::kOakPicture:
        paintLeaves(painter, 13, {0.1F, 0.03F});
        break;
    case glsl::kBirchPicture:
        paintLeaves(painter, 20, {0.06F, 0.022F});
        break;
    case glsl::kPalmPicture:
        paintFrond(painter, 46, false);
        break;
    case glsl::kFernPicture:
        paintFrond(painter, 22, true);
        break;
    default:
        paintGrass(painter, picture);
    }
    return painter.finish();
}

}  // namespace talus
