// The base patch wrapped around the eye: its columns are bearings, and its rows rings that grow
// geometrically out to the horizon. Triangles then have about the same size on screen everywhere.

#include "shared/uniforms.glsl"

layout(vertices = 1) out;

uniform float uLevel;

in vec2 vQuad[];
patch out vec2 pQuad;

void main() {
    // Waves are too small to see in the outer rings, which can do with less.
    pQuad = vQuad[0];
    float far = uCurvature > 0.0 ? kCurvedSeaLevel : 2.0;
    float outward = pQuad.y < 6.0 ? uLevel : far;
    gl_TessLevelOuter[0] = outward;
    gl_TessLevelOuter[1] = pQuad.y < 7.0 ? uLevel : far;
    gl_TessLevelOuter[2] = outward;
    gl_TessLevelOuter[3] = pQuad.y < 6.0 ? uLevel : far;
    gl_TessLevelInner[0] = outward;
    gl_TessLevelInner[1] = outward;
}
