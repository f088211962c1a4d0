// The surface of rivers and lakes, blended over their beds. They lie at many levels, and only a few
// have a mirrored picture. On the rest, each pixel follows its reflected ray over the heightmap.

#include "ground/ground_cover.glsl"
#include "sky/cloud_panorama.glsl"
#include "sky/sunlight.glsl"
#include "water/inland_buffer.glsl"
#include "water/mirror.glsl"
#include "water/underwater.glsl"

uniform float uMirrorLevel;  // of the water that uReflection was drawn for
uniform bool uTakesTheRest;  // or else only the water at that level

layout(location = 0) out vec4 oColor;
layout(location = 1) out vec2 oSurface;

// The ripples' lean along x and z, and a pattern around 0 for foam.
vec3 ripplesAt(vec2 world, float footprint) {
    const vec2 kMetres = kWrapMetres / vec2(1170.0, 190.0);
    const float kLaceMetres = kWrapMetres / 400.0;
    vec2 small = tileSurface(kRippleLayer, world / kMetres.x, kMetres.x, footprint).xy;
    vec2 large = tileSurface(kRippleLayer, world.yx / kMetres.y, kMetres.y, footprint).yx;
    vec4 lace = variation(world / kLaceMetres, kLaceMetres, footprint);
    return vec3(small + 0.6 * large, lace.w + 0.7 * lace.z + 0.5 * lace.x);
}

// The current would stretch a pattern without end, so two are carried along in turn, and each fades
// out before it starts again (Vlachos, "Water Flow in Portal 2", 2010).
vec3 flowingRipples(vec2 world, vec2 current, float stagger, float footprint) {
    KEEP_APART(vec3(0.0));
    const float kSeconds = 2.0;
    float phase = fract(uWaterTime / kSeconds + stagger);
    vec3 one = ripplesAt(world - current * kSeconds * (phase - 0.5), footprint);
    vec3 other =
        ripplesAt(world - current * kSeconds * (fract(phase + 0.5) - 0.5) + 3.7, footprint);
    float share = abs(2.0 * phase - 1.0);
    return mix(one, other, share) * inversesqrt(1.0 - 2.0 * share * (1.0 - share));
}

// The veils of a waterfall, as a pattern around 0 that is drawn out downwards and drops.
float fallingVeils(vec3 world, vec2 current, float footprint) {
    KEEP_APART(0.0);
    const vec2 kTileMetres = vec2(40.0, 260.0);
    const float kMetresPerSecond = 9.0;
    float across = abs(current.x) > abs(current.y) ? world.z : world.x;
    vec4 noise = variation(vec2(across, world.y + kMetresPerSecond * uWaterTime) / kTileMetres,
                           kTileMetres.x, footprint);
    return noise.w + noise.z + 0.6 * noise.x;
}

// The metres along a ray to the land, or 0 if it reaches the sky.
float metresToLand(vec3 fromEye, vec3 ray) {
    KEEP_APART(0.0);
    float steps = has(kDraft) ? 14.0 : 30.0;
    float furthest = clamp((uHeightRange.y - uEye.y - fromEye.y) / ray.y, 4.0 * uCellSize.x,
                           uCells.x * uCellSize.x);
    float growth = pow(max(furthest / uCellSize.x, 1.0), 1.0 / steps);
    // The distance and the clearance of the last two steps.
    vec2 before;
    vec2 now = vec2(0.0, 0.1);
    float metres = uCellSize.x;
    do {
        vec3 at = fromEye + metres * ray;
        vec2 position = samplePositionOf(at);
        before = now;
        now = vec2(metres, position == clamp(position, vec2(0.0), uCells)
                               ? uEye.y + at.y - heightAt(position, 0.0)
                               : 1e4);
        metres *= growth;
    } while (now.y >= 0.0 && metres < furthest);
    return now.y >= 0.0 ? 0.0 : mix(before.x, now.x, before.y / (before.y - now.y));
}

vec3 mirroredLand(vec3 fromEye, float footprint) {
    KEEP_APART(fromEye);
    vec2 position = samplePositionOf(fromEye);
    fromEye.y = heightAt(position, 0.0) - uEye.y;
    vec3 normal = normalAt(position, floor(mipLevelFor(footprint)));
    // Banks and roads are too narrow to make out in ripples.
    Nearby nearby = nearbyOf(kNoInlandLevel, kNoWaterMarks, kNoRoadMarks, footprint);
    Cover cover = withImagery(
        coverAt(shadingPointAt(uEye + fromEye, position, normal, nearby, footprint), position),
        position, footprint);
    const float kShadeInForest = 0.5;
    vec3 albedo = cover.color * (1.0 - kShadeInForest * cover.forest);
    return albedo / kPi *
           (ambientLight(albedo, normal, 0.85, typicalSunlightAround()) +
            uSunlight * sunVisibility(fromEye, normal) * max(dot(normal, uSunDirection), 0.0));
}

// The sky and the clouds along a ray from the water.
vec3 skyFrom(vec3 fromEye, vec3 ray, vec3 clear) {
    if (!has(kClouds)) return clear;
    KEEP_APART(clear);
    vec4 cloud = cloudInAir(cloudInPanorama(uEye + fromEye, ray), ray);
    return cloud.rgb + cloud.a * clear;
}

// 0 at the level of the mirrored picture, and 1 where that is no use.
float tracedShare(Surface surface) {
    if (!has(kMirroredLake)) return 1.0;
    return smoothstep(0.5, 1.0,
                      abs(uEye.y + surface.fromEye.y - uMirrorLevel) /
                          (kMirrorWithinMetres + 0.002 * surface.range));
}

