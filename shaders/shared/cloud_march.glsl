// What a ray sees of the clouds. It is marched for their density alone, and lit at one point, which
// is picked as a photon's first collision would be. This file also compiles as C++; include
// cloud_rules.glsl and cloud_sample.glsl first.

// The share of light scattered into a steradian at this angle, for an asymmetry `g`.
float henyeyGreenstein(float cosine, float g) {
    float base = 1.0f + g * g - 2.0f * g * cosine;
    return (1.0f - g * g) / (4.0f * kPi * base * sqrt(base));
}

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
    CloudBody body = cloudBody(at);
    // Light spreads far through thin cloud, and shows no small shapes.
    float spread = 1.0f + 3.0f * raggedness(body);
    float inside = cloudField(at, body);
    // Each tap is compared with this, or a long step would land where all is dark.
    float buried = max(inside - 12.0f, 0.0f);
    // Less light comes out of the creases between heads.
    float proud =
        clamp(0.9f + body.swelling +
                  (inside - min(body.inside, kBaseSteepness * body.height)) / (520.0f * spread),
              0.42f, 1.2f);
    float depth = 0.0f;        // metres of cloud towards the sun
    vec2 relief = vec2(0.0f);  // how far the nearest heads turn from it, and how many they are
    // This bound keeps the loop rolled, so that llvmpipe leaves it where no ray met a cloud.
    float metres = kFirstTapMetres + float(uZero);
    do {
        vec3 tap = at + metres * uSunDirection;
        bool near = metres < kReliefWithinMetres;
        float share = coneShare(cloudField(tap, cloudBody(tap)) - buried,
                                metres * (near ? kConeSlopes.x * spread : kConeSlopes.y));
        depth += (kTapGrowth - 1.0f) / sqrt(kTapGrowth) * metres * share;
        relief += near ? vec2(share, 1.0f) : vec2(0.0f);
        metres *= kTapGrowth;
    } while (metres < kLastTapMetres);
    float overhead = coneShare(body.inside + 0.35f * body.inHeap - 220.0f, 380.0f);

    // Droplets absorb nothing, so light that is scattered many times diffuses through the whole
    // cloud. It fades as 1 / depth, and not exponentially.
    float tau = densestCloud() * cloudScale() * depth;
    float cosine = dot(ray, uSunDirection);
    float forward = 0.5f * henyeyGreenstein(cosine, 0.8f) * exp(-0.5f * tau) +
                    0.7f * henyeyGreenstein(cosine, 0.45f) * exp(-0.12f * tau);
    float diffuse = 0.39f * proud * (1.0f - 0.5f * relief.x / relief.y) / (1.0f + 0.22f * tau);
    float fromBelow = 0.018f * max(uSunDirection.y, 0.0f) * (1.0f - uCloudCoverage);
    return vec2(forward + diffuse + fromBelow,
                (1.75f - 0.7f * overhead + 0.5f * body.swelling) / kPi);
}

// The cloud sample up to `end` metres. `coarseness` scales the steps. `chances` are random from 0
// to 1: they move the steps, and pick the lit point.
vec4 marchClouds(vec3 eye, vec3 ray, float end, float coarseness, vec2 chances) {
    const float kShortestStepMetres = 22.0f;
    const float kStepOverRange = 0.0045f;
    const float kOpaqueBelow = 0.02f;  // of transmittance
    const int kMostSteps = 220;
    float scale = cloudScale();
    vec3 origin = inCloudSpace(eye);
    vec2 span = min(cloudSpan(eye, ray), vec2(1e9f, end)) / scale;
    float litBelow = mix(0.25f, 0.85f, chances.y);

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
        float clear = 0.55f * (-min(body.inside, body.height) - kDetailReachMetres);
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
