// Valley mist, and the shafts of shade that land and clouds cast through it and through the haze.

#include "ground/variation.glsl"
#include "sky/clouds.glsl"
#include "sky/sunlight.glsl"
#include "terrain/surface_buffer.glsl"

// Coarser than sunVisibility, and cheaper.
float sunInAir(vec3 fromEye) {
    float lit = 1.0;
    if (has(kShafts)) {
        vec3 at = (uShadowFromEye[kCascadeCount - 1] * vec4(fromEye, 1.0)).xyz;
        lit = isInMap(at.xy) ? step(min(at.z, 1.0), casterDepth(at.xy, kCascadeCount - 1)) : 1.0;
        if (has(kClouds)) lit *= cloudShadow(uEye + fromEye);
    }
    return lit;
}

// The optical depth of a stretch of a ray. Mist thins by e with each half of its depth, and lies in
// banks.
float mistDepth(vec3 ray, vec2 stretch, vec3 fromEye) {
    const float kBankContrast = 3.5;
    const vec2 kDepthLimits = vec2(0.2, 2.0);
    if (!has(kMist)) return 0.0;
    const float kBankMetres = 7000.0;
    vec3 world = uEye + fromEye;
    float bank = variationNoise((world.xz - uMistDrift * uWind.xy) / kBankMetres, 2.0).x;
    float depth = 0.5 * uMist.z * clamp(1.0 + kBankContrast * bank, kDepthLimits.x, kDepthLimits.y);
    return uMist.x * (stretch.y - stretch.x) *
           meanDensity(uEye.y - uMist.y + ray.y * stretch, depth);
}

// The light that they add, and in alpha the share of what lies behind that still shows. The haze is
// added elsewhere as if all of it were in the sun, so its shade is negative light here.
vec4 mistAndShafts(Surface surface, float jitter) {
    const float kLandShaftShare = 0.9;
    const float kAsymmetry = 0.6;
    const float kIsotropicPhase = 0.13;
    const float kSkylightInMist = 1.2;
    const float kSkylightInShade = 0.6;
#ifdef SOFTWARE
    const int kSteps = 4;
#else
    const int kSteps = 10;
#endif
    const float kFurthestMetres = 16000.0;
    const float kSkyShaftShare = 0.5;
    vec3 ray = surface.ray;
    float range =
        surface.range > 0.0 ? min(surface.range, kFurthestMetres + uEye.y) : kFurthestMetres;
    if (ray.y > 0.0) range = min(range, max(max(uHeightRange.y, uCloudBase) - uEye.y, 0.0) / ray.y);
    float phase = 0.5 * henyeyGreenstein(dot(ray, uSunDirection), kAsymmetry) + kIsotropicPhase;

    vec4 mist = vec4(0.0, 0.0, 0.0, 1.0);
    float shade = 0.0;
    for (int i = 0; i < ROLLED(kSteps); ++i) {
        vec2 stretch = range * vec2(i, i + 1) / float(kSteps);
        vec3 fromEye = ray * mix(stretch.x, stretch.y, jitter);
        float sun = sunInAir(fromEye);
        shade += (1.0 - sun) / float(kSteps);
        float through = exp(-mistDepth(ray, stretch, fromEye));
        mist.rgb += mist.a * (1.0 - through) *
                    (uSunlight * sun * phase + kSkylightInMist * uSkylight / kPi);
        mist.a *= through;
    }
    // Air in shade is still lit by the sky, and under a deck the haze is that of shade already.
    vec3 lost = max(hazeBefore(ray, surface.range > 0.0 ? surface.range : 1e6) -
                        kSkylightInShade * uSkylight / kPi,
                    0.0) *
                (1.0 - airTransmittance(ray, range)) * (1.0 - uOvercast);
    return vec4(
        mist.rgb - mist.a * shade * lost * (surface.range > 0.0 ? kLandShaftShare : kSkyShaftShare),
        mist.a);
}
