#include "shared/uniforms.glsl"

// How far the wind pushes at a point, as a share of a plant's height. Gusts travel downwind.
vec2 windAt(vec2 wrapped) {
    float downwind = dot(wrapped, uWind.xy);
    float gust = 0.55 + 0.3 * sin(0.21 * downwind - 1.7 * uWind.w) +
                 0.15 * sin(0.83 * downwind + 0.6 * wrapped.x - 3.9 * uWind.w);
    return uWind.xy * uWind.z * gust;
}
