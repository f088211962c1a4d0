#include "terrain/quads.glsl"
#include "terrain/surface_vertex.glsl"

layout(quads, fractional_even_spacing, cw) in;

patch in vec3 pQuad;
patch in float pSide;

void main() {
    // Every wall runs anticlockwise around the block seen from above, so that it faces outwards.
    float along = gl_TessCoord.x;
    int side = int(pSide);
    vec2 within = side == 0   ? vec2(0.0, along)
                  : side == 1 ? vec2(1.0 - along, 0.0)
                  : side == 2 ? vec2(1.0, 1.0 - along)
                              : vec2(along, 1.0);
    vec2 samplePosition = quadPoint(pQuad, within);
    float top = finestHeightAt(samplePosition);
    emitSurface(fromEyeAt(samplePosition, top + (uPlinthHeight - top) * gl_TessCoord.y),
                -1.0 - pSide);
}
