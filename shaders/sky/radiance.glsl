// What every shader that works in physical light needs.

#include "shared/uniforms.glsl"

// Light past the range of a half float would become infinite, and then not a number.
vec3 clampToHalfRange(vec3 light) {
    const float kBrightest = 2e4;
    return min(light, kBrightest);
}
