// Whittaker's biomes. This file also compiles as C++, where it shapes the land and makes the masks.

#ifndef __cplusplus
#define inline
#endif

// How far a climate (degrees, centimetres a year) lies within `limits`: least and most temperature,
// then least and most precipitation. Neighbours that share a limit sum to one across it.
inline float biomeFit(vec2 climate, vec4 limits, vec2 softness) {
    vec2 least = vec2(limits.x, limits.z > 0.0f ? limits.z : -1e4f);
    vec2 most = vec2(limits.y, limits.w);
    vec2 inside = smoothstep(least - softness, least + softness, climate) -
                  smoothstep(most - softness, most + softness, climate);
    return max(inside.x, 0.0f) * max(inside.y, 0.0f);
}
