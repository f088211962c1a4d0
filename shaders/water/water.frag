// The sea's surface, blended over the ground beneath it: alpha is how much of that it hides.

#include "ground/tiles.glsl"
#include "shared/waves.glsl"
#include "sky/air.glsl"
#include "sky/sunlight.glsl"
#include "water/mirror.glsl"
#include "water/underwater.glsl"

out vec4 oColor;

// Two layers scroll across each other. Returns the normal's lean along x and z.
vec2 ripples(vec2 world, float footprint) {
    const vec2 kSmallVelocity = vec2(0.5, 0.1);  // metres a second
    const vec2 kLargeVelocity = vec2(1.1, -0.2);
    const vec2 kMetres = vec2(13.0, 83.0);
    vec2 along = uWaveHeading;
    mat2 toWind = mat2(along.x, -along.y, along.y, along.x);
    mat2 askew = mat2(0.87, 0.5, -0.5, 0.87) * toWind;
    vec2 small =
        tileSurface(kRippleLayer, (askew * world - kSmallVelocity * uWaterTime) / kMetres.x,
                    kMetres.x, footprint)
            .xy;
    vec2 large =
        tileSurface(kRippleLayer, (toWind * world - kLargeVelocity * uWaterTime) / kMetres.y,
                    kMetres.y, footprint)
            .xy;
    return 0.42 * (small * askew + 0.7 * large * toWind);
}

vec3 reflected(Surface surface, vec3 normal, float roughness) {
    // Waves too small to see tilt towards the viewer on average, and show a higher part of the sky.
    vec3 bounced = reflect(surface.ray, normal);
    bounced = normalize(vec3(bounced.x, abs(bounced.y) + 0.5 * roughness * roughness, bounced.z));
    vec3 sky = skyLight(bounced);
    if (has(kReflection)) sky = mirroredPicture(surface, normal, roughness, sky);
    return sky;
}

// Breakers follow the contours of the bed towards the shore. Each breaks first in places, from
// which the white runs along it, and leaves lace behind. Returns the cover of foam, and how
// steeply the wave stands before it.
vec2 surfAt(vec2 world, float depth, float footprint) {
    const float kLeastDepthMetres = 0.35;  // at which waves break
    const float kDepthPerAmplitude = 14.0;
    const float kLaceMetres = 23.0;
    const float kSetMetres = 610.0;
    const float kBreakers = 4.5;
    const float kSecondsBetween = 8.0;
    vec4 lace = variation(world / kLaceMetres + 0.004 * uWaterTime, kLaceMetres, footprint);
    vec4 sets = variation(world / kSetMetres, kSetMetres, max(footprint, 6.0));
    float reach = kLeastDepthMetres + kDepthPerAmplitude * uWaves[0].w;
    float shallow = 1.0 - sqrt(clamp(depth / reach, 0.0, 1.0));
    float phase = kBreakers * shallow - uWaterTime / kSecondsBetween + 2.2 * sets.x + 0.25 * lace.x;
    float behind = fract(-phase);
    float broken = smoothstep(0.0, 0.35,
                              shallow + 1.6 * sets.y * sin(2.4 * floor(phase)) +
                                  1.1 * sets.z * cos(2.4 * floor(phase)) - 0.15);
    float white = broken * smoothstep(0.0, 0.04, behind) * (1.0 - behind) * (1.0 - behind) +
                  0.5 * shallow * shallow;
    float grain = 0.5 + 1.6 * lace.w + 0.8 * lace.z;
    return vec2(smoothstep(-0.25, 0.45, white - grain),
                smoothstep(0.72, 1.0, behind) * (1.0 - shallow)) *
           smoothstep(0.0, 0.12, shallow);
}

