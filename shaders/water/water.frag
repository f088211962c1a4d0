// The sea's surface, blended over the ground beneath it: alpha is how much of that it hides.

#include "sky/air.glsl"
#include "sky/sunlight.glsl"
#include "water/mirror.glsl"
#include "water/surf.glsl"

out vec4 oColor;

// Two layers scroll across each other. Returns the normal's lean along x and z.
vec2 ripples(vec2 world, float footprint) {
    const vec2 kSmallVelocity = vec2(0.5, 0.1);  // metres a second
    const vec2 kLargeVelocity = vec2(1.1, -0.2);
    const vec2 kMetres = vec2(6.1, 47.0);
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

vec3 reflected(Surface surface, vec3 normal, float spread) {
    // Waves too small to see tilt towards the viewer on average, and show a higher part of the sky.
    vec3 bounced = reflect(surface.ray, normal);
    bounced = normalize(vec3(bounced.x, abs(bounced.y) + 1.3 * spread, bounced.z));
    vec3 sky = skyLight(bounced);
    if (has(kReflection)) sky = mirroredPicture(surface, normal, spread, sky);
    return sky;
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

// Gusts leave some stretches of water rougher than others, and draw slicks out along the wind.
float gustAt(vec2 world, Surface surface, float footprint) {
    const vec2 kGustMetres = vec2(2900.0, 1700.0);
    const float kGustsFadeMetres = 4000.0;
    vec2 along = vec2(dot(world, uWaveHeading), dot(world, vec2(-uWaveHeading.y, uWaveHeading.x)));
    float faded = surface.range / kGustsFadeMetres;
    vec4 gusts = variation(along / kGustMetres, kGustMetres.y, footprint);
    return clamp(1.0 + (2.6 * gusts.x + 1.6 * gusts.z + 1.2 * gusts.w) / (1.0 + faded * faded),
                 0.35, 1.9);
}

// The sides of what a pixel covers of the sea. Waves stand up, so it is less long than on a plane.
vec4 pixelOnSea(Surface surface) {
    vec2 away = normalize(surface.ray.xz + 1e-6);
    return surface.footprint *
           vec4(away * 0.8 * pow(max(abs(surface.ray.y), 0.004), -0.8), -away.y, away.x);
}

// What a pixel is too large to show of the waves and ripples, as a standard deviation of slope.
float hiddenSlopes(Sea sea, float rippled, float gust, float footprint) {
    const float kRippleSlope = 0.4;
    const float kStrongestRipples = 0.6;
    const float kAlwaysHiddenShare = 0.45;
    const float kAllHiddenMetres = 2.0;
    const float kWindSeaShare = 0.4;
    float ripples =
        kRippleSlope * rippled * min(rippled, kStrongestRipples) *
        mix(kAlwaysHiddenShare, 1.0, smoothstep(0.0, 1.0, sqrt(footprint / kAllHiddenMetres)));
    return sqrt(kWindSeaShare * gust * gust * sea.hiddenVariance + ripples * ripples + 1e-5);
}

// Sand that the waves have just left is a mirror too, until it drains.
float wetnessOfSand(Sea sea, float depth, float gust) {
    const float kDrainsFrom = 0.55;  // of the run-up
    const float kUnevenness = 0.15;
    float upBeach = -depth / (0.5 * (sea.runUp + highestRunUp()) + 1e-3);
    return 1.0 - smoothstep(kDrainsFrom, 1.0, upBeach + kUnevenness * (1.0 - gust));
}

void main() {
    const float kCalmFilmMetres = 0.6;
    const float kRipplesInFilm = 0.06;
    const float kBrightestGlint = 30.0;
    const vec3 kFoamAlbedo = vec3(0.92, 0.96, 0.98);
    const vec3 kChurnedAlbedo = vec3(0.17, 0.27, 0.26);
    const float kSoftShoreMetres = 0.015;
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
    vec2 world = uEye.xz + surface.fromEye.xz;
    float footprint = footprintOn(surface, vec3(0.0, sign(-surface.ray.y), 0.0));
    float depth = seaDepthAt(surface.fromEye);
    Sea sea = seaAt(surface.fromEye, depth, pixelOnSea(surface));
    float film = depth + sea.height;

    float gust = gustAt(world, surface, footprint);
    float rippled =
        uRipples * gust * mix(kRipplesInFilm, 1.0, smoothstep(0.0, kCalmFilmMetres, film));
    float covered = smoothstep(0.0, kSoftShoreMetres, film);
    vec2 lean = rippled * ripples(world, footprint) - covered * mix(0.6, gust, 0.4) * sea.rise;
    vec3 normal = normalize(vec3(lean.x, 1.0, lean.y));
    if (has(kUnderwater)) {
        oColor = vec4(clampToHalfRange(underside(surface, normal)), 1.0);
        return;
    }
    float spread = hiddenSlopes(sea, rippled, gust, footprint);
    float facing = -dot(surface.ray, normal);
    float mirror = fresnel(kWaterF0, length(vec2(max(facing, 0.0), 1.6 * spread)));
    float sun = sunVisibility(surface.fromEye, vec3(0.0, 1.0, 0.0));
    float roughness = sqrt(0.01 + 1.4 * spread);
    // Light that has come through a cloud makes no glint, hence the square.
    vec4 color =
        vec4(mirror * reflected(surface, normal, spread) +
                 uSunlight * sun * sun *
                     min(highlight(normal, surface.ray, roughness, kWaterF0), kBrightestGlint),
             mirror);
    float wet = wetnessOfSand(sea, depth, gust);

    if (has(kFoam)) {
        Surf surf = surfAt(sea, world, film, footprint);
        normal = normalize(normal + surf.foam * vec3(surf.lean.x, 0.0, surf.lean.y));
        vec3 white =
            (1.2 * uSkylight + uSunlight * sun * (0.25 + max(dot(normal, uSunDirection), 0.0))) /
            kPi;
        color += (1.0 - color.a) * surf.churned * vec4(kChurnedAlbedo * white, 1.0);
        color = mix(color, vec4(kFoamAlbedo * surf.shade * white, 1.0), covered * surf.foam);
    }
    float clear = smoothstep(0.0, kSoftShoreMetres + 0.03, depth + highestRunUp());
    oColor = vec4(clampToHalfRange(color.rgb), color.a) * clear * max(covered, wet);
}
