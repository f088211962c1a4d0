#include "talus/terrain/shapes/landforms.hpp"

#include <numbers>

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {
namespace {

/// One sample, as a landform sees it.
struct FormSample {
    glm::vec2 at;    ///< In radii.
    glm::vec2 bend;  ///< Smooth noise, from about -1 to 1.
    float crags;     ///< Ridged noise, from about 0 in hollows to 1 on crests.
    float roughness;
};

/// The crests that run down from a summit: where each ends, in radii.
using Spurs = std::array<glm::vec2, 6>;

Spurs spursOf(int seed) {
    Random random(seed);
    const float start = random.next();
    Spurs spurs;
    for (std::size_t i = 0; i < spurs.size(); ++i) {
        const float bearing =
            2 * std::numbers::pi_v<float> *
            (start + (static_cast<float>(i) + random.between(-0.3F, 0.3F)) / spurs.size());
        spurs[i] = glm::vec2(std::cos(bearing), std::sin(bearing)) * random.between(0.72F, 1.0F);
    }
    return spurs;
}

/// A slope that is steepest at the top and dies away at the foot, for `down` from 0 to 1.
float flank(float down) {
    const float left = std::max(1 - down, 0.0F);
    return left * left * (1.45F - 0.45F * left);
}

/// Roofs that fall gently along each spur and steeply away from it, cut by valleys between the
/// crags.
float mountain(const FormSample& sample, const Spurs& spurs) {
    constexpr float kBetweenSpurs = 1.22F;  // how much steeper a face is than a crest
    const glm::vec2 at = sample.at + sample.bend * sample.roughness *
                                         std::min(0.02F + 0.6F * glm::length(sample.at), 0.25F);
    float down = kBetweenSpurs * glm::length(at);
    for (const glm::vec2 spur : spurs) {
        const float along = std::max(glm::dot(at, spur) / glm::dot(spur, spur), 0.0F);
        down = std::min(down, 0.85F * along + kBetweenSpurs * glm::distance(at, along * spur));
    }
    const float carved =
        sample.roughness * (0.85F - sample.crags) * glm::smoothstep(-0.15F, 0.3F, down);
    return std::pow(flank(down), 0.72F) * (1 - 1.25F * carved);
}

/// A crest from west to east, with summits and saddles.
float ridge(const FormSample& sample) {
    constexpr float kHalfWidth = 0.62F;
    const glm::vec2 at = sample.at + 0.3F * sample.roughness * sample.bend;
    const float end = glm::smoothstep(0.0F, 1.25F, std::abs(at.x));
    const float down = glm::length(glm::vec2(at.y / kHalfWidth, 1.1F * end * std::sqrt(end)));
    const float carved =
        sample.roughness * (0.85F - sample.crags) * (0.7F + 0.3F * std::min(3 * down, 1.0F));
    return std::pow(flank(down), 0.8F) * (1 - 1.25F * carved);
}

/// A cap of hard rock with a cliff, above an apron of rubble.
float mesa(const FormSample& sample) {
    constexpr float kCapRadius = 0.55F;
    constexpr float kCliffWidth = 0.045F;
    constexpr float kApronHeight = 0.55F;
    const float radius = glm::length(sample.at + 0.3F * sample.roughness * sample.bend) +
                         0.22F * sample.roughness * (sample.crags - 0.55F);
    const float cliff = 1 - glm::smoothstep(kCapRadius, kCapRadius + kCliffWidth, radius);
    return kApronHeight * flank(std::max(radius - kCapRadius, 0.0F) / (1 - kCapRadius)) +
           cliff * (1 - kApronHeight + 0.02F * sample.roughness * sample.bend.x);
}

/// A bowl with a level floor, a raised rim, and ejecta that thin outwards.
float crater(const FormSample& sample) {
    constexpr float kRimRadius = 0.5F;
    constexpr float kDepth = 1.6F;  // in heights of the rim
    const float radius =
        glm::length(sample.at + 0.05F * sample.roughness * sample.bend) / kRimRadius;
    const float rubble = sample.roughness * (sample.crags - 0.5F);
    if (radius > 1)
        return flank(radius - 1) * (1 + rubble * (0.3F + 1.2F * std::min(radius - 1, 0.6F)));
    const float wall = std::pow(radius, 3.5F);
    return glm::mix(-kDepth, 1.0F, wall) + rubble * (0.06F + 0.24F * wall);
}

}  // namespace

Result<Grid<float>> landformValues(const Landform& landform, const SampleGrid& points,
                                   const Progress& progress) {
    constexpr float kFurthestRadii = 1.6F;
    const Placement& placement = landform.placement;
    const int seed = static_cast<int>(scramble(landform.seed) >> 8);
    std::array<Grid<float>, 2> bends;
    for (int axis = 0; axis < 2; ++axis) {
        TALUS_ASSIGN(
            bends[axis],
            placedNoise(
                {.seed = seed + 10 * axis, .frequency = 1.7, .persistence = 0.4, .octaveCount = 4},
                placement, points, progress.part(0.2 * axis, 0.2 * axis + 0.2)));
    }
    TALUS_ASSIGN(Grid<float> values, placedNoise({.type = ModuleType::RidgedMulti,
                                                  .seed = seed + 20,
                                                  .frequency = 2.1,
                                                  .lacunarity = 2.13,
                                                  .octaveCount = 8},
                                                 placement, points, progress.part(0.4, 0.8)));

    const glm::dmat2 localFromWorld = placement.localFromWorld();
    const Spurs spurs = spursOf(seed);
    forEachSample(values, [&](int column, int row) {
        float& value = values(column, row);
        const FormSample sample{localFromWorld * (points.at(column, row) - placement.centre),
                                {bends[0](column, row), bends[1](column, row)},
                                (value + 1) / 2.3F,
                                static_cast<float>(landform.roughness)};
        value = glm::length(sample.at) > kFurthestRadii   ? 0
                : landform.type == LandformType::Mountain ? mountain(sample, spurs)
                : landform.type == LandformType::Ridge    ? ridge(sample)
                : landform.type == LandformType::Mesa     ? mesa(sample)
                                                          : crater(sample);
    });
    return values;
}

Grid<float> gradientValues(const Placement& placement, bool radial, const SampleGrid& points) {
    const glm::dmat2 localFromWorld = placement.localFromWorld();
    Grid<float> values(points.samples.x, points.samples.y);
    forEachSample(values, [&](int column, int row) {
        const glm::dvec2 at = localFromWorld * (points.at(column, row) - placement.centre);
        values(column, row) =
            static_cast<float>(std::clamp(radial ? 1 - glm::length(at) : (1 - at.y) / 2, 0.0, 1.0));
    });
    return values;
}

PlacedMap placeMap(const SourceMap& map, const Placement& placement, double fade,
                   const SampleGrid& points) {
    constexpr double kRounding = 1e-9;
    const glm::dmat2 localFromWorld = placement.localFromWorld();
    const glm::dvec2 half(1, map.depthOverWidth);
    const glm::dvec2 cells(map.values.columns() - 1, map.values.rows() - 1);
    PlacedMap placed{{points.samples.x, points.samples.y}, {points.samples.x, points.samples.y}};
    forEachSample(placed.values, [&](int column, int row) {
        const glm::dvec2 at = localFromWorld * (points.at(column, row) - placement.centre);
        const double beyond = glm::length(glm::max(glm::abs(at) - half, 0.0));
        placed.values(column, row) =
            static_cast<float>(bilinear(map.values, (at / half + 1.0) / 2.0 * cells));
        placed.cover(column, row) =
            static_cast<float>(1 - glm::smoothstep(kRounding, fade + 2 * kRounding, beyond));
    });
    return placed;
}

}  // namespace talus
