// A painted sky, and haze that thins with altitude.

#include "shared/uniforms.glsl"

// 0 at sunset, 1 once the sun is well up.
float daylight() {
    return smoothstep(-0.05, 0.4, uSunDirection.y);
}

vec3 simpleSunlight() {
    const vec3 kAtSunset = vec3(1.5, 0.6, 0.25);
    const vec3 kByDay = vec3(1.35, 1.22, 1.05);
    return mix(kAtSunset, kByDay, daylight()) * smoothstep(-0.06, 0.04, uSunDirection.y);
}

vec3 simpleSkylight() {
    const vec3 kAtSunset = vec3(0.1, 0.11, 0.17);
    const vec3 kByDay = vec3(0.17, 0.22, 0.33);
    return mix(kAtSunset, kByDay, daylight());
}

vec3 simpleSky(vec3 ray) {
    const vec3 kZenithAtSunset = vec3(0.03, 0.06, 0.15);
    const vec3 kZenithByDay = vec3(0.04, 0.12, 0.38);
    const vec3 kHorizonAtSunset = vec3(0.42, 0.3, 0.27);
    const vec3 kHorizonByDay = vec3(0.36, 0.48, 0.68);
    const vec3 kDarkeningBelow = vec3(0.3, 0.32, 0.36);
    vec3 zenith = mix(kZenithAtSunset, kZenithByDay, daylight());
    vec3 horizon = mix(kHorizonAtSunset, kHorizonByDay, daylight());
    vec3 below = horizon * kDarkeningBelow;
    float awayFromSun = 1.0 - dot(ray, uSunDirection);
    vec3 glow = simpleSunlight() * 0.012 / (0.02 + awayFromSun);
    return glow + mix(ray.y > 0.0 ? zenith : below, horizon, exp(-abs(ray.y) * 4.5));
}

// How much of the light from `range` metres along `ray` reaches the eye.
float simpleTransmittance(vec3 ray, float range) {
    const float kExtinction = 1.0 / 26000.0;  // per metre, at the bottom of the terrain
    const float kScaleHeight = 1200.0;
    float start = max(uEye.y - uHeightRange.x, 0.0) / kScaleHeight;
    float end = max(uEye.y + ray.y * range - uHeightRange.x, 0.0) / kScaleHeight;
    float meanDensity =
        abs(end - start) < 1e-3 ? exp(-start) : (exp(-start) - exp(-end)) / (end - start);
    return exp(-uHaze * kExtinction * range * meanDensity);
}
