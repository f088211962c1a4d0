// How plants vary. This file also compiles as C++, so that exported plants are those on screen.

#ifndef __cplusplus
#define inline
#endif

const int kPropsInRow = 1024;  // of the texture of PropStore

// A factor for the width of a plant that is turned by this angle: some are slender, and some broad.
inline float breadthOf(float turn) {
    return 0.9f + 0.5f * fract(9.0f * turn);
}

// From afar only the plants of low rank are drawn, and the ground's own forest colour stands in for
// the rest. `thinning` is the metres within which all are drawn, and those beyond which none is.
inline float ranksShownAt(float metres, vec2 thinning) {
    const float kFadeFrom = 0.6f;
    return min(thinning.x / max(metres, 1.0f), 1.0f) *
           (1.0f - smoothstep(kFadeFrom * thinning.y, thinning.y, metres));
}

const float kSmallestPlantAngle = 0.0012f;  // radians

// The fewer are drawn, the larger they stand.
inline float enlargementOf(float ranksShown) {
    return pow(max(ranksShown, 0.15f), -0.17f);
}

// The height that a plant is drawn with, or 0 if it is left out. Each grows in as it appears.
inline float heightShown(float height, float rank, float metres, vec2 thinning) {
    const float kGrowthOverRank = 8.0f;
    float shown = ranksShownAt(metres, thinning);
    if (rank >= shown || height < kSmallestPlantAngle * metres) return 0.0f;
    float grown = shown == 1.0f ? 1.0f : min(kGrowthOverRank * (1.0f - rank / shown), 1.0f);
    return height * grown * enlargementOf(shown);
}

// The share of a plant's pixels that its mesh draws, and not its impostor.
inline float meshShareOf(float height, float metres, float meshAngle) {
    const float kFadeShare = 0.2f;  // of the angle
    return clamp((height / (meshAngle * max(metres, 1e-3f)) - 1.0f) / kFadeShare, 0.0f, 1.0f);
}

// What the shares of spring, autumn and winter make of the colour of leaves. `change` is from 0 to
// 1, so that each tree turns in its own way, or negative for a plant that keeps its colour.
inline vec3 leafTint(vec3 seasonShares, float change) {
    const vec3 kSpring = vec3(1.25f, 1.35f, 0.9f);
    const vec3 kGold = vec3(5.0f, 1.7f, 0.6f);
    const vec3 kRusset = vec3(3.8f, 0.75f, 0.6f);
    const vec3 kWithered = vec3(1.9f, 0.7f, 1.5f);
    vec3 turned =
        mix(vec3(1.0f), mix(kGold, kRusset, fract(7.0f * change)), smoothstep(0.0f, 0.5f, change));
    return 1.0f + mat3(kSpring - 1.0f, turned - 1.0f, kWithered - 1.0f) * seasonShares *
                      step(0.0f, change);
}

// The colour that a texel of the foliage texture makes of a vertex's: see generateFoliage.
inline vec3 cladColor(vec3 albedo, vec4 texel) {
    const vec3 kTwigColor = vec3(0.08f, 0.055f, 0.035f);
    vec3 leaf = albedo * (1.0f + (texel.y - 0.5f) * vec3(0.3f, 0.1f, 0.0f));
    return mix(leaf, kTwigColor, texel.z) * 2.0f * texel.x;
}
