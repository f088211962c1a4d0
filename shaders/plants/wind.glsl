#include "shared/uniforms.glsl"

// How far the wind pushes at a point, as a share of a plant's height. Gusts travel downwind.
vec2 windAt(vec2 wrapped) {
    const float kSteadyShare = 0.55;
    const vec3 kGust = vec3(0.3, 0.21, 1.7);  // its share, radians a metre, and radians a second
    const vec3 kFlutter = vec3(0.15, 0.83, 3.9);
    const float kFlutterEastward = 0.6;  // radians a metre
    float downwind = dot(wrapped, uWind.xy);
    float gust = kSteadyShare + kGust.x * sin(kGust.y * downwind - kGust.z * uWind.w) +
                 kFlutter.x * sin(kFlutter.y * downwind + kFlutterEastward * wrapped.x -
                                  kFlutter.z * uWind.w);
    return uWind.xy * uWind.z * gust;
}
