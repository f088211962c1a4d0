// Vlachos and others, "Curved PN Triangles", 2001: a cubic patch that leaves each corner along its
// tangent plane. Control points move only vertically, so the result is still a heightfield.

#include "terrain/heights.glsl"
#include "terrain/surface_vertex.glsl"

layout(triangles, fractional_odd_spacing, ccw) in;

patch in vec3 pCorners[3];
patch in vec2 pRises[3];

// The control height a third of the way from one corner to another.
float control(int from, int to) {
    return pCorners[from].z + dot(pRises[from], pCorners[to].xy - pCorners[from].xy) / 3.0;
}

void main() {
    vec3 w = gl_TessCoord;
    vec3 corners = vec3(pCorners[0].z, pCorners[1].z, pCorners[2].z);
    vec3 ahead = vec3(control(0, 1), control(1, 2), control(2, 0));
    vec3 behind = vec3(control(0, 2), control(1, 0), control(2, 1));
    float middle = dot(ahead + behind, vec3(0.25)) - dot(corners, vec3(1.0 / 6.0));
    float height = dot(w * w, w * corners + 3.0 * (w.yzx * ahead + w.zxy * behind)) +
                   6.0 * w.x * w.y * w.z * middle;
    precise vec2 samplePosition =
        w.x * pCorners[0].xy + w.y * pCorners[1].xy + w.z * pCorners[2].xy;
    emitSurface(fromEyeAt(samplePosition, height), 2.0);
}
