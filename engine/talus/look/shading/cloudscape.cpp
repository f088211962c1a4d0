#include "talus/look/shading/cloudscape.hpp"

#include "talus/look/textures/cloud_textures.hpp"

namespace talus {

glm::vec4 glsl::CloudRules::variationNoise(vec2 uv, float mipLevel) {
    return tile::variationMipmaps().level(static_cast<int>(mipLevel), uv);
}

glm::vec2 glsl::CloudRules::cloudMapAt(vec2 uv) {
    return tile::sampled(cloudMap(), uv);
}

float glsl::CloudRules::billowsAt(vec3 uvw) {
    constexpr int kWrap = kBillowVoxels - 1;
    const std::uint8_t* voxels = cloudBillows().begin();
    const vec3 at = uvw * float{kBillowVoxels} - 0.5F;
    const ivec3 corner = ivec3(at) - ivec3(lessThan(at, vec3(0)));
    const vec3 within = at - vec3(corner);
    const auto across = [&](int y, int z) {
        const int row =
            (((corner.z + z) & kWrap) * kBillowVoxels + ((corner.y + y) & kWrap)) * kBillowVoxels;
        return mix<float>(voxels[row + (corner.x & kWrap)], voxels[row + ((corner.x + 1) & kWrap)],
                          within.x);
    };
    return mix(mix(across(0, 0), across(1, 0), within.y), mix(across(0, 1), across(1, 1), within.y),
               within.z) /
           255;
}

void setLight(const Daylight& light, glsl::Scene& scene) {
    scene.uSunlight = light.sunlight;
    scene.uCloudSunlight = light.cloudSunlight;
    scene.uSkylight = light.skylight;
    scene.uSideSkylight = light.sideSkylight[0];
    scene.uEastSkylight = light.sideSkylight[1];
    scene.uSouthSkylight = light.sideSkylight[2];
    scene.uStarlight = light.starlight;
    scene.uOvercast = light.overcast;
}

std::vector<glm::dvec3> highestPeaks(const Heightfield& field) {
    constexpr int kSide = 48;                 // samples of the search
    constexpr double kApartOverWidth = 0.16;  // of the land
    std::vector<glm::dvec3> points;
    for (int i = 0; i < kSide * kSide; ++i) {
        const glm::dvec2 at =
            field.centre +
            field.size *
                ((glm::dvec2(i % kSide, std::div(i, kSide).quot) + 0.5) / double{kSide} - 0.5);
        points.emplace_back(at.x, field.heightAt(at), at.y);
    }
    std::vector<glm::dvec3> peaks;
    while (std::ssize(peaks) < glsl::kMostCaps && !points.empty()) {
        peaks.push_back(std::ranges::max(points, {}, [](glm::dvec3 at) { return at.y; }));
        std::erase_if(points, [&](glm::dvec3 at) {
            return glm::distance(at, peaks.back()) < kApartOverWidth * field.size.x;
        });
    }
    return peaks;
}

void capPeaks(const CloudOptions& clouds, std::span<const glm::dvec3> peaks, glsl::Scene& scene) {
    constexpr double kWidestMetres = 1700;     // the radius of a cap
    constexpr double kNarrowerEach = 0.12;     // of that
    constexpr float kLeastReliefMetres = 300;  // lower hills make no cloud
    const double lowest = std::max(scene.uHeightRange.x, scene.uWaterLevel) + kLeastReliefMetres;
    for (const glm::dvec3 peak : peaks) {
        if (peak.y < lowest) return;
        const double radius =
            kWidestMetres * std::sqrt(clouds.onPeaks) * (1 - kNarrowerEach * scene.uCapCount);
        // It forms in the lee, and leaves the windward side bare.
        const glm::vec3 base =
            peak + radius * glm::dvec3(0.45 * scene.uWind.x, -0.25, 0.45 * scene.uWind.y);
        scene.uCaps[scene.uCapCount++] = {base, radius};
        scene.uCloudHeights = {
            std::min(scene.uCloudHeights.x, base.y),
            std::max(scene.uCloudHeights.y, base.y + static_cast<float>(radius))};
    }
}

float hazeDensity(double haze, float altitude) {
    altitude = std::max(altitude, 0.0F);
    return static_cast<float>(glsl::kRayleighShare * std::min(haze, 1.0) * glsl::kRayleigh.g *
                                  std::exp(-altitude / glsl::kRayleighHeight) +
                              haze * glsl::kMie * std::exp(-altitude / glsl::kMieHeight));
}

Cloudscape::Cloudscape(const SceneLook& look, const Terrain& terrain, const Daylight& light,
                       glm::vec3 eye)
    : rules_{sceneOf(look, {}, terrain, 0)},
      eye_(eye),
      cumulus_(look.clouds.enabled),
      airPerMetre_(hazeDensity(look.sky.haze, (eye.y + std::max(eye.y, rules_.uCloudBase)) / 2)) {
    rules_.uSunDirection = look.sun.keyLight();
    setLight(light, rules_);
    // They are made on all threads, which must not be waiting for them.
    if (cumulus_) cloudBillows();
}

glm::vec3 Cloudscape::lightAlong(glm::vec3 ray, glm::vec3 sky, glm::vec3 haze, float jitter) const {
    constexpr float kCoarseness = 2;
    assert(ray.y > 0);
    if (rules_.uCirrus > 0) sky = rules_.withCirrus(sky, eye_, ray);
    if (!cumulus_) return sky;
    const glm::vec4 cloud = rules_.marchClouds(eye_, ray, 1e9F, kCoarseness, {jitter, 0.5F});
    const glm::vec4 color = rules_.cloudColor(
        cloud, eye_, haze, glm::vec3(std::exp(-airPerMetre_ * rules_.rangeOfCloud(cloud))));
    return glm::vec3(color) + color.a * sky;
}

}  // namespace talus
