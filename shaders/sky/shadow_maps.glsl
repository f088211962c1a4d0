// Reads the maps of ShadowPass.

#include "post/filtering.glsl"

uniform sampler2DArray uShadowMaps;

// The finest cascade that holds the point. Near its border, some pixels already take the next one.
int cascadeOf(vec3 fromEye) {
    const float kBorder = 0.49;  // from the middle of a map
    const float kBlendWidth = 0.05;
    float border = kBorder - kBlendWidth * dither();
    int cascade = kCascadeCount - 1;
    for (int i = ROLLED(kCascadeCount - 2); i >= 0; --i) {
        vec2 offCentre = abs((uShadowFromEye[i] * vec4(fromEye, 1.0)).xy - 0.5);
        if (max(offCentre.x, offCentre.y) < border) cascade = i;
    }
    return cascade;
}

vec3 inCascade(int cascade, vec3 fromEye) {
    vec3 at = vec3(0.0);
    for (int i = 0; i < ROLLED(kCascadeCount); ++i)
        at = i == cascade ? (uShadowFromEye[i] * vec4(fromEye, 1.0)).xyz : at;
    return vec3(at.xy, min(at.z, 1.0));
}

bool isInMap(vec2 uv) {
    return max(abs(uv.x - 0.5), abs(uv.y - 0.5)) < 0.5;
}

float casterDepth(vec2 uv, int layer) {
    return textureLod(uShadowMaps, vec3(uv, float(layer)), 0.0).r;
}

// The share of the four nearest texels that is lit.
float shadowTap(vec3 at, int layer) {
    float side = float(textureSize(uShadowMaps, 0).x);
    vec2 texel = at.xy * side - 0.5;
    vec2 corner = floor(texel);
    vec4 lit = step(at.z, textureGather(uShadowMaps, vec3((corner + 1.0) / side, float(layer))));
    vec2 edges = mix(lit.wx, lit.zy, texel.x - corner.x);
    return mix(edges.x, edges.y, texel.y - corner.y);
}

// The further off a caster is, the wider its penumbra (Fernando, "Percentage-Closer Soft Shadows",
// 2005). Each pixel turns the taps differently, and the mean of some frames is smooth.
float softShadow(vec3 at, int cascade, vec3 normal) {
    const float kNarrowestTexels = 1.2;
    const float kLeastFacing = 0.2;
    const float kSlopeBias = 0.7;
    const int kTaps = 4;
    const float kSunRadians = 0.02;  // its radius, and the glare around it
    const float kWidestTexels = 9.0;
    float texelMetres = uShadowTexels[cascade];
    float side = float(textureSize(uShadowMaps, 0).x);
    // A tap further out must clear the ground's own rise towards the sun.
    float facing = clamp(dot(normal, uSunDirection), kLeastFacing, 1.0);
    float risePerTexel =
        sqrt(1.0 - facing * facing) / facing * texelMetres / uShadowDepths[cascade];

#ifdef SOFTWARE
    const int kSearches = 2;
#else
    const int kSearches = kTaps;
#endif
    float turn = (kSearches < kTaps ? 2.0 : 0.5) * kPi * dither();
    vec2 way = vec2(cos(turn), sin(turn));
    float furthest = 0.0;
    for (int i = 0; i < kSearches; ++i, way = vec2(-way.y, way.x)) {
        float texels = i % 2 == 0 ? 0.6 * kWidestTexels : 2.0;
        furthest = max(furthest, at.z - texels * risePerTexel -
                                     casterDepth(at.xy + texels * way / side, cascade));
    }
    float radius = clamp(kSunRadians * furthest * uShadowDepths[cascade] / texelMetres,
                         kNarrowestTexels, kWidestTexels);
    float lit = 0.0;
    for (int i = 0; i < kTaps; ++i, way = vec2(-way.y, way.x)) {
        float texels = radius * sqrt(fract(0.25 * float(i) + 0.125 + 2.0 * uNoiseShift));
        lit +=
            shadowTap(at + vec3(texels * way / side, -kSlopeBias * texels * risePerTexel), cascade);
    }
    return lit / float(kTaps);
}

// The map of the host's objects fills one corner of its layer.
float objectShadow(vec3 fromEye) {
    vec3 at = (uObjectShadowFromEye * vec4(fromEye, 1.0)).xyz;
    float share = float(kObjectShadowTexels) / float(textureSize(uShadowMaps, 0).x);
    bool inside = max(abs(at.x - 0.5), abs(at.y - 0.5)) < 0.49;
    return inside ? shadowTap(vec3(share * at.xy, min(at.z, 1.0)), kCascadeCount) : 1.0;
}

float terrainShadow(vec3 fromEye, vec3 normal) {
    int cascade = cascadeOf(fromEye);
    // Lifting the point off the ground by the map's own coarseness keeps it from shadowing itself.
    const float kLiftInTexels = 1.8;
    vec3 at = inCascade(cascade, fromEye + normal * kLiftInTexels * uShadowTexels[cascade]);
#ifdef SOFT_EDGES
    float lit = has(kDraft) ? shadowTap(at, cascade) : softShadow(at, cascade, normal);
#else
    float lit = shadowTap(at, cascade);
#endif
    lit = isInMap(at.xy) ? lit : 1.0;
    if (has(kObjects)) {
        const float kObjectLiftMetres = 0.08;
        lit *= objectShadow(fromEye + kObjectLiftMetres * normal);
    }
    return lit;
}
