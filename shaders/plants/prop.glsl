// One scattered tree or rock. Its height comes from the heightmap, so it is always on the ground.

#include "plants/plants.glsl"

layout(location = 3) in vec4 aPlacement;  // x and z from the eye, height in metres, turn in radians
layout(location = 4) in vec3 aTint;

uniform float uSway;  // 1 for trees, 0 for rocks

vec3 rootFromEye() {
    vec3 level = vec3(aPlacement.x, 0.0, aPlacement.y);
    return level + vec3(0.0, finestHeightAt(samplePositionOf(level)) - uEye.y, 0.0);
}

// Shadows are looked up on the sunny side of the prop, so that it does not darken itself twice.
void propLight(vec3 fromEye, vec3 albedo, vec3 normal, out vec3 ambient, out vec3 sun) {
    lightAt(fromEye + 0.45 * aPlacement.z * uSunDirection, albedo, normal, ambient, sun);
}

// Light wraps around foliage, and passes through it.
float sunShare(vec3 normal) {
    float wrap = 0.45 * uSway;
    return max(dot(normal, uSunDirection) + wrap, 0.0) / (1.0 + wrap);
}
