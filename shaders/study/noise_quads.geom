// Expands each point of a lattice into a quad that lies on the noise.

#include "terrain/heights.glsl"
#include "terrain/surface_vertex.glsl"

// After the uniforms that it uses.
#include "study/lattice.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

in vec2 vQuad[];

void main() {
    for (int i = 0; i < 4; ++i) {
        vec2 samplePosition = latticePoint(vQuad[0] + vec2(i >> 1, i & 1));
        emitSurface(fromEyeAt(samplePosition, heightAt(samplePosition, 0.0)), 2.0);
        EmitVertex();
    }
}
