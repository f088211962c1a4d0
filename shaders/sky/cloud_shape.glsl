// The rules of clouds, with what they need on a GPU.

#include "ground/variation.glsl"
#include "shared/uniforms.glsl"

uniform sampler3D uCloudNoise;

vec4 weatherNoise(vec2 uv, float mipLevel) {
    return variationNoise(uv, mipLevel);
}

vec2 cloudNoise(vec3 uvw) {
    return textureLod(uCloudNoise, uvw, 0.0).rg - 0.5;
}

#include "shared/cloud_rules.glsl"

// A draft draws one level slice through the clouds.
float rangeToCloudSlice(vec3 ray) {
    return (uCloudBase + min(0.2 * uCloudThickness, 200.0) - uEye.y) /
           (abs(ray.y) < 1e-5 ? 1e-5 : ray.y);
}
