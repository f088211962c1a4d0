// Expands each point of a lattice into a quad that lies on the noise.

#include "terrain/heights.glsl"
#include "terrain/surface_vertex.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

uniform float uLatticeQuads;

in vec2 vQuad[];

void main() {
    for (int i = 0; i < 4; ++i) {
        vec2 samplePosition = (vQuad[0] + vec2(i >> 1, i & 1)) / uLatticeQuads * uCells;
        emitSurface(fromEyeAt(samplePosition, heightAt(samplePosition, 0.0)), 2.0);
        EmitVertex();
    }
}