// From below, the sky shows through a round window overhead, and the rest mirrors the deep.
vec3 underside(Surface surface, vec3 normal) {
    const float kSunSharpness = 200.0;
    vec3 through = refract(surface.ray, -normal, kWaterIor);
    float mirror = through == vec3(0.0) ? 1.0 : fresnel(kWaterF0, dot(through, normal));
    vec3 up = normalize(through + vec3(0.0, 1e-3, 0.0));
    vec3 sky =
        1.8 * skyLight(up) + uSunlight * pow(max(dot(up, uSunDirection), 1e-4), kSunSharpness);
    vec3 deep = seenUnderwater(vec3(0.0), reflect(surface.ray, normal), kAbyssMetres);
    return seenUnderwater(mix(sky, 1.5 * deep, mirror), surface.ray, surface.range);
}

void main() {
    const float kGustMetres = 11000.0;
    const float kGustsFadeMetres = 9000.0;
    const float kBrightestGlint = 30.0;
    const float kFoamAlbedo = 0.75;
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
    vec3 world = uEye + surface.fromEye;
    float footprint = footprintOn(surface, vec3(0.0, sign(-surface.ray.y), 0.0));
    vec3 waves = waveSurface(world.xz, 1.5 * footprint / sqrt(max(abs(surface.ray.y), 0.01)));
    const mat2 kAskew = mat2(0.8, 0.6, -0.9, 1.2);
    // Gusts leave some stretches of water rougher than others.
    float gust =
        clamp(1.0 + 2.4 * variation(kAskew * world.xz / kGustMetres, kGustMetres, footprint).x /
                        (1.0 + surface.range / kGustsFadeMetres),
              0.3, 1.7);
    vec4 groups = vec4(0.0);
    if (!has(kDraft)) {
        // Waves come in groups, with slicks between them.
        const float kGroupMetres = 900.0;
        groups = variation(world.xz / kGroupMetres, kGroupMetres, footprint) /
                 (1.0 + surface.range / (3.0 * kGroupMetres));
    }
    gust *= clamp(0.9 + 5.0 * groups.x, 0.12, 1.7);
    vec2 lean = uRipples * gust * ripples(world.xz, footprint) -
                clamp(0.8 + 3.0 * groups.z, 0.15, 1.3) * waves.yz;
    vec3 normal = normalize(vec3(lean.x, 1.0, lean.y));
    if (has(kUnderwater)) {
        oColor = vec4(clampToHalfRange(underside(surface, normal)), 1.0);
        return;
    }
    // What a pixel is too large to show of the waves becomes roughness.
    float roughness =
        mix(0.1, 0.2 + 0.2 * uRipples * gust, smoothstep(0.0, 1.0, sqrt(footprint / 2.0)));
    float mirror = fresnel(kWaterF0, 0.6 * roughness * roughness - dot(surface.ray, normal));
    float sun = sunVisibility(surface.fromEye, vec3(0.0, 1.0, 0.0));
    vec4 color =
        vec4(mirror * reflected(surface, normal, roughness) +
                 uSunlight * sun *
                     min(highlight(normal, surface.ray, roughness, kWaterF0), kBrightestGlint),
             mirror);

    vec2 samplePosition = shownPositionOf(surface.fromEye);
    bool overLand = all(greaterThanEqual(samplePosition, uLandBounds.xy)) &&
                    all(lessThan(samplePosition, uLandBounds.zw));
    float depth = overLand ? uWaterLevel + waves.x - finestHeightAt(samplePosition) : kAbyssMetres;
    if (has(kFoam)) {
        vec3 white = kFoamAlbedo * (uSkylight + uSunlight * sun * max(uSunDirection.y, 0.0)) / kPi;
        vec2 surf = surfAt(world.xz, deepened(depth), footprint);
        color = mix(mix(color, vec4(deepWaterLight(), 1.0), 0.6 * surf.y), vec4(white, 1.0),
                    0.9 * surf.x);
    }
    const float kSoftShoreMetres = 0.12;
    oColor = vec4(clampToHalfRange(color.rgb), color.a) * smoothstep(0.0, kSoftShoreMetres, depth);
}
