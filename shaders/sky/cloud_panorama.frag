// The cloud sample in every direction from one point, by bearing and elevation.

#include "sky/clouds.glsl"

uniform vec4 uOrigin;  // and the coarseness of the march

in vec2 vScreen;
out vec4 oColor;

void main() {
    float bearing = 2.0 * kPi * (vScreen.x - 0.5);
    float elevation = kPi * (vScreen.y - 0.5);
    vec3 ray = vec3(cos(elevation) * sin(bearing), sin(elevation), -cos(elevation) * cos(bearing));
    // Nothing would average noise away here.
    oColor = marchClouds(uOrigin.xyz, ray, 1e9, uOrigin.w, vec2(0.5));
}
