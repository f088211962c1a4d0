#include "plants/prop.glsl"
#include "plants/prop_vertex.glsl"

layout(location = 4) in vec4 aRoot;
layout(location = 5) in vec4 aTint;
layout(location = 6) in vec4 aTilt;

uniform float uRigid;  // 1 if its tilt turns it, and 0 if that shears it

// Takes +y to the normal of a plane that rises by this much along x and z: see orientationOf.
mat3 tiltOf(vec2 rise) {
    vec3 up = normalize(vec3(-rise.x, 1.0, -rise.y));
    vec3 bent = vec3(up.x, 1.0 + up.y, up.z) / (1.0 + up.y);
    return mat3(vec3(1.0, 0.0, 0.0) - up.x * bent, up, vec3(0.0, 0.0, 1.0) - up.z * bent);
}

void main() {
    Prop prop = Prop(aRoot.xyz, aRoot.w, aTint.rgb, aTint.w, aTilt.xy, aTilt.z, aTilt.w);
    float c = cos(prop.turn);
    float s = sin(prop.turn);
    mat3 turn = tiltOf(uRigid * prop.tilt) * mat3(c, 0.0, s, 0.0, 1.0, 0.0, -s, 0.0, c);
    vec3 point = turn * aPosition;
    // Branches bob, the more the further out they reach.
    const float kBob = 0.03;
    point.y += kBob * uGrows * uWind.z * length(point.xz) *
               sin(2.3 * uWind.w + dot(aPosition, vec3(17.0, 9.0, 13.0)) + prop.turn);
    emitFoliage(turn);
    vec3 fromEye = placed(prop, point, (1.0 - uRigid) * prop.tilt);
    emitProp(prop, fromEye, fromEye);
}
