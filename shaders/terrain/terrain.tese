// Lifts each tessellated vertex to the heightmap, and displaces it.

#include "terrain/displacement.glsl"
#include "terrain/quads.glsl"
#include "terrain/surface_vertex.glsl"

// Fractional spacing slides new vertices out of old ones, so that levels change without a pop.
layout(quads, fractional_even_spacing, cw) in;

patch in vec4 pQuad;  // with its level

void main() {
    vec2 samplePosition = quadPoint(pQuad.xyz, gl_TessCoord.xy);
    float perBaseQuad = pQuad.w * uCellsPerQuad / quadCells(pQuad.xyz);
    vec3 fromEye = fromEyeAt(samplePosition, finestHeightAt(samplePosition));
    if (has(kDisplaced)) {
        // Relief narrower than a segment would swim as the vertices slide over it.
        float allowed =
            uAllowedMetres > 0.0 ? uAllowedMetres : uAllowedAngle * distance(fromEye, uLodEye);
        vec3 moved = displacementOf(samplePosition, fromEye, allowed / uReliefError);
        emitSurface(fromEye + moved, perBaseQuad);
        vSurface.zw = moved.xz;
    } else {
        emitSurface(fromEye, perBaseQuad);
    }
}
