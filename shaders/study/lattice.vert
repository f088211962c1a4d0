// Places a corner of the lattice, with the height and the slope that a curved triangle leaves it
// by.

#include "terrain/heights.glsl"
// After the uniforms that it uses.
#include "study/lattice.glsl"

layout(location = 0) in vec2 aCorner;
layout(location = 1) in vec2 aFirstQuad;

out vec3 vCorner;  // sample position and height
out vec2 vRise;    // height per sample, along each axis

void main() {
    vec2 corner = aFirstQuad + aCorner;
    vec2 at = latticePoint(corner);
    vec2 cells = latticePoint(corner + 0.5) - latticePoint(corner - 0.5);
    vec3 normal = normalAt(at, max(log2(max(cells.x, cells.y)) - 1.0, 0.0));
    vCorner = vec3(at, finestHeightAt(at));
    vRise = -normal.xz / normal.y * uCellSize;
}
