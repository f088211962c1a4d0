// The ground has no underside, so a hole would show the sky. It shows a dark void instead, which
// lies far enough back for the user's model of a cave to be seen before it.

#include "ground/variation.glsl"
#include "terrain/holes.glsl"
#include "terrain/surface_buffer.glsl"

uniform float uDepthAtInfinity;

in vec4 vSurface;
out vec4 oSurface;

// From 0 to 1, the daylight on the side of a shaft that runs straight into the ground, where this
// pixel's ray would meet it.
float lightWithin() {
    const int kSteps = 8;
    const float kReachMetres = 12.0;
    const float kFadeMetres = 2.5;
    const float kRockMetres = 45.0;
    vec3 ray = normalize(rayThrough(wholePixel()));
    vec3 normal = normalAt(vSamplePosition, 0.0);
    float inwards = -dot(ray, normal);
    vec2 along = (ray + inwards * normal).xz;
    float metres = kReachMetres;
    for (int i = kSteps; i > 0; --i) {
        float share = (float(i) - dither()) / float(kSteps);
        float tried = kReachMetres * share * share;
        if (!isCutAway(vSamplePosition + along * tried / uCellSize)) metres = tried;
    }
    vec3 wall = uWrappedEye + ray * (vSurface.x / dot(ray, uForward) + metres);
    vec4 noise = variationNoise(vec2(wall.x + wall.z, 2.0 * wall.y) / kRockMetres, 0.0);
    return exp(-abs(inwards) * metres / kFadeMetres) * (1.0 - metres / kReachMetres) *
           clamp(0.6 + 1.5 * (noise.z + noise.w), 0.0, 1.0);
}

void main() {
    bool cut = isCutAway(vSamplePosition);
    oSurface = cut ? vec4(vSurface.x + kVoidMetres, kVoidTag - lightWithin(), 0.0, 0.0) : vSurface;
    gl_FragDepth = cut ? mix(uDepthAtInfinity, 1.0, uNearMetres / oSurface.x) : gl_FragCoord.z;
}
