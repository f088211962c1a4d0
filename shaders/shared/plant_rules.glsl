// How plants vary. This file also compiles as C++, so that exported plants are those on screen.

#ifndef __cplusplus
#define inline
#endif

// A factor for the width of a plant that is turned by this angle: some are slender, and some broad.
inline float breadthOf(float turn) {
    return 0.9f + 0.5f * fract(9.0f * turn);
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
