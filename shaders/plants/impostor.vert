// A distant prop is a picture of itself that faces the viewer: the nearest of a few, taken from
// level to overhead.

#include "plants/prop.glsl"

uniform vec4
    uBounds;  // the radius and middle height of the unit model, and its row and rows in the atlas

uniform float uTinted;  // 0 for the user's own models, which keep their colours

out vec2 vUv;
out vec2 vCorner;
out vec3 vAmbient;
out vec3 vSun;
out vec3 vSunInCard;
out float vDepth;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    vec3 centre = rootFromEye() + vec3(0.0, aPlacement.z * uBounds.y, 0.0);
#ifdef CASTING
    vec3 toViewer = uSunDirection;
#else
    vec3 toViewer = -normalize(centre);
#endif
    vec3 right = normalize(vec3(toViewer.z, 0.0, -toViewer.x) + vec3(1e-5, 0.0, 0.0));
    vec3 up = cross(toViewer, right);
    vec3 fromEye = centre + aPlacement.z * uBounds.x * (corner.x * right + corner.y * up);

    float picture = round(clamp(asin(clamp(toViewer.y, 0.0, 1.0)) / radians(kDegreesBetweenViews),
                                0.0, float(kImpostorViews - 1)));
    float mirror = aPlacement.w > kPi ? -1.0 : 1.0;
    vUv = (vec2(picture, uBounds.z) + 0.5 + 0.5 * corner * vec2(mirror, 1.0)) /
          vec2(kImpostorViews, uBounds.w);
    vCorner = corner;
    vSunInCard = uSunDirection * mat3(right, up, toViewer);
    vDepth = dot(fromEye, uForward);
    vAmbient = vSun = vec3(0.0);
#ifndef CASTING
    propLight(mix(centre, fromEye, 0.6), aTint, normalize(toViewer + vec3(0.0, 1.001, 0.0)),
              vAmbient, vSun);
    vAmbient *= mix(vec3(1.0), aTint, uTinted);
    vSun *= mix(vec3(1.0), aTint, uTinted);
#endif
    gl_Position = uClipFromEye * vec4(fromEye, 1.0);
}
