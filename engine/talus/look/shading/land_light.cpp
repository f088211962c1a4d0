#include "talus/look/shading/land_light.hpp"

#include <glm/glm.hpp>

namespace talus {
namespace {

/// How much of the sun clears the land, from 0 to 1. It is far softer than a real shadow, so that
/// it changes smoothly from point to point.
float sunClearance(const Terrain& land, glm::dvec3 point, glm::dvec3 sun, double nearest) {
    const Heightfield& bounds = *land.heights;
    constexpr double kGrowth = 1.35;
    constexpr double kSoftness = 0.04;  // radians
    double clearance = 1;
    double metres = nearest;
    while (metres < bounds.size.x && clearance > -kSoftness &&
           point.y + metres * (sun.y - kSoftness) < land.range.max) {
        const glm::dvec3 at = point + metres * sun;
        if (bounds.contains({at.x, at.z}))
            clearance = std::min(clearance, (at.y - land.heightAt({at.x, at.z})) / metres);
        metres *= kGrowth;
    }
    return static_cast<float>(glm::smoothstep(-kSoftness, kSoftness, std::min(clearance, sun.y)));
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
        if (ray.y >= 0 && at.y > terrain.range.max) break;
        if (clearance < 0)
            return eye + ray * glm::mix(before.x, metres, before.y / (before.y - clearance));
        before = {metres, clearance};
    }
    return std::nullopt;
}

}  // namespace

ViewSample sampleView(const Terrain& terrain, const Camera& camera, double aspect) {
    constexpr int kRays = 144;
    constexpr double kGoldenRatio = 0.618034;
    const double tangent = std::tan(glm::radians(camera.fieldOfView) / 2);
    const glm::dmat3 axes(camera.right() * tangent * aspect, camera.up() * tangent,
                          camera.forward());
    ViewSample hits;
    for (int i = 0; i < kRays; ++i) {
        const glm::dvec2 screen(glm::fract(i * kGoldenRatio), (i + 0.5) / kRays);
        hits.push_back(roughHit(terrain, camera.position,
                                glm::normalize(axes * glm::dvec3(2.0 * screen - 1.0, 1))));
    }
    return hits;
}

Metering meter(const Terrain& terrain, const ViewSample& hits, glm::dvec3 sunDirection) {
    float land = 0;
    float sunlit = 0;
    for (const std::optional<glm::dvec3>& hit : hits) {
        if (!hit) continue;
        const glm::dvec2 at(hit->x, hit->z);
        land += 1;
        sunlit +=
            glm::smoothstep(0.0F, 0.3F, glm::dot(terrain.normalAt(at), glm::vec3(sunDirection))) *
            sunClearance(terrain, {at.x, terrain.heightAt(at), at.y}, sunDirection,
                         2 * terrain.fieldAt(at).cellSize().x);
    }
    return {land / static_cast<float>(hits.size()), land > 0 ? sunlit / land : 1};
}

float adaptedExposure(Metering metering) {
    constexpr float kMostStops = 2;
    const float shade = 1 - glm::smoothstep(0.0F, 0.8F, metering.sunlitShare);
    return std::exp2(kMostStops * shade * std::pow(metering.landShare, 1.5F));
}

}  // namespace talus
