// One instance is a square chunk of tufts, drawn as a block of texels with one for each.

#include "shared/uniforms.glsl"

layout(location = 0) in vec3 aCorner;  // x and z from the eye, and the spacing of its tufts
layout(location = 1) in ivec2 aCell;   // of its first tuft, among all with that spacing

uniform int uChunkRows;

flat out vec3 vCorner;
flat out ivec2 vCell;

void main() {
    vCorner = aCorner;
    vCell = aCell;
    ivec2 block = ivec2(gl_InstanceID % kGrassChunksInRow, gl_InstanceID / kGrassChunksInRow) +
                  ivec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * vec2(block) / vec2(kGrassChunksInRow, uChunkRows) - 1.0, 0.5, 1.0);
}
