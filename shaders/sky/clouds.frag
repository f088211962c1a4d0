// Marches through the clouds and the air as far as the terrain. Gives the light they add, and in
// alpha the share of what lies behind that still shows. It may run at a fraction of the frame's
// resolution.

#include "sky/cloud_shape.glsl"
#include "sky/mist.glsl"

uniform int uReduction;
uniform float uStepScale;

out vec4 oColor;

// In a draft, one slice through the layer stands for all of it.
vec4 cloudSlice(vec3 ray, float start, float end, float forwardPhase, out float range) {
    const float kSwelling = 0.08;  // makes up for the layer above and below
    const float kSunTapMetres = 250.0;
    const float kOpacity = 30.0;
    const float kDepthFromBelow = 9.0;
    const float kDepthFromAbove = 2.5;
    range = rangeToCloudSlice(ray);
    vec3 at = uEye + ray * range;
    float weather = weatherAt(at);
    float field = range >= start && range <= end
                      ? frayed(at, cloudField(at, weather), boilAt(at)) + kSwelling
                      : -1.0;
    float towardsSun =
        cloudField(at + vec3(uSunDirection.x, 0.0, uSunDirection.z) * kSunTapMetres, weather);
    float cover = 1.0 - exp(-kOpacity * uCloudDensity * uCloudDensity * max(field, 0.0));
    float sunDepth =
        max(towardsSun + field, 0.0) * (ray.y > 0.0 ? kDepthFromBelow : kDepthFromAbove);
    return vec4(cover * cloudLight(sunDepth, 0.5, forwardPhase), 1.0 - cover);
}

vec4 cloudsAlong(vec3 ray, float start, float end, float forwardPhase, out float range) {
    const float kStepOverThickness = 0.035;
    const vec2 kShortestMetres = vec2(12.0, 40.0);
    const float kStepOverRange = 0.006;
    const float kMostStretch = 10.0;  // in clear air
    const int kMostSteps = 240;
    const float kOpaqueBelow = 0.03;  // of transmittance
    if (has(kDraft)) return cloudSlice(ray, start, end, forwardPhase, range);
    vec4 sum = vec4(0.0, 0.0, 0.0, 1.0);
    float weightedRange = 0.0;
    float shortest = uStepScale * clamp(kStepOverThickness * uCloudThickness, kShortestMetres.x,
                                        kShortestMetres.y);
    float jitter = pixelNoise(gl_FragCoord.xy + uFirstPixel / float(uReduction));
    float t = start + 2.0 * (shortest + kStepOverRange * uStepScale * start) * jitter;
    int stepsLeft = kMostSteps;
    // Tested at the end, because llvmpipe runs the body of a `while` once more than it is asked to.
    do {
        vec3 at = uEye + ray * t;
        float weather = weatherAt(at);
        float field = cloudField(at, weather);
        // Steps lengthen with distance, and in clear air.
        float stride = (shortest + kStepOverRange * uStepScale * t) *
                       clamp(1.0 - 9.0 * field, 1.0, kMostStretch);
        float boil = boilAt(at);
        float inside = frayed(at, field, boil);
        float through = t < end ? exp(-cloudDensity(inside) * min(stride, end - t)) : 1.0;
        float share = sum.a * (1.0 - through);
        sum.rgb += share * cloudLightAt(at, weather, inside, boil, forwardPhase);
        weightedRange += share * t;
        sum.a *= through;
        t += stride;
    } while (t < end && sum.a > kOpaqueBelow && --stepsLeft > 0);
    range = weightedRange / max(1.0 - sum.a, 1e-4);
    // Nearly opaque counts as opaque, or the sun would show through.
    return sum.a > kOpaqueBelow ? sum : vec4(sum.rgb / (1.0 - sum.a), 0.0);
}

// With the air in front of them.
vec4 cloudsBefore(Surface surface) {
    const vec2 kForwardLobe = vec2(0.6, 0.7);  // its weight and its asymmetry
    const vec2 kBackLobe = vec2(0.5, -0.15);
    vec3 ray = surface.ray;
    vec2 planes =
        (uCloudBase + vec2(0.0, uCloudThickness) - uEye.y) / (abs(ray.y) < 1e-5 ? 1e-5 : ray.y);
    float start = max(min(planes.x, planes.y), 0.0);
    float furthest = kFurthestCloud + 2.0 * abs(uEye.y - uCloudBase);
    float end =
        min(max(planes.x, planes.y), surface.range > 0.0 ? min(surface.range, furthest) : furthest);

    float cosine = dot(ray, uSunDirection);
    float range;
    vec4 clouds = cloudsAlong(ray, start, end,
                              kForwardLobe.x * henyeyGreenstein(cosine, kForwardLobe.y) +
                                  kBackLobe.x * henyeyGreenstein(cosine, kBackLobe.y),
                              range);
    range = clamp(range, 0.0, furthest);
    float cover = 1.0 - clouds.a;
    vec3 light = mix(cover * hazeLight(ray), clouds.rgb, airTransmittance(ray, range));
    return mix(vec4(light, clouds.a), vec4(0.0, 0.0, 0.0, 1.0),
               smoothstep(0.5 * furthest, furthest, range));
}

void main() {
    Surface surface = surfaceAt(min(ivec2(gl_FragCoord.xy) * uReduction, ivec2(uViewport) - 1));
    if (has(kDraft)) surface.range = 0.0;  // compose.frag hides the slice behind land
    oColor = vec4(0.0, 0.0, 0.0, 1.0);
    if (has(kClouds)) oColor = cloudsBefore(surface);
    if (has(kShafts) || has(kMist)) {
        vec4 air = mistAndShafts(surface,
                                 pixelNoise(gl_FragCoord.yx + uFirstPixel.yx / float(uReduction)));
        // From above the clouds, this air is behind them.
        oColor = uEye.y > uCloudBase ? vec4(oColor.rgb + oColor.a * air.rgb, oColor.a * air.a)
                                     : vec4(air.rgb + air.a * oColor.rgb, oColor.a * air.a);
    }
}
