// The base patch as ordinary triangles, for comparison with tessellation.

#include "terrain/heights.glsl"
#include "terrain/surface_vertex.glsl"

uniform float uGridStep;  // cells from one vertex to the next

layout(location = 0) in vec2 aCorner;
layout(location = 1) in vec2 aFirstQuad;

void main() {
    vec2 samplePosition = min((aFirstQuad + aCorner) * uGridStep, uCells);
#ifdef ENDLESS
    float height = heightAt(samplePosition, kFinest);
#else
    float height = texelFetch(uHeights, ivec2(samplePosition), 0).r;
#endif

    emitSurface(fromEyeAt(samplePosition, height), 1.0);
}
