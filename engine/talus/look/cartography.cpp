#include "talus/look/cartography.hpp"

#include <glm/glm.hpp>

#include "talus/core/parallel.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/terrain/field/grid_tools.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// Inks mix as they are stored, from 0 to 255.
glm::vec3 inkOf(unsigned hex) {
    const Color color = Color::hex(hex);
    return {color.red, color.green, color.blue};
}

Color printed(glm::vec3 ink) {
    const glm::u8vec3 bytes = glm::clamp(ink, 0.0F, 255.0F) + 0.5F;
    return {bytes.r, bytes.g, bytes.b};
}

glm::vec3 alongRamp(std::span<const unsigned> stops, float share) {
    const float at = std::clamp(share, 0.0F, 0.9999F) * static_cast<float>(stops.size() - 1);
    const auto below = static_cast<std::size_t>(at);
    return glm::mix(inkOf(stops[below]), inkOf(stops[below + 1]), at - std::floor(at));
}

bool isWater(const MapKey& key, float height) {
    return key.seaLevel && height < *key.seaLevel;
}

glm::vec3 tintOf(const MapKey& key, float height) {
    constexpr std::array kLand{0x8fb585U, 0xb4c993U, 0xdcdca8U, 0xe3cd9aU,
                               0xcfae85U, 0xbda08cU, 0xd8cfc8U, 0xffffffU};
    constexpr std::array kSea{0xb9d9eaU, 0x8db8dcU, 0x5c88bdU};
    constexpr float kLeastDepthScale = 100;  // metres
    if (isWater(key, height))
        return alongRamp(kSea, (*key.seaLevel - height) /
                                   std::max(*key.seaLevel - key.range.min, kLeastDepthScale));
    const float low = std::max(key.seaLevel.value_or(key.range.min), key.range.min);
    return alongRamp(kLand, (height - low) / std::max(key.range.max - low, 1e-6F));
}

/// Rivers and lakes in blue and roads in red, none thinner than `lineMetres`.
glm::vec3 withFeatures(glm::vec3 ink, const Terrain& terrain, glsl::Scene& rules, glm::dvec2 world,
                       float lineMetres) {
    const auto& [water, roads] = terrain.features;
    const auto marksOf = [&](const Grid<glm::u8vec4>& marks) {
        return glm::vec4(
            bilinear<glm::dvec4>(marks, terrain.placeIn(marks, terrain.heights->sampleAt(world))) /
            255.0);
    };
    const auto cover = [lineMetres](float metres) {
        return std::clamp(1.2F - metres / lineMetres, 0.0F, 1.0F);
    };
    if (water) ink = glm::mix(ink, inkOf(0x6fa5d8), cover(rules.shoreAt(marksOf(water->marks))));
    if (!roads) return ink;
    // A site that is not paved is pale, so that its roads show.
    const glm::vec4 marks = marksOf(roads->marks);
    const float opacity = marks.w == 0 && marks.z > 0.95F ? 0.3F : 0.85F;
    return glm::mix(ink, inkOf(0xb8412f), opacity * cover(rules.roadEdgeAt(marks)));
}

/// The slope that nine in ten points stay under.
float usualSlopeOf(const Heightfield& field) {
    constexpr int kAcross = 64;
    std::vector<float> slopes{0};
    for (int i = 0; i < kAcross * kAcross; ++i) {
        const glm::ivec2 at = glm::ivec2(i % kAcross, i / kAcross) * field.samples() / kAcross;
        if (const float slope = glm::length(field.gradient(at.x, at.y)); slope > 0)
            slopes.push_back(slope);
    }
    return std::max(valueOfRank(slopes, std::ssize(slopes) * 9 / 10), 1e-6F);
}

/// 1 on level ground. Mostly lit from the north-west, with some light from each side of that, so
/// that no ridge runs unseen along it.
float reliefShade(glm::vec2 gradient) {
    const glm::vec3 normal = glm::normalize(glm::vec3(-gradient.x, 1, -gradient.y));
    const auto lit = [&](float east, float south) {
        return std::max(normal.y + east * normal.x + south * normal.z, 0.0F);
    };
    return 0.6F * lit(-0.71F, -0.71F) + 0.2F * lit(-0.97F, 0.26F) + 0.2F * lit(0.26F, -0.97F);
}

