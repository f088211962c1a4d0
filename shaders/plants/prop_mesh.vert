#include "plants/prop.glsl"

layout(location = 0) in vec3 aPosition;  // the model is one unit tall
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec4 aColor;  // alpha is how far the tint applies

out vec3 vLight;
out float vDepth;

void main() {
    float c = cos(aPlacement.w);
    float s = sin(aPlacement.w);
    mat3 turn = mat3(c, 0.0, s, 0.0, 1.0, 0.0, -s, 0.0, c);
    vec3 fromEye = rootFromEye() + aPlacement.z * (turn * aPosition);
    fromEye.xz += 0.035 * uSway * aPlacement.z * aPosition.y * aPosition.y *
                  windAt(uWrappedEye.xz + fromEye.xz);
    vec3 normal = turn * aNormal;
    vec3 albedo = aColor.rgb * mix(vec3(1.0), aTint, aColor.a);
    vec3 ambient, sun;
    propLight(fromEye, albedo, normal, ambient, sun);
    vLight = albedo * (ambient + sun * sunShare(normal));
    vDepth = dot(fromEye, uForward);
    gl_Position = uClipFromEye * vec4(fromEye, 1.0);
}
