// How much of the sun reaches a point, and how surfaces reflect it.

#include "sky/radiance.glsl"
#include "sky/shadow_maps.glsl"

uniform sampler2D uCloudShadows;

float cloudShadow(vec3 world) {
    KEEP_APART(0.0);
    const float kLowestSun = 0.1;      // the sine of its elevation
    const float kDeckIsThinner = 2.5;  // than the layer
    const vec2 kFadeFromMiddle = vec2(0.42, 0.5);
    vec2 underCloud =
        world.xz + uSunDirection.xz * (uCloudBase - world.y) / max(uSunDirection.y, kLowestSun);
    vec2 uv = (underCloud - uCloudShadowArea.xy) / uCloudShadowArea.z;
    float lit = textureLod(uCloudShadows, uv + 0.5, 0.0).r;
    float beyond = smoothstep(kFadeFromMiddle.x, kFadeFromMiddle.y, max(abs(uv.x), abs(uv.y)));
    return mix(mix(lit, 1.0 - uOvercast, beyond), 1.0,
               clamp(kDeckIsThinner * (world.y - uCloudBase) / uCloudThickness, 0.0, 1.0));
}

// 0..1.
float sunVisibility(vec3 fromEye, vec3 normal) {
    KEEP_APART(0.0);
    float visible = 1.0;
    if (has(kShadows)) visible *= terrainShadow(fromEye, normal);
    if (has(kClouds)) visible *= cloudShadow(uEye + fromEye);
    return visible;
}

// What BounceLight would give on open, gently rolling land.
vec3 typicalSunlightAround() {
    const float kMeanLit = 0.7;
    const float kLean = 0.12;  // as slopes that face the sun are brighter
    return vec3(kMeanLit * max(uSunDirection.y, 0.0),
                -kLean * uSunDirection.xz * smoothstep(0.0, 0.2, uSunDirection.y));
}

// The irradiance from the sky, the clouds and the land around, whose sunlight is `around`: see
// BounceLight.
vec3 ambientLight(vec3 albedo, vec3 normal, float skyVisible, vec3 around) {
    KEEP_APART(albedo);
    const float kCloudBounce = 0.25;
    const float kOwnColorShare = 0.7;  // of the land around
    const float kOtherAlbedo = 0.07;
    const float kShadowLift = 1.3;     // as a camera opens up shade
    const float kSkySaturation = 0.7;  // and as its white balance warms it
    vec3 sky = mix(uSideSkylight, normal.y > 0.0 ? uSkylight : vec3(0.0), abs(normal.y)) +
               normal.x * uEastSkylight + normal.z * uSouthSkylight;
    sky = max(mix(vec3(sky.g), sky, kSkySaturation), 0.0);
    float upward = 0.5 + 0.5 * normal.y;
    if (has(kClouds))
        sky += kCloudBounce * uCloudCoverage * (1.0 - uOvercast) * upward * uSunlight *
               max(uSunDirection.y + 0.1, 0.0);
    vec3 land = (kOwnColorShare * albedo + kOtherAlbedo) *
                ((1.0 - uOvercast) * uSunlight * max(around.x + dot(around.yz, normal.xz), 0.0) +
                 skyVisible * uSkylight);
    return kShadowLift * (skyVisible * sky + (1.0 - skyVisible * upward) * land);
}

// The factor by which leaves glow, seen along `ray`, with the sun behind them.
vec3 backlight(vec3 ray) {
    const vec3 kTransmitted = vec3(1.7, 1.6, 0.5);
    float behind = 0.5 + 0.5 * dot(ray, uSunDirection);
    return 1.0 + kTransmitted * behind * behind * behind;
}

// Blades stand upright, so they catch a low sun that the ground beneath them would not.
vec3 grassSunShare(vec3 normal, vec3 ray) {
    const float kLikeGround = 0.65;
    const float kUpright = 0.24;
    float facing = dot(normal, uSunDirection);
    return (kLikeGround * max(facing, 0.0) + kUpright * smoothstep(-0.1, 0.1, facing)) *
           backlight(ray);
}

float fresnel(float headOn, float cosine) {
    float grazing = 1.0 - clamp(cosine, 0.0, 1.0);
    float squared = grazing * grazing;
    return headOn + (1.0 - headOn) * squared * squared * grazing;
}

// The GGX highlight (Walter and others, 2007) with Kelemen's visibility, times the sun's cosine.
float highlight(vec3 normal, vec3 ray, float roughness, float headOn) {
    const float kLeastCosine = 0.2;  // keeps the visibility term bounded
    vec3 halfway = normalize(uSunDirection - ray + vec3(0.0, 1e-5, 0.0));
    float alphaSquared = roughness * roughness * roughness * roughness;
    float facing = max(dot(normal, halfway), 0.0);
    float spread = facing * facing * (alphaSquared - 1.0) + 1.0;
    float towardsSun = max(dot(uSunDirection, halfway), kLeastCosine);
    return alphaSquared / (kPi * spread * spread + 1e-9) * fresnel(headOn, towardsSun) /
           (4.0 * towardsSun * towardsSun) * max(dot(normal, uSunDirection), 0.0);
}