// `spread` is the standard deviation of the slopes that are too small to see.
vec3 mirrored(Surface surface, vec3 normal, float spread) {
    const float kLeastRise = 0.004;
    // Seen at a graze, ripples hide their own far sides, and the water mirrors more evenly.
    vec3 ray = reflect(
        surface.ray, normalize(vec3(0.0, 1.0, 0.0) + vec3(normal.x, 0.0, normal.z) *
                                                         min(0.1 + 2.0 * abs(surface.ray.y), 0.5)));
    float smear = 2.0 * spread * (has(kDraft) ? 0.5 : 0.1 + 0.8 * dither());
    ray = normalize(vec3(ray.x, max(abs(ray.y), kLeastRise) + smear, ray.z));
    vec3 sky = skyLight(ray);
    float traced = tracedShare(surface);
    vec3 pictured = has(kMirroredLake) ? mirroredPicture(surface, normal, spread, sky) : sky;
    vec3 light = pictured;
    if (traced > 0.0) {
        light = skyFrom(surface.fromEye, ray, sky);
        if (has(kMirrorsLand)) {
            float metres = metresToLand(surface.fromEye, ray);
            if (metres > 0.0)
                light = mix(hazeLight(ray),
                            mirroredLand(surface.fromEye + metres * ray,
                                         2.0 * (surface.range + metres) / uFocalLength),
                            airTransmittance(ray, metres));
        }
    }
    return mix(pictured, light, traced);
}

// A lake is still, but where gusts come down on it and draw streaks along the wind.
float ruffledAt(vec2 world, float footprint) {
    const vec2 kStreakMetres = vec2(3900.0, 1900.0);
    vec2 along = vec2(dot(world, uWind.xy), dot(world, vec2(-uWind.y, uWind.x)));
    vec4 gusts =
        variation(along / kStreakMetres - vec2(2e-4 * uWaterTime, 0.0), kStreakMetres.y, footprint);
    return smoothstep(0.0, 0.3, gusts.x + 0.6 * gusts.z + 0.3 * gusts.w + 0.5 * (uRipples - 0.6));
}

void main() {
    const float kSiltyF0 = 0.035;
    const float kBrightestGlint = 8.0;
    const vec3 kFoamColor = vec3(0.62, 0.68, 0.7);
    const float kWindDrift = 0.25;  // metres a second
    const float kSoftShoreMetres = 0.1;
    const float kStaggerPerMetre = 2.0 * kPi * 200.0 / kWrapMetres;
    const vec2 kFallingFoam = vec2(0.8, 0.9);
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
#ifndef SOFTWARE
    if (!uTakesTheRest && tracedShare(surface) == 1.0) discard;
#endif
    float depth = surface.tag;
    vec4 marks = unpackCurrent(texelFetch(uSurfaceBuffer, ivec2(gl_FragCoord.xy), 0).zw);
    vec2 current = (255.0 * marks.yz - kZeroCode) / kCodesInOne * kFastestFlow;
    float footprint = footprintOn(surface, vec3(0.0, 1.0, 0.0));
    vec2 world = uWrappedEye.xz + surface.fromEye.xz;
    float ruffled = ruffledAt(uEye.xz + surface.fromEye.xz, footprint);
    vec3 ripples = flowingRipples(world, current + kWindDrift * uWaveHeading,
                                  dot(sin(kStaggerPerMetre * world), vec2(0.5)), footprint);

    float stirred = uRipples * (0.04 + 0.2 * ruffled) + 0.06 * length(current) + 0.25 * marks.w;
    // Ripples that a pixel cannot show would only leave a pattern.
    float hidden = smoothstep(0.0, 1.0, sqrt(footprint / 1.5));
    vec2 lean = stirred * (1.0 - 0.6 * hidden) * ripples.xy;
    vec3 normal = normalize(vec3(lean.x, 1.0, lean.y));
    float spread = 0.55 * stirred * hidden;
    float roughness = sqrt(0.006 + 1.4 * spread);
    float mirror = fresnel(kSiltyF0, length(vec2(dot(surface.ray, normal), 1.6 * spread)));
    float falling = smoothstep(kFallingFoam.x, kFallingFoam.y, marks.w);
    float veils = falling * fallingVeils(uWrappedEye + surface.fromEye, current, surface.footprint);
    float sun = sunVisibility(surface.fromEye,
                              normalize(vec3(falling * current.x, 1.0, falling * current.y)));
    // Its edges fray.
    if (depth > 0.0)
        depth *=
            smoothstep(-0.15, 0.15, depth / (1.0 + depth) + 0.9 * veils + 0.15 - 0.35 * falling);
    vec4 color =
        vec4(mirror * mirrored(surface, normal, spread) +
                 uSunlight * sun * sun *
                     min(highlight(normal, surface.ray, roughness, kWaterF0), kBrightestGlint),
             mirror);
    // The ground under a dry pixel has not been given the water's colour.
    if (depth < 0.0) color += (1.0 - color.a) * vec4(deepLightOf(uInlandColor, sun), 1.0);

    float blur = 0.3 + 0.25 * smoothstep(0.0, 3.0, footprint);
    float foam =
        smoothstep(
            -blur, blur,
            0.95 * marks.w + mix(1.3 * ripples.z + 0.5 * ripples.x, 2.0 * veils, falling) - 0.55) *
        smoothstep(0.03, 0.2, marks.w);
    foam *= smoothstep(0.0, 0.5, abs(depth));
    color = mix(
        color,
        vec4(deepLightOf(kFoamColor * (1.0 + veils + dot(ripples.xy, uSunDirection.xz)), sun), 1.0),
        0.85 * foam);
    oColor = vec4(clampToHalfRange(color.rgb), color.a) *
             (depth < 0.0 ? -0.8 * depth : smoothstep(0.0, kSoftShoreMetres, depth));
    oSurface = vec2(viewDepthOf(surface.fromEye), 1.0);
}
