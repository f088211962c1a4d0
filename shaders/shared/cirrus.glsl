// Ice clouds, far above the rest. This file also compiles as C++ (see cloudscape.hpp). It needs
// variationNoise(uv, mipLevel).

// The share of the sky that ice clouds cover: patches, combed by the wind into fibres.
float cirrusAlong(vec3 eye, vec3 ray) {
    const float kMostCover = 0.45f;
    const float kMetresAbove = 9000.0f;
    const float kPatchMetres = 260000.0f;
    const vec2 kFibreMetres = vec2(150000.0f, 62000.0f);
    vec2 at = vec2(eye.x, eye.z) - 2.0f * uCloudDrift +
              vec2(ray.x, ray.z) * kMetresAbove / (max(ray.y, 0.0f) + 0.07f);
    at = vec2(dot(at, vec2(uWind)), dot(at, vec2(-uWind.y, uWind.x)));
    vec4 patches = variationNoise(at / kPatchMetres + 0.17f, 2.0f);
    vec4 fibres = variationNoise(
        at / kFibreMetres + vec2(0.05f * patches.z, 0.2f * patches.x + 0.05f * patches.z), 0.0f);
    // Even the heart of a patch has gaps.
    float gathered = min(1.6f * patches.x + 2.4f * patches.y - 0.6f, -0.25f) + uCirrus;
    float cover =
        smoothstep(0.0f, 0.9f, gathered + 1.1f * fibres.x + 0.5f * fibres.y + 0.4f * fibres.z);
    return kMostCover * cover * min(8.0f * uCirrus, 1.0f) * smoothstep(0.0f, 0.12f, ray.y);
}

// The light of the sky along a ray, with those in front of it.
vec3 withCirrus(vec3 light, vec3 eye, vec3 ray) {
    float forward = 0.5f + 0.5f * dot(ray, uSunDirection);
    return mix(
        light,
        uCloudSunlight * (0.17f + 0.3f * forward * forward * forward) + 2.0f * uSkylight / kPi,
        cirrusAlong(eye, ray));
}
