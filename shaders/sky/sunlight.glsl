// How much of the sun reaches a point, and how surfaces reflect it.

#include "post/filtering.glsl"
#include "sky/air.glsl"

uniform sampler2DArrayShadow uShadowMaps;
uniform sampler2D uCloudShadows;

// The finest cascade that holds the point. Near its border, some pixels already take the next one.
int cascadeOf(vec3 fromEye) {
    float border = 0.49 - 0.05 * dither();
    int cascade = kCascadeCount - 1;
    for (int i = kCascadeCount - 2; i >= 0; --i) {
        vec2 offCentre = abs((uShadowFromEye[i] * vec4(fromEye, 1.0)).xy - 0.5);
        if (max(offCentre.x, offCentre.y) < border) cascade = i;
    }
    return cascade;
}

// With no derivatives, which would be undefined inside a branch.
float shadowTap(vec4 lookup) {
    return textureGrad(uShadowMaps, lookup, vec2(0.0), vec2(0.0));
}

float terrainShadow(vec3 fromEye, vec3 normal) {
    int cascade = cascadeOf(fromEye);
    // Lifting the point off the ground by the map's own coarseness keeps it from shadowing itself.
    const float kLiftInTexels = 1.5;
    vec4 lifted = vec4(fromEye + normal * kLiftInTexels * uShadowTexels[cascade], 1.0);
    vec3 at = vec3(0.0);
    for (int i = 0; i < kCascadeCount; ++i)
        at = i == cascade ? (uShadowFromEye[i] * lifted).xyz : at;
    vec4 lookup = vec4(at.xy, float(cascade), min(at.z, 1.0));
#if defined(DRAFT) || defined(VERTEX_STAGE)
    float lit = shadowTap(lookup);
#else
    vec2 reach = vec2(0.75, 0.3) / float(textureSize(uShadowMaps, 0).x);
    vec4 one = vec4(reach, 0.0, 0.0);
    vec4 other = vec4(-reach.y, reach.x, 0.0, 0.0);
    float lit = 0.25 * (shadowTap(lookup + one) + shadowTap(lookup - one) +
                        shadowTap(lookup + other) + shadowTap(lookup - other));
#endif
    return max(abs(at.x - 0.5), abs(at.y - 0.5)) < 0.5 ? lit : 1.0;
}

float cloudShadow(vec3 world) {
    vec2 underCloud =
        world.xz + uSunDirection.xz * (uCloudBase - world.y) / max(uSunDirection.y, 0.1);
    vec2 uv = (underCloud - uCloudShadowArea.xy) / uCloudShadowArea.z;
    float lit = textureLod(uCloudShadows, uv + 0.5, 0.0).r;
    float beyond = smoothstep(0.42, 0.5, max(abs(uv.x), abs(uv.y)));
    return mix(lit, 1.0, max(beyond, clamp((world.y - uCloudBase) / uCloudThickness, 0.0, 1.0)));
}

// 0..1.
float sunVisibility(vec3 fromEye, vec3 normal) {
    float visible = 1.0;
#ifdef SHADOWS
    visible *= terrainShadow(fromEye, normal);
#endif
#ifdef CLOUDS
    visible *= cloudShadow(uEye + fromEye);
#endif
    return visible;
}

// The irradiance from the sky, the clouds and the sunlit land around.
vec3 ambientLight(vec3 albedo, vec3 normal, float skyVisible) {
    const float kShadowLift = 1.35;  // as a camera opens up shade
    float open = skyVisible * (0.6 + 0.4 * normal.y);
    vec3 bounce =
        (0.5 * albedo + 0.06) * (0.6 * uSunlight * max(uSunDirection.y + 0.1, 0.0) + uSkylight);
    vec3 ambient = kShadowLift * mix(bounce, uSkylight, open);
#ifdef CLOUDS
    ambient += 0.3 * uCloudCoverage * open * uSunlight * max(uSunDirection.y, 0.0);
#endif
    return ambient * mix(skyVisible, 1.0, 0.55);
}

float fresnel(float headOn, float cosine) {
    float grazing = 1.0 - clamp(cosine, 0.0, 1.0);
    float squared = grazing * grazing;
    return headOn + (1.0 - headOn) * squared * squared * grazing;
}

// The GGX highlight (Walter and others, 2007) with Kelemen's visibility, times the sun's cosine.
float highlight(vec3 normal, vec3 ray, float roughness, float headOn) {
    vec3 halfway = normalize(uSunDirection - ray + vec3(0.0, 1e-5, 0.0));
    float alphaSquared = roughness * roughness * roughness * roughness;
    float facing = max(dot(normal, halfway), 0.0);
    float spread = facing * facing * (alphaSquared - 1.0) + 1.0;
    float towardsSun = max(dot(uSunDirection, halfway), 0.2);
    return alphaSquared / (kPi * spread * spread + 1e-9) * fresnel(headOn, towardsSun) /
           (4.0 * towardsSun * towardsSun) * max(dot(normal, uSunDirection), 0.0);
}
