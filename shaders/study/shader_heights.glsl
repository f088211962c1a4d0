// Heights that come from noise evaluated here, with no heightmap. Included by heights.glsl.

uniform sampler2D uGradients;
uniform vec4 uNoiseShape;
uniform vec4 uNoiseScales;
uniform int uNoiseSeed;

vec2 latticeGradient(int index) {
    return texelFetch(uGradients, ivec2(index & 255, (index >> 8) & 255), 0).xy;
}

#include "study/perlin.glsl"

vec3 noiseGroundAt(vec2 samplePosition) {
    vec2 world = uEye.xz + (samplePosition - uEyeSample) * uCellSize - uEyeOffset;
    return noiseGround(world, uNoiseShape, uNoiseScales, uNoiseSeed);
}

float heightAt(vec2 samplePosition, float mipLevel) {
    return noiseGroundAt(samplePosition).x;
}
