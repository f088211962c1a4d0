#include "talus/look/shading/land_light.hpp"

#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// How much of the sun clears the land, from 0 to 1. It is far softer than a real shadow, so that
/// it changes smoothly from point to point.
template <class Land>
float sunClearance(const Land& land, glm::dvec3 point, glm::dvec3 sun, double nearest,
                   const Heightfield& bounds) {
    constexpr double kGrowth = 1.35;
    constexpr double kSoftness = 0.04;  // radians
    double clearance = 1;
    double metres = nearest;
    while (metres < bounds.size.x) {
        const glm::dvec3 at = point + metres * sun;
        if (bounds.contains({at.x, at.z}))
            clearance = std::min(clearance, (at.y - land.heightAt({at.x, at.z})) / metres);
        metres *= kGrowth;
    }
    return static_cast<float>(glm::smoothstep(-kSoftness, kSoftness, std::min(clearance, sun.y)));
}

/// The mean of `lit` over the land that shows in one direction, by the angle that each part fills.
float litTowards(const Heightfield& field, const Grid<float>& lit, glm::ivec2 from, glm::vec2 way) {
    constexpr std::array kSteps{1, 2, 3, 5, 8, 12, 18, 27};
    constexpr float kOwnWeight = 0.1F;  // the ground underfoot
    const float cell = field.meanCell();
    float horizon = -0.5F;
    glm::vec2 sum(kOwnWeight * lit(from.x, from.y), kOwnWeight);
    for (const int step : kSteps) {
        const glm::ivec2 at = glm::vec2(from) + way * static_cast<float>(step) + 0.5F;
        const float rise =
            (field.metres.clamped(at.x, at.y) - field.metres(from.x, from.y)) / (cell * step);
        const float sine = rise / std::sqrt(1 + rise * rise);
        sum += std::max(sine - horizon, 0.0F) * glm::vec2(lit.clamped(at.x, at.y), 1);
        horizon = std::max(horizon, sine);
    }
    return sum.x / sum.y;
}

/// Where a ray meets the land, found in steps that grow with distance.
std::optional<glm::dvec3> roughHit(const Terrain& terrain, glm::dvec3 eye, glm::dvec3 ray) {
    constexpr double kGrowth = 1.15;
    const double furthest =
        terrain.heights->size.x +
        glm::length(eye - glm::dvec3(terrain.heights->centre.x, 0, terrain.heights->centre.y));
    glm::dvec2 before(0, 1);  // distance and clearance
    while (before.x < furthest) {
        const double metres = kGrowth * before.x + 1;
        const glm::dvec3 at = eye + metres * ray;
        const double clearance = at.y - terrain.heightAt({at.x, at.z});
        if (clearance < 0)
            return eye + ray * glm::mix(before.x, metres, before.y / (before.y - clearance));
        before = {metres, clearance};
    }
    return std::nullopt;
}

}  // namespace

Grid<glm::vec3> sunlightAround(const Heightfield& field, glm::vec3 sunDirection) {
    constexpr int kLongestSide = 129;
    constexpr int kDirections = 8;
    const Heightfield coarse{pick(field.metres, fitWithin(field.samples(), kLongestSide)),
                             field.size};
    Grid<float> lit(coarse.samples().x, coarse.samples().y);
    forEachSample(lit, [&](int x, int y) {
        const glm::dvec2 at = coarse.worldAt({x, y});
        lit(x, y) = std::max(glm::dot(coarse.normal(x, y), sunDirection), 0.0F) *
                    sunClearance(coarse, {at.x, coarse.metres(x, y), at.y}, sunDirection,
                                 coarse.meanCell(), coarse);
    });

    std::array<glm::vec2, kDirections> ways{};
    for (int i = 0; i < kDirections; ++i) {
        const float angle = glm::two_pi<float>() * i / kDirections;
        ways[i] = {std::cos(angle), std::sin(angle)};
    }
    Grid<glm::vec3> around(lit.columns(), lit.rows(), glm::vec3(0));
    forEachSample(around, [&](int x, int y) {
        for (const glm::vec2 way : ways)
            around(x, y) += litTowards(coarse, lit, {x, y}, way) * glm::vec3(1, 2.0F * way) /
                            float{kDirections};
    });
    return around;
}

std::vector<std::optional<glm::dvec3>> sampleView(const Terrain& terrain, const Camera& camera,
                                                  double aspect) {
    constexpr int kRays = 144;
    constexpr double kGoldenRatio = 0.618034;
    const double tangent = std::tan(glm::radians(camera.fieldOfView) / 2);
    const glm::dmat3 axes(camera.right() * tangent * aspect, camera.up() * tangent,
                          camera.forward());
    std::vector<std::optional<glm::dvec3>> hits;
    for (int i = 0; i < kRays; ++i) {
        const glm::dvec2 screen(glm::fract(i * kGoldenRatio), (i + 0.5) / kRays);
        hits.push_back(roughHit(terrain, camera.position,
                                glm::normalize(axes * glm::dvec3(2.0 * screen - 1.0, 1))));
    }
    return hits;
}

Metering meter(const Terrain& terrain, const Camera& camera, double aspect,
               glm::dvec3 sunDirection) {
    const std::vector<std::optional<glm::dvec3>> hits = sampleView(terrain, camera, aspect);
    float land = 0;
    float sunlit = 0;
    for (const std::optional<glm::dvec3>& hit : hits) {
        if (!hit) continue;
        const glm::dvec2 at(hit->x, hit->z);
        land += 1;
        sunlit +=
            glm::smoothstep(0.0F, 0.3F, glm::dot(terrain.normalAt(at), glm::vec3(sunDirection))) *
            sunClearance(terrain, {at.x, terrain.heightAt(at), at.y}, sunDirection,
                         2 * terrain.fieldAt(at).cellSize().x, *terrain.heights);
    }
    return {land / static_cast<float>(hits.size()), land > 0 ? sunlit / land : 1};
}

float adaptedExposure(Metering metering) {
    constexpr float kMostStops = 2;
    const float shade = 1 - glm::smoothstep(0.0F, 0.8F, metering.sunlitShare);
    return std::exp2(kMostStops * shade * std::pow(metering.landShare, 1.5F));
}

}  // namespace talus
