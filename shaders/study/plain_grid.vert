// The base patch as ordinary triangles, for comparison with tessellation.

#include "terrain/heights.glsl"
#include "terrain/surface_vertex.glsl"

layout(location = 0) in vec2 aCorner;
layout(location = 1) in vec2 aFirstQuad;

void main() {
    vec2 samplePosition = min((aFirstQuad + aCorner) * uCellsPerQuad, uCells);
#ifdef ENDLESS
    float height = heightAt(samplePosition, kFinest);
#else
    float height = texelFetch(uHeights, ivec2(samplePosition), 0).r;
#endif

    emitSurface(fromEyeAt(samplePosition, height), 1.0);
}
