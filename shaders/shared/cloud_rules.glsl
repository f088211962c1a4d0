// Where there is cloud. A weather map says where clouds may stand, and 3D billows shape them. This
// file also compiles as C++ (see cloudscape.hpp). It needs weatherNoise(uv, mipLevel), which reads
// the variation texture, and cloudNoise(uvw); both give values around 0.

const float kOverPi = 0.31830989f;

// Positive where clouds gather.
float weatherAt(vec3 world) {
    const float kEvenCoverage = 0.45f;  // at which half of the sky favours clouds
    const float kWeatherMetres = 33000.0f;
    vec4 weather =
        weatherNoise((vec2(world.x, world.z) - uCloudDrift) / kWeatherMetres + 0.31f, 3.0f);
    return 2.3f * weather.x + 1.9f * weather.z + 2.6f * (uCloudCoverage - kEvenCoverage) -
           3.0f * smoothstep(0.0f, 0.1f, 0.1f - uCloudCoverage);
}

vec3 drifted(vec3 world) {
    return world - vec3(uCloudDrift.x, uCloudBase, uCloudDrift.y);
}

// Positive inside a cloud: flat underneath, and the taller the more the weather favours it. Billows
// only carve it, so that no piece floats free.
float cloudField(vec3 world, float weather) {
    const float kBaseRoundingMetres = 300.0f;
    const float kTopStarts = 0.8f;  // of the thickness
    const float kBillowMetres = 6400.0f;
    float up = (world.y - uCloudBase) / uCloudThickness;
    float billow = cloudNoise(drifted(world) / kBillowMetres).x;
    float heap = min(2.0f * weather, 0.16f + 0.55f * weather) + (1.15f + 0.3f * up) * billow -
                 (0.2f + 0.5f * up) * up;
    return min(heap - 4.0f * max(up - kTopStarts, 0.0f),
               uCloudThickness * up / kBaseRoundingMetres + 0.12f * billow);
}

// Extinction per metre.
float cloudDensity(float field) {
    const float kDensestPerMetre = 0.12f;
    const float kEdgeField = 0.14f;
    return kDensestPerMetre * uCloudDensity * uCloudDensity * smoothstep(0.0f, kEdgeField, field);
}

// Around 0: high on the small heads of a cloud, and low in the creases between them.
float boilAt(vec3 world) {
    const float kBoilMetres = 1500.0f;
    vec3 at = drifted(world);
    float boil = cloudNoise(at / kBoilMetres).y;
#if !defined(SOFTWARE) && !defined(__cplusplus)
    const float kCurlMetres = 410.0f;
    boil += 0.45f * cloudNoise(at.zxy / kCurlMetres).y;
#endif
    return boil;
}

// The base frays into wisps, and the tops of heaps boil.
float frayed(vec3 world, float field, float boil) {
    const float kWispyBelowMetres = 300.0f;
    float rounded = smoothstep(0.3f, 1.0f, (world.y - uCloudBase) / kWispyBelowMetres);
    return field + mix(-0.25f, 0.3f, rounded) * boil - 0.05f;
}

// The light that a point of cloud sends to the eye, with `sunDepth` of optical depth above it.
vec3 cloudLight(float sunDepth, float up, float forwardPhase) {
    const vec3 kOrderShares = vec3(0.7f, 0.15f, 0.05f);  // scattered once, a few times, and many
    const vec2 kOrderExtinctions = vec2(0.35f, 0.15f);   // of the last two, over the first
    // Light scattered many times goes deeper, and equally in all directions.
    float sun = kOrderShares.x * forwardPhase * exp(-sunDepth) +
                kOrderShares.y * exp(-kOrderExtinctions.x * sunDepth) +
                kOrderShares.z / (1.0f + kOrderExtinctions.y * sunDepth);
    return uSunlight * sun + mix(uSkylight, vec3(uSkylight.y), 0.4f) * kOverPi *
                                 mix(0.7f, 1.0f, min(3.0f * up, 1.0f));
}

// The same at a point where the frayed field is `inside`.
vec3 cloudLightAt(vec3 at, float weather, float inside, float boil, float forwardPhase) {
    const vec2 kSunSteps = vec2(70.0f, 400.0f);
    vec3 nearer = at + kSunSteps.x * uSunDirection;
    vec3 further = at + kSunSteps.y * uSunDirection;
    // Each point is compared with its own depth, or long steps would land where all is dark.
    float deeper =
        frayed(nearer, cloudField(nearer, weather), boilAt(nearer)) - max(inside - 0.08f, 0.0f);
    float sunDepth =
        1.6f * kSunSteps.x * cloudDensity(deeper) +
        1.6f * kSunSteps.y * cloudDensity(0.45f * cloudField(further, weatherAt(further)));
    return clamp(0.85f + 0.9f * boil, 0.55f, 1.1f) *
           cloudLight(sunDepth, (at.y - uCloudBase) / uCloudThickness, forwardPhase);
}

// The share of the sky that ice clouds cover: patches, combed by the wind into fibres.
float cirrusAlong(vec3 eye, vec3 ray) {
    const float kMostCover = 0.55f;
    const float kMetresAbove = 9000.0f;
    const float kPatchMetres = 150000.0f;
    const vec2 kFibreMetres = vec2(110000.0f, 24000.0f);
    vec2 at = vec2(eye.x, eye.z) - 2.0f * uCloudDrift +
              vec2(ray.x, ray.z) * kMetresAbove / (max(ray.y, 0.0f) + 0.2f);
    at = vec2(dot(at, vec2(uWind)), dot(at, vec2(-uWind.y, uWind.x)));
    vec4 patches = weatherNoise(at / kPatchMetres + 0.17f, 2.0f);
    vec4 fibres = weatherNoise(at / kFibreMetres + vec2(0.1f * patches.z, 0.35f * patches.x), 0.0f);
    // Even the heart of a patch has gaps.
    float gathered = min(1.1f * patches.x + 1.7f * patches.y - 0.45f, -0.3f) + uCirrus;
    float cover =
        smoothstep(0.0f, 0.9f, gathered + 1.1f * fibres.x + 0.5f * fibres.y + 0.3f * fibres.z);
    return kMostCover * cover * min(8.0f * uCirrus, 1.0f) * smoothstep(0.0f, 0.12f, ray.y);
}

// The light of the sky along a ray, with those in front of it.
vec3 withCirrus(vec3 light, vec3 eye, vec3 ray) {
    float forward = 0.5f + 0.5f * dot(ray, uSunDirection);
    return mix(light,
               uSunlight * (0.17f + 0.3f * forward * forward * forward) + uSkylight * kOverPi,
               cirrusAlong(eye, ray));
}
