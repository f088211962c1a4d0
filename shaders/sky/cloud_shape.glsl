// Where there is cloud. A weather map says where clouds may stand, and 3D billows shape them.

#include "shared/uniforms.glsl"

uniform sampler2D uVariation;
uniform sampler3D uCloudNoise;

// Positive where clouds gather.
float weatherAt(vec3 world) {
    const float kWeatherMetres = 33000.0;
    vec4 weather =
        textureLod(uVariation, (world.xz - uCloudDrift) / kWeatherMetres + 0.31, 3.0) - 0.5;
    return 2.9 * weather.x + 1.2 * weather.z + 2.6 * (uCloudCoverage - 0.45) -
           3.0 * smoothstep(0.0, 0.1, 0.1 - uCloudCoverage);
}

vec3 drifted(vec3 world) {
    return world - vec3(uCloudDrift.x, uCloudBase, uCloudDrift.y);
}

// Positive inside a cloud: flat underneath, and narrowing towards its top.
float cloudField(vec3 world, float weather) {
    const float kBillowMetres = 4600.0;
    float up = (world.y - uCloudBase) / uCloudThickness;
    float billow = textureLod(uCloudNoise, drifted(world) / kBillowMetres, 0.0).r - 0.5;
    return min(min(weather, 2.2 * weather), 0.8) + 1.25 * billow - (0.35 + 0.9 * up) * up -
           1.3 * smoothstep(0.0, 0.1, 0.1 - up);
}

// Extinction per metre.
float cloudDensity(float field) {
    return 0.06 * uCloudDensity * uCloudDensity * clamp(5.0 * field, 0.0, 1.0);
}

float frayed(vec3 world, float field) {
    const float kWispMetres = 1150.0;
    return field + 0.5 * (textureLod(uCloudNoise, drifted(world) / kWispMetres, 0.0).g - 0.62);
}
