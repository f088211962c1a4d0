// Where there is cloud. A weather map says where clouds may stand, and 3D billows shape them.

#include "shared/uniforms.glsl"

uniform sampler2D uVariation;
uniform sampler3D uCloudNoise;

// Positive where clouds gather.
float weatherAt(vec3 world) {
    const float kWeatherMetres = 33000.0;
    vec4 weather =
        textureLod(uVariation, (world.xz - uCloudDrift) / kWeatherMetres + 0.31, 3.0) - 0.5;
    return 3.1 * weather.x + 0.7 * weather.z + 2.6 * (uCloudCoverage - 0.45) -
           3.0 * smoothstep(0.0, 0.1, 0.1 - uCloudCoverage);
}

vec3 drifted(vec3 world) {
    return world - vec3(uCloudDrift.x, uCloudBase, uCloudDrift.y);
}

// Positive inside a cloud: flat underneath, and the taller the more the weather favours it. Billows
// only carve it, so that no piece floats free.
float cloudField(vec3 world, float weather) {
    const float kBillowMetres = 5200.0;
    float up = (world.y - uCloudBase) / uCloudThickness;
    float billow = textureLod(uCloudNoise, drifted(world) / kBillowMetres, 0.0).r - 0.5;
    float heap = min(1.7 * weather, 0.5 + 0.6 * weather) + (0.55 + 0.9 * up) * billow - 0.85 * up;
    return min(heap - 4.0 * max(up - 0.8, 0.0), uCloudThickness * up / 350.0 + 0.15 * billow);
}

// Extinction per metre.
float cloudDensity(float field) {
    return 0.12 * uCloudDensity * uCloudDensity * smoothstep(0.0, 0.22, field);
}

// Thin edges fray into wisps, and the tops of heaps boil.
float frayed(vec3 world, float field) {
    const float kWispMetres = 1270.0;
    return field + 0.3 * (textureLod(uCloudNoise, drifted(world) / kWispMetres, 0.0).g - 0.7);
}
