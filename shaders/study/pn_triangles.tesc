// Picks a coarse triangle's levels from its edges' size on screen.

#include "terrain/heights.glsl"

layout(vertices = 1) out;

in vec3 vCorner[];
in vec2 vRise[];
patch out vec3 pCorners[3];  // sample position and height
patch out vec2 pRises[3];    // height per sample, along each axis

float edgeLevel(vec3 a, vec3 b) {
    const float kPixelsPerSegment = 12.0;
    float pixels =
        distance(a, b) / max(distance(0.5 * (a + b), uLodEye), 1e-3) * uPixelError / uAllowedAngle;
    // A patch of 200 triangles must stay under llvmpipe's 65,536 vertices.
    return clamp(uDetail * pixels / (kPixelsPerSegment * uPixelError), 1.0, 15.0);
}

void main() {
    vec3 points[3];
    for (int i = 0; i < 3; ++i) {
        pCorners[i] = vCorner[i];
        pRises[i] = vRise[i];
        points[i] = fromEyeAt(vCorner[i].xy, vCorner[i].z);
    }
    float margin = distance(points[0], points[1]) + distance(points[1], points[2]);
    float shown = 1.0;
    for (int i = 0; i < 4; ++i)
        shown *= step(-margin, dot(uFrustum[i].xyz, points[0]) + uFrustum[i].w);

    vec3 levels = shown * vec3(edgeLevel(points[1], points[2]), edgeLevel(points[2], points[0]),
                               edgeLevel(points[0], points[1]));
    gl_TessLevelOuter[0] = levels.x;
    gl_TessLevelOuter[1] = levels.y;
    gl_TessLevelOuter[2] = levels.z;
    gl_TessLevelInner[0] = max(levels.x, max(levels.y, levels.z));
}
