// Cloud samples as the eye sees them.

#include "sky/air.glsl"
// After the uniforms that it uses.
#include "shared/cloud_sample.glsl"

#ifdef BELOW_CLOUDS
const bool kMayMeetCloud = false;
#else
const bool kMayMeetCloud = true;
#endif

// A cloud sample with the air before it: the light that it adds, and what it lets through.
vec4 cloudInAir(vec4 cloud, vec3 ray) {
    return cloudColor(cloud, uEye, hazeLight(ray), airTransmittance(ray, rangeOfCloud(cloud)));
}
