// What the vertex shaders of grass, trees and rocks share. They are lit once a vertex.

#define VERTEX_STAGE
#include "ground/ground_cover.glsl"
#include "sky/sunlight.glsl"

// How far the wind pushes at a point, as a share of a plant's height. Gusts travel downwind.
vec2 windAt(vec2 wrapped) {
    float downwind = dot(wrapped, uWind.xy);
    float gust = 0.55 + 0.3 * sin(0.21 * downwind - 1.7 * uWind.w) +
                 0.15 * sin(0.83 * downwind + 0.6 * wrapped.x - 3.9 * uWind.w);
    return uWind.xy * uWind.z * gust;
}

// The light that a white surface would give: from all round, and from the sun if it faced it.
void lightAt(vec3 fromEye, vec3 albedo, vec3 normal, out vec3 ambient, out vec3 sun) {
#ifdef LIGHTING
    ambient = ambientLight(albedo, normal, skyVisibleAt(samplePositionOf(fromEye))) / kPi;
    sun = uSunlight * sunVisibility(fromEye, vec3(0.0, 1.0, 0.0)) / kPi;
#else
    ambient = vec3(1.0);
    sun = vec3(0.0);
#endif
}
