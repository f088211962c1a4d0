// Measures one quad for the control shader. llvmpipe runs eight vertices at a time but only one
// control shader, so this is the cheaper place for it.

#include "terrain/quads.glsl"

layout(location = 0) in vec2 aCorner;
layout(location = 1) in vec4 aInstance;  // its first quad, and a bit for each of this row to draw

out vec4 vQuad;  // with 1 if it is to be drawn
out QuadLevels vLevels;

void main() {
    // A quad on the map's edge is its own neighbour.
    vec3 quad = aInstance.xyz;
    quad.xy = clamp(quad.xy + aCorner, vec2(0.0), ceil(uCells / quadCells(quad)) - 1.0);
    vQuad = vec4(quad, int(aInstance.w) >> int(max(aCorner.x, 0.0)) & 1);
    vLevels = levelsOf(quad);
}
