#include "plants/prop.glsl"
#include "plants/prop_vertex.glsl"

void main() {
    float c = cos(aTint.w);
    float s = sin(aTint.w);
    mat3 turn = mat3(c, 0.0, s, 0.0, 1.0, 0.0, -s, 0.0, c);
    vec3 point = turn * aPosition;
    // Branches bob, the more the further out they reach.
    const float kBob = 0.03;
    point.y += kBob * uGrows * uWind.z * length(point.xz) *
               sin(2.3 * uWind.w + dot(aPosition, vec3(17.0, 9.0, 13.0)) + aTint.w);
    emitFoliage(turn);
    vec3 fromEye = placed(point);
    emitProp(fromEye, fromEye);
}
