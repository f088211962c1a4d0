// What lies behind everything: the sky with the sun in it, or bottomless sea.

#include "ground/variation.glsl"
#include "sky/air.glsl"
#include "terrain/surface_buffer.glsl"
#include "water/underwater.glsl"
// After the noise that it uses.
#include "shared/cirrus.glsl"

out vec4 oColor;

// How much of the sky's light is left along a ray that passes high over a curved planet.
vec3 airLeft(vec3 ray) {
    const float kFullBelowMetres = 12e3;
    const vec3 kFadingMetres = vec3(13e3, 17e3, 26e3);
    if (uCurvature == 0.0) return vec3(1.0);
    float down = min(ray.y, 0.0) / max(length(ray.xz), 1e-3);
    float lowest = uEye.y - down * down / (4.0 * uCurvature);
    return exp(min(kFullBelowMetres - lowest, 0.0) / kFadingMetres);
}

// Three numbers from 0 to 1, for a cell within 100 of the origin.
vec3 hashOf(ivec3 cell) {
    uvec3 hash = uvec3(cell + 100) * uvec3(73856093u, 19349663u, 83492791u);
    hash = (hash.x ^ hash.y ^ hash.z) * uvec3(2654435761u, 2246822519u, 3266489917u);
    hash = (hash ^ hash >> 15u) * 668265263u;
    return vec3(hash >> 8u) / 16777216.0;
}

// One star in each cell of a grid on the faces of a cube. Most are too faint to see.
vec3 starsAlong(vec3 ray) {
    const float kCellsPerUnit = 70.0;
    const float kDimmedBelow = 0.25;  // of the ray's rise
    const float kScatterCells = 0.6;
    const float kStarRadians = 1.0 / 1300.0;
    const float kLeastPixels = 0.6;
    const float kFaintest = 0.003;
    const float kRankOfBrightest = 0.002;
    const vec3 kWarm = vec3(1.2, 1.0, 0.8);
    const vec3 kCool = vec3(0.8, 1.0, 1.3);
    vec3 size = abs(ray);
    vec3 onCube = kCellsPerUnit * ray / max(size.x, max(size.y, size.z));
    vec3 cell = round(onCube);
    vec3 random = hashOf(ivec3(cell));
    float pixels = uFocalLength * length(normalize(cell + kScatterCells * (random - 0.5)) - ray);
    float radius = max(uFocalLength * kStarRadians, kLeastPixels);
    float rank = fract(97.0 * (random.x + random.y));
    float brightness = kFaintest / (rank + kRankOfBrightest) * smoothstep(0.0, kDimmedBelow, ray.y);
    return uStarlight * brightness * exp(-pixels * pixels / (radius * radius)) *
           mix(kWarm, kCool, fract(53.0 * random.z));
}

void main() {
    const float kFaintestStars = 0.1;
    vec3 ray = normalize(rayThrough(wholePixel()));
    vec3 light = skyLight(ray);
    if (has(kSky) && !has(kSkybox)) {
#ifndef DAYTIME
        if (uStarlight > kFaintestStars) light += starsAlong(ray);
#endif
        if (has(kCirrus)) light = withCirrus(light, uEye, ray);
        light *= airLeft(ray);
        // Somewhat larger and far dimmer than the real disc, whose glare no screen could show.
        const float kSunRadius = 0.0075;
        float offSun = length(ray - uSunDirection) / kSunRadius;
        float disc = 1.0 - smoothstep(0.85, 1.1, offSun);
        light += uSunlight * (40.0 * disc + 0.7 / (1.0 + offSun * offSun)) * step(0.0, ray.y);
    }
    if (has(kSea)) {
        // Between the rim of the sea's mesh and the horizon, deep water would show as a dark line.
        const float kSeaReachMetres = 8e6;
        if (uCurvature > 0.0 ? ray.y < -uHorizonDip
                             : ray.y * kSeaReachMetres < uWaterLevel - uEye.y)
            light = deepWaterLight();
        if (has(kUnderwater)) light = seenUnderwater(light, ray, 1e4);
    }
    oColor = vec4(clampToHalfRange(light), 1.0);
}
