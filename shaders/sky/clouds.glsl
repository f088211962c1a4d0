// The rules of clouds, with what they need on a GPU.

#include "sky/cloud_air.glsl"

uniform sampler2D uCloudMap;
uniform sampler3D uBillows;

vec2 cloudMapAt(vec2 uv) {
    return textureLod(uCloudMap, uv, 0.0).rg;
}

float billowsAt(vec3 uvw) {
    return textureLod(uBillows, uvw, 0.0).r;
}

#include "shared/cloud_rules.glsl"
#include "shared/phase.glsl"
// After the rules that it uses.
#include "shared/cloud_march.glsl"
