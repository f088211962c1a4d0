// A painted sky, and haze that thins with altitude.

#include "shared/uniforms.glsl"

// 0 at sunset, 1 once the sun is well up.
float daylight() {
    return smoothstep(-0.05, 0.4, uSunDirection.y);
}

vec3 simpleSunlight() {
    return mix(vec3(1.5, 0.6, 0.25), vec3(1.35, 1.22, 1.05), daylight()) *
           smoothstep(-0.06, 0.04, uSunDirection.y);
}

vec3 simpleSkylight() {
    return mix(vec3(0.1, 0.11, 0.17), vec3(0.17, 0.22, 0.33), daylight());
}

vec3 simpleSky(vec3 ray) {
    vec3 zenith = mix(vec3(0.03, 0.06, 0.15), vec3(0.04, 0.12, 0.38), daylight());
    vec3 horizon = mix(vec3(0.42, 0.3, 0.27), vec3(0.36, 0.48, 0.68), daylight());
    vec3 below = horizon * vec3(0.3, 0.32, 0.36);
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
