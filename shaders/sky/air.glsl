// The sky, and the air between the eye and what it sees. The maps are those of Daylight.

#include "sky/radiance.glsl"

uniform sampler2D uSkyMap;  // or the skybox, if there is one
uniform sampler2D uHazeMap;

// 0..1 with north in the middle.
float bearingOf(vec3 ray) {
    return 0.5 + atan(ray.x, 1e-9 - ray.z) / (2.0 * kPi);
}

vec2 daylightUv(vec3 ray) {
    // The maps repeat sideways, so the poles must stay half a texel inside.
    const float kToPoles = 0.5 - 0.5 / float(kDaylightTexels);
    float up = min(ray.y + uHorizonDip, 1.0);
    return vec2(bearingOf(ray), 0.5 + kToPoles * sign(up) * sqrt(abs(up)));
}

// Without the sun's disc.
vec3 skyLight(vec3 ray) {
    if (!has(kSky)) {
        const vec3 kBackdrop = vec3(0.018, 0.02, 0.024);
        return kBackdrop;
    }
    if (!has(kSkybox)) return textureLod(uSkyMap, daylightUv(ray), 0.0).rgb;
    float margin = 0.5 / float(textureSize(uSkyMap, 0).y);
    vec2 uv = vec2(bearingOf(ray) - uSkyboxTurn,
                   clamp(acos(clamp(ray.y, -1.0, 1.0)) / kPi, margin, 1.0 - margin));
    return uSkyboxGain * textureLod(uSkyMap, uv, 0.0).rgb;
}

// The mean density between two heights of a gas that thins by e every `scaleHeight`.
float meanDensity(vec2 heights, float scaleHeight) {
    vec2 h = max(heights, 0.0) / scaleHeight;
    vec2 density = exp(-h);
    return abs(h.y - h.x) < 1e-2 ? density.x : (density.x - density.y) / (h.y - h.x);
}

// The share of light that survives `range` metres along a ray from the eye.
vec3 airTransmittance(vec3 ray, float range) {
    if (!has(kSky)) return vec3(1.0);
    vec2 heights = uEye.y + vec2(0.0, ray.y * range);
    // Thinner than the truth, as through a polariser, and more so from far above, where true haze
    // would wash out a whole country.
    const float kThinningMetres = 3500.0;  // above the highest ground
    const float kLeastHazeShare = 0.12;

    range *= min(kThinningMetres / max(uEye.y - uHeightRange.y, 1.0) + kLeastHazeShare, 1.0);
    return exp(-range * (kRayleighShare * min(uHaze, 1.0) * kRayleigh *
                             meanDensity(heights, kRayleighHeight) +
                         uHaze * kMie * meanDensity(heights, kMieHeight)));
}

// What the air adds in place of the light that it takes.
vec3 hazeLight(vec3 ray) {
    return textureLod(uHazeMap, daylightUv(ray), 0.0).rgb;
}

// Air in front of land that hides a low sun is itself in shade, so its glare is held back.
vec3 hazeBefore(vec3 ray, float range) {
    const float kDip = 0.05;
    float far = smoothstep(5000.0, 60000.0, range);
    // The map's row at the horizon is the colour of a long way, and would be a line across near
    // land.
    vec3 haze = hazeLight(vec3(ray.x, mix(min(ray.y, -kDip - uHorizonDip), ray.y, far), ray.z));
    return haze / mix(max(haze.g, 1.0), 1.0, far);
}