/// How much of a pixel a contour covers. `rise` is in intervals a pixel, and `width` in pixels.
float contourCover(float intervals, float rise, float width) {
    const float pixelsAway = std::abs(intervals - std::round(intervals)) / std::max(rise, 1e-9F);
    const float uncrowded = 1 - glm::smoothstep(0.2F, 0.55F, rise * width);
    return rise > 1e-7F
               ? uncrowded * std::clamp(0.5F + width / 2 - pixelsAway, 0.0F, std::min(width, 1.0F))
               : 0;
}

/// Turns heights that have a sample to a pixel into true ones. `cell` is that of the land.
Heightfield forShading(Heightfield field, const Terrain& terrain, float cell) {
    // Enlarged, the cells would show as a grid in the shading.
    if (const double zoom = cell / field.meanCell(); zoom > 1.5) blur(field.metres, 0.3 * zoom);
    if (terrain.exaggeration.factor != 1) {
        forEachIndex(field.metres, [&](std::size_t i) {
            field.metres[i] = static_cast<float>(terrain.exaggeration.undone(field.metres[i]));
        });
    }
    return field;
}

/// Contours are as close as `gapMetres` on the usual slope.
MapKey keyOf(const Terrain& terrain, const SeaOptions& sea, float usualSlope, float gapMetres) {
    const auto truly = [&](double height) {
        return static_cast<float>(terrain.exaggeration.undone(height));
    };
    MapKey key{.range = {truly(terrain.range.min), truly(terrain.range.max)},
               .usualSlope = usualSlope};
    if (sea.enabled) key.seaLevel = truly(sea.level);
    key.contourInterval = roundFigure(std::max(key.range.span() / 100, gapMetres * usualSlope));
    return key;
}

/// Paint, plants that were added or cleared, and the graph's colours.
glm::vec3 withCover(glm::vec3 ink, const Terrain& terrain, glm::dvec2 world) {
    constexpr std::array kMaterialInks{0x9a7550U, 0x6fa84fU, 0xecd592U,
                                       0xa8a49cU, 0x6e6a68U, 0xffffffU};
    constexpr float kPaintOpacity = 0.8F;
    const Terrain& level = terrain.levelAt(world);
    const glm::dvec2 sample = level.heights->sampleAt(world);
    if (level.paint) {
        const std::array paint{level.paintAt(sample, 0), level.paintAt(sample, 1)};
        for (int i = 0; i < std::ssize(kMaterialInks); ++i)
            ink = glm::mix(ink, inkOf(kMaterialInks[i]), kPaintOpacity * paint[i / 4][i % 4]);
        const float plants = (255 * paint[1].z - glsl::kZeroCode) / glsl::kCodesInOne;
        ink = glm::mix(ink, inkOf(plants > 0 ? 0x2f6b3a : 0xe9e2c4),
                       kPaintOpacity * std::min(std::abs(plants), 1.0F));
        for (const auto& [channel, codes] : level.paint->listStrokes) {
            const float stroke = level.listMaskAndStrokeAt(channel, world).y;
            ink = glm::mix(ink, inkOf((channel & kScatterChannelBit) != 0 ? 0x8a9a2c : 0xc08a4a),
                           kPaintOpacity * std::clamp(stroke, 0.0F, 1.0F));
        }
    }
    if (!level.colors) return ink;
    const glm::vec4 over =
        bilinear<glm::dvec4>(*level.colors, level.placeIn(*level.colors, sample));
    return glm::mix(ink, glm::vec3(over), over.a / 255);
}

struct Inking {
    MapStyle style = MapStyle::Topographic;
    float lineWidth = 1;  ///< Pixels.
    bool asPlan = false;
};

