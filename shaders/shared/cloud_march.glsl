// What a ray sees of the clouds. It is marched for their density alone, and lit at one point, which
// is picked as a photon's first collision would be. This file also compiles as C++; include
// cloud_rules.glsl, cloud_sample.glsl and phase.glsl first.

// The share of a cone of that radius that is in cloud, where its middle is so far inside.
float coneShare(float inside, float radius) {
    return smoothstep(-radius, radius, inside);
}

// The shares of sunlight and of skylight that a point sends back along a ray.
vec2 cloudLightAt(vec3 at, vec3 ray) {
    const float kFirstTapMetres = kFineClouds ? 30.0f : 48.0f;
    const float kTapGrowth = kFineClouds ? 2.25f : 3.2f;
    const float kLastTapMetres = 2000.0f;
    const float kReliefWithinMetres = 200.0f;
    const vec2 kConeSlopes = vec2(0.75f, 0.3f);  // within that, and beyond
    const float kSurfaceMetres = 12.0f;
    const float kCreaseMetres = 520.0f;
    const vec2 kProudRange = vec2(0.42f, 1.2f);
    const vec2 kOverheadMetres =
        vec2(220.0f, 380.0f);  // where the cone starts to fill, and its radius
    // Of light scattered once and a few times: its share, its asymmetry, and its extinction over
    // the droplets'.
    const vec3 kOnce = vec3(0.5f, 0.8f, 0.5f);
    const vec3 kFewTimes = vec3(0.7f, 0.45f, 0.12f);
    const float kDiffuseShare = 0.39f;
    const float kDiffuseExtinction = 0.22f;
    const float kShareFromLand = 0.018f;
    const vec3 kSkyShare = vec3(1.75f, -0.7f, 0.5f);  // in the open, under cloud, and on a head
    CloudBody body = cloudBody(at);
    // Light spreads far through thin cloud, and shows no small shapes.
    float spread = 1.0f + 3.0f * raggedness(body);
    float inside = cloudField(at, body);
    // Each tap is compared with this, or a long step would land where all is dark.
    float buried = max(inside - kSurfaceMetres, 0.0f);
    // Less light comes out of the creases between heads.
    float proud = clamp(
        0.9f + body.swelling +
            (inside - min(body.inside, kBaseSteepness * body.height)) / (kCreaseMetres * spread),
        kProudRange.x, kProudRange.y);
    float depth = 0.0f;        // metres of cloud towards the sun
    vec2 relief = vec2(0.0f);  // how far the nearest heads turn from it, and how many they are
    // This bound keeps the loop rolled, so that llvmpipe leaves it where no ray met a cloud.
    float metres = kFirstTapMetres + float(uZero);
    do {
        vec3 tap = at + metres * uSunDirection;
        bool isNear = metres < kReliefWithinMetres;
        float share = coneShare(cloudField(tap, cloudBody(tap)) - buried,
                                metres * (isNear ? kConeSlopes.x * spread : kConeSlopes.y));
        depth += (kTapGrowth - 1.0f) / sqrt(kTapGrowth) * metres * share;
        relief += isNear ? vec2(share, 1.0f) : vec2(0.0f);
        metres *= kTapGrowth;
    } while (metres < kLastTapMetres);
    float overhead =
        coneShare(body.inside + 0.35f * body.inHeap - kOverheadMetres.x, kOverheadMetres.y);

    // Droplets absorb nothing, so light that is scattered many times diffuses through the whole
    // cloud. It fades as 1 / depth, and not exponentially.
    float tau = densestCloud() * cloudScale() * depth;
    float cosine = dot(ray, uSunDirection);
    float forward = kOnce.x * henyeyGreenstein(cosine, kOnce.y) * exp(-kOnce.z * tau) +
                    kFewTimes.x * henyeyGreenstein(cosine, kFewTimes.y) * exp(-kFewTimes.z * tau);
    float diffuse = kDiffuseShare * proud * (1.0f - 0.5f * relief.x / relief.y) /
                    (1.0f + kDiffuseExtinction * tau);
    float fromBelow = kShareFromLand * max(uSunDirection.y, 0.0f) * (1.0f - uCloudCoverage);
    return vec2(forward + diffuse + fromBelow,
                dot(kSkyShare, vec3(1.0f, overhead, body.swelling)) / kPi);
}

// The cloud sample up to `end` metres. `coarseness` scales the steps. `chances` are random from 0
// to 1: they move the steps, and pick the lit point.
vec4 marchClouds(vec3 eye, vec3 ray, float end, float coarseness, vec2 chances) {
    const float kShortestStepMetres = 22.0f;
    const float kStepOverRange = 0.0045f;
    const float kOpaqueBelow = 0.02f;  // of transmittance
    const int kMostSteps = 220;
    const float kSafeShare = 0.55f;               // as the field can rise faster than a distance
    const vec2 kLitBetween = vec2(0.25f, 0.85f);  // of transmittance
    float scale = cloudScale();
    vec3 origin = inCloudSpace(eye);
    vec2 span = min(cloudSpan(eye, ray), vec2(1e9f, end)) / scale;
    float litBelow = mix(kLitBetween.x, kLitBetween.y, chances.y);

    float through = 1.0f;
    float litAt = 0.0f;
    float meanRange = 0.0f;
    float t = span.x + coarseness * (kShortestStepMetres + kStepOverRange * span.x) * chances.x;
    int stepsLeft = kMostSteps;
    // Tested at the end, because llvmpipe runs the body of a `while` once more than it is asked to.
    do {
        vec3 at = origin + ray * t;
        CloudBody body = cloudBody(at);
        float shortest = coarseness * (kShortestStepMetres + kStepOverRange * t);
        float clear = kSafeShare * (-min(body.inside, body.height) - kDetailReachMetres);
        float stride = shortest * (1.0f + floor(max(clear, 0.0f) / shortest));
        if (clear < 0.0f && t < span.y) {
            float tau = cloudDensity(body, cloudField(at, body)) * scale * min(stride, span.y - t);
            float left = through * exp(-tau);
            if (through > litBelow && left <= litBelow)
                litAt = t + stride * (log(through / litBelow) / tau - 0.5f);
            meanRange += (through - left) * t;
            through = left;
        }
        t += stride;
    } while (t < span.y && through > kOpaqueBelow && --stepsLeft > 0);
    if (through == 1.0f) return vec4(0.0f);

    meanRange /= 1.0f - through;
    // Nearly opaque counts as opaque, or the sun would show through.
    float cover = min((1.0f - through) / (1.0f - kOpaqueBelow), 1.0f);
    vec2 light = cloudLightAt(origin + ray * (litAt > 0.0f ? litAt : meanRange), ray);
    return cover * vec4(light, 1e-3f * scale * meanRange, 1.0f);
}
