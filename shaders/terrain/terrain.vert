// Measures one quad for the control shader. llvmpipe runs eight vertices at a time but only one
// control shader, so this is the cheaper place for it.

#include "terrain/quads.glsl"

layout(location = 0) in vec2 aCorner;
layout(location = 1) in vec4 aInstance;  // its first quad, and a bit for each of this row to draw

out vec4 vQuad;  // with 1 if it is to be drawn
out QuadLevels vLevels;

void main() {
    vQuad = quadOfInstance(aInstance, aCorner);
    vLevels = levelsOf(vQuad.xyz);
}
