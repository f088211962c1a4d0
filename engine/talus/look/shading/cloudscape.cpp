#include "talus/look/shading/cloudscape.hpp"

namespace talus {

glm::vec4 glsl::CloudRules::weatherNoise(vec2 uv, float mipLevel) {
    return tile::variationMipmaps().level(static_cast<int>(mipLevel), uv);
}

glm::vec2 glsl::CloudRules::cloudNoise(vec3 uvw) const {
    constexpr int kWrap = kCloudNoiseSize - 1;
    const vec3 at = uvw * float{kCloudNoiseSize} - 0.5F;
    const ivec3 corner = ivec3(at) - ivec3(lessThan(at, vec3(0)));
    const vec3 within = at - vec3(corner);
    const auto across = [&](int y, int z) {
        const int row = ((corner.z + z) & kWrap) * kCloudNoiseSize + ((corner.y + y) & kWrap);
        return mix(billows(corner.x & kWrap, row), billows((corner.x + 1) & kWrap, row), within.x);
    };
    return mix(mix(across(0, 0), across(1, 0), within.y), mix(across(0, 1), across(1, 1), within.y),
               within.z);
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
    rules_.uSunDirection = look.sun.direction();
    rules_.uSunlight = light.sunlight;
    rules_.uSkylight = light.skylight;
    if (!cumulus_) return;
    const Grid<glm::u8vec4> voxels = generateCloudNoise();
    rules_.billows = {voxels.columns(), voxels.rows()};
    for (std::size_t i = 0; i < voxels.size(); ++i)
        rules_.billows[i] = glm::vec2(voxels[i]) / 255.0F - 0.5F;
}

/// As `cloudsBefore` in sky/clouds.frag, but it lights only the points that are in a cloud.
glm::vec3 Cloudscape::lightAlong(glm::vec3 ray, glm::vec3 sky, glm::vec3 haze, float jitter) const {
    constexpr float kStrideShare = 0.012F;  // of the distance
    constexpr float kOpaque = 0.03F;
    constexpr float kSurelyClear = -0.12F;  // no fraying makes cloud of such a field
    constexpr int kMostSteps = 200;
    assert(ray.y > 0);
    if (rules_.uCirrus > 0) sky = rules_.withCirrus(sky, eye_, ray);
    if (!cumulus_) return sky;

    const float start = std::max((rules_.uCloudBase - eye_.y) / ray.y, 0.0F);
    const float end = std::min((rules_.uCloudBase + rules_.uCloudThickness - eye_.y) / ray.y,
                               glsl::kFurthestCloud);
    const float cosine = glm::dot(ray, rules_.uSunDirection);
    const float phase =
        0.6F * henyeyGreenstein(cosine, 0.7F) + 0.5F * henyeyGreenstein(cosine, -0.15F);
    const float shortest = std::clamp(0.05F * rules_.uCloudThickness, 15.0F, 60.0F);
    glm::vec3 light(0);
    float through = 1;
    float t = start + (shortest + kStrideShare * start) * jitter;
    for (int step = 0; step < kMostSteps && t < end && through > kOpaque; ++step) {
        const glm::vec3 at = eye_ + ray * t;
        const float weather = rules_.weatherAt(at);
        const float field = rules_.cloudField(at, weather);
        const float stride = (shortest + kStrideShare * t) * std::clamp(1 - 7 * field, 1.0F, 8.0F);
        const float boil = field > kSurelyClear ? rules_.boilAt(at) : 0;
        if (const float inside = rules_.frayed(at, field, boil); inside > 0) {
            const float share = through * (1 - std::exp(-rules_.cloudDensity(inside) * stride));
            const glm::vec3 seen =
                glm::mix(haze, rules_.cloudLightAt(at, weather, inside, boil, phase),
                         std::exp(-airPerMetre_ * t));
            light +=
                share * glm::mix(seen, sky, glm::smoothstep(0.5F, 1.0F, t / glsl::kFurthestCloud));
            through -= share;
        }
        t += stride;
    }
    return light + through * sky;
}

}  // namespace talus
