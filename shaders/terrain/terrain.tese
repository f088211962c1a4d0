// Lifts each tessellated vertex to the heightmap.

#include "terrain/quads.glsl"
#include "terrain/surface_vertex.glsl"

// Fractional spacing slides new vertices out of old ones, so that levels change without a pop.
layout(quads, fractional_even_spacing, cw) in;

patch in vec4 pQuad;  // with its level

void main() {
    vec2 samplePosition = quadPoint(pQuad.xyz, gl_TessCoord.xy);
    float perBaseQuad = pQuad.w * uCellsPerQuad / quadCells(pQuad.xyz);
    emitSurface(fromEyeAt(samplePosition, finestHeightAt(samplePosition)), perBaseQuad);
}
