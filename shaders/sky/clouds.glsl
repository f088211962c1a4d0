// The rules of clouds, with what they need on a GPU.

#include "sky/air.glsl"

#ifdef BELOW_CLOUDS
const bool kMayMeetCloud = false;
#else
const bool kMayMeetCloud = true;
#endif

uniform sampler2D uCloudMap;
uniform sampler3D uBillows;

vec2 cloudMapAt(vec2 uv) {
    return textureLod(uCloudMap, uv, 0.0).rg;
}

float billowsAt(vec3 uvw) {
    return textureLod(uBillows, uvw, 0.0).r;
}

#include "shared/cloud_rules.glsl"
// After the rules that it uses.
#include "shared/cloud_march.glsl"

// A cloud sample with the air before it: the light that it adds, and what it lets through.
vec4 cloudInAir(vec4 cloud, vec3 ray) {
    return cloudColor(cloud, uEye, hazeLight(ray), airTransmittance(ray, rangeOfCloud(cloud)));
}
