// Where there is cloud. A weather map says where clouds may stand, and 3D billows shape them.

#include "ground/variation.glsl"
#include "shared/uniforms.glsl"

uniform sampler3D uCloudNoise;

// Positive where clouds gather.
float weatherAt(vec3 world) {
    const float kWeatherMetres = 33000.0;
    vec4 weather =
        textureLod(uVariation, (world.xz - uCloudDrift) / kWeatherMetres + 0.31, 3.0) - 0.5;
    return 2.3 * weather.x + 1.9 * weather.z + 2.6 * (uCloudCoverage - 0.45) -
           3.0 * smoothstep(0.0, 0.1, 0.1 - uCloudCoverage);
}

// A draft draws one level slice through the clouds.
float rangeToCloudSlice(vec3 ray) {
    return (uCloudBase + min(0.2 * uCloudThickness, 200.0) - uEye.y) /
           (abs(ray.y) < 1e-5 ? 1e-5 : ray.y);
}

vec3 drifted(vec3 world) {
    return world - vec3(uCloudDrift.x, uCloudBase, uCloudDrift.y);
}

// Positive inside a cloud: flat underneath, and the taller the more the weather favours it. Billows
// only carve it, so that no piece floats free.
float cloudField(vec3 world, float weather) {
    const float kBillowMetres = 6400.0;
    float up = (world.y - uCloudBase) / uCloudThickness;
    float billow = textureLod(uCloudNoise, drifted(world) / kBillowMetres, 0.0).r - 0.5;
    float heap = min(2.0 * weather, 0.16 + 0.55 * weather) + (1.15 + 0.3 * up) * billow -
                 (0.2 + 0.5 * up) * up;
    return min(heap - 4.0 * max(up - 0.8, 0.0), uCloudThickness * up / 300.0 + 0.12 * billow);
}

// Extinction per metre.
float cloudDensity(float field) {
    return 0.12 * uCloudDensity * uCloudDensity * smoothstep(0.0, 0.14, field);
}

// Around 0: high on the small heads of a cloud, and low in the creases between them.
float boilAt(vec3 world) {
    const float kBoilMetres = 1500.0;
    float boil = textureLod(uCloudNoise, drifted(world) / kBoilMetres, 0.0).g - 0.5;
#ifndef SOFTWARE
    const float kCurlMetres = 410.0;
    boil += 0.45 * (textureLod(uCloudNoise, drifted(world).zxy / kCurlMetres, 0.0).g - 0.5);
#endif
    return boil;
}

// The base frays into wisps, and the tops of heaps boil.
float frayed(vec3 world, float field, float boil) {
    const float kWispyBelowMetres = 300.0;
    float rounded = smoothstep(0.3, 1.0, (world.y - uCloudBase) / kWispyBelowMetres);
    return field + mix(-0.25, 0.3, rounded) * boil - 0.05;
}
