// The limits of flow and curvature that materials and scatters share. This file also compiles as
// C++.

#ifndef __cplusplus
#define inline
#endif

// Curvature compares a point with the ground this far away, or one cell if that is further.
const float kCurvatureMetres = 12.0f;

// From -1 in a hollow to 1 on a crest. `rises` sums the rises to both neighbours, along x and z.
inline float curvatureOf(vec2 rises, vec2 reachMetres) {
    const float kFullCurvature = 0.1f;  // the fall to the neighbours, over their distance
    return clamp(-dot(rises / reachMetres, vec2(0.25f)) / kFullCurvature, -1.0f, 1.0f);
}

// From 0 to 1, and a half on a limit. A limit at the end of `whole` is no limit.
inline float withinLimits(vec2 limits, vec2 whole, float softness, float value) {
    return (limits.x > whole.x ? smoothstep(-softness, softness, value - limits.x) : 1.0f) *
           (limits.y < whole.y ? smoothstep(-softness, softness, limits.y - value) : 1.0f);
}

// `limits` has the least and greatest flow, and then curvature.
inline float landformFit(vec4 limits, float flow, float curvature) {
    const float kSoftFlow = 0.05f;
    const float kSoftCurvature = 0.08f;
    return withinLimits(vec2(limits.x, limits.y), vec2(0.0f, 1.0f), kSoftFlow, flow) *
           withinLimits(vec2(limits.z, limits.w), vec2(-1.0f, 1.0f), kSoftCurvature, curvature);
}