/// `field` has true heights, a sample to a pixel.
Grid<Color> inked(const Terrain& terrain, const Heightfield& field, const MapKey& key,
                  Inking inking) {
    constexpr float kShownSlope = 0.6F;  // gentler land is shaded as if it were this steep
    const MapStyle style = inking.style;
    const float lineWidth = inking.lineWidth;
    const bool tinted = style == MapStyle::Topographic || style == MapStyle::Hypsometric;
    const bool lined = style == MapStyle::Topographic || style == MapStyle::Contours;
    const float shading = style == MapStyle::Hillshade     ? 1
                          : style == MapStyle::Topographic ? 0.5F
                          : style == MapStyle::Hypsometric ? 0.2F
                                                           : 0;
    const glm::vec3 paper = inkOf(style == MapStyle::Hillshade ? 0xc4c4c4 : 0xfdfcf7);
    const auto interval = static_cast<float>(key.contourInterval);
    const float pixelMetres = field.meanCell();
    glsl::Scene rules{};
    rules.uFeatureCell = terrain.featureCell();
    Grid<Color> pixels(field.samples().x, field.samples().y);
    parallelFor(field.samples().y, [&](int row) {
        for (int column = 0; column < field.samples().x; ++column) {
            const float height = field.metres(column, row);
            const glm::vec2 gradient = field.gradient(column, row);
            const glm::dvec2 world = field.worldAt({column, row});
            const float rise = glm::length(gradient) * pixelMetres;
            const bool wet = isWater(key, height) && style != MapStyle::Hillshade;
            glm::vec3 ink = tinted || wet ? tintOf(key, height) : paper;
            if (inking.asPlan && !wet) ink = withCover(ink, terrain, world);
            ink *=
                glm::mix(1.0F, reliefShade(gradient * std::max(kShownSlope / key.usualSlope, 1.0F)),
                         wet ? shading / 3 : shading);
            if (lined) {
                const float line = std::max(
                    0.5F * contourCover(height / interval, rise / interval, 0.8F * lineWidth),
                    0.8F *
                        contourCover(height / interval / 5, rise / interval / 5, 1.4F * lineWidth));
                ink = glm::mix(ink, inkOf(wet ? 0x3f6fa8 : 0x7a4a22), tinted ? 0.7F * line : line);
            }
            if (inking.asPlan && key.seaLevel && std::abs(height - *key.seaLevel) < rise)
                ink = glm::mix(inkOf(0x24527f), ink, std::abs(height - *key.seaLevel) / rise);
            if (style != MapStyle::Hillshade)
                ink = withFeatures(ink, terrain, rules, world, lineWidth * pixelMetres);
            if (inking.asPlan && terrain.isHole(world)) ink = inkOf(0x202020);
            pixels(column, row) = printed(ink);
        }
    });
    return pixels;
}

}  // namespace

double roundFigure(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= value) return factor * power;
    }
    return 10 * power;
}

Color MapKey::tintAt(float height) const {
    return printed(tintOf(*this, height));
}

DrawnMap drawMap(const Terrain& terrain, const SeaOptions& sea, MapStyle style, glm::ivec2 room) {
    constexpr float kPixelsAcrossAScreen = 1800;
    constexpr float kLeastContourGap = 4;  // line widths
    const Heightfield& whole = *terrain.heights;
    const double scale = std::min(room.x / whole.size.x, room.y / whole.size.y);
    const glm::ivec2 pixels = glm::max(glm::ivec2(glm::round(whole.size * scale)), 2);
    const Heightfield field =
        forShading({resample(whole.metres, pixels), whole.size}, terrain, whole.meanCell());
    const float lineWidth = std::max(
        std::sqrt(static_cast<float>(std::max(pixels.x, pixels.y)) / kPixelsAcrossAScreen), 0.9F);
    const MapKey key =
        keyOf(terrain, sea, usualSlopeOf(field), kLeastContourGap * lineWidth * field.meanCell());
    return {inked(terrain, field, key, {style, lineWidth}), key};
}

MapKey planKey(const Terrain& terrain, const SeaOptions& sea, double metresPerPixel) {
    constexpr double kLeastContourGap = 7;  // pixels
    return keyOf(terrain, sea,
                 usualSlopeOf(*terrain.heights) / static_cast<float>(terrain.exaggeration.factor),
                 static_cast<float>(kLeastContourGap * metresPerPixel));
}

Grid<Color> drawPlan(const Terrain& terrain, const MapKey& key, glm::dvec2 corner,
                     double metresPerPixel, glm::ivec2 pixels) {
    assert(pixels.x >= 2 && pixels.y >= 2);
    const glm::dvec2 size = metresPerPixel * glm::dvec2(pixels - 1);
    Heightfield field{{pixels.x, pixels.y}, size, corner + size / 2.0};
    forEachSample(field.metres, [&](int column, int row) {
        field.metres(column, row) =
            static_cast<float>(terrain.heightAt(corner + metresPerPixel * glm::dvec2(column, row)));
    });
    const float cell = terrain.finestLevel().heights->meanCell();
    return inked(terrain, forShading(std::move(field), terrain, cell), key, {.asPlan = true});
}

}  // namespace talus
