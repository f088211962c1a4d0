// Heights that come from noise evaluated here, with no heightmap. It takes the place of
// terrain/heightmap.glsl.

uniform sampler2D uGradients;
uniform vec4 uNoiseShape;
uniform vec4 uNoiseScales;
uniform int uNoiseSeed;

vec2 latticeGradient(int index) {
    return texelFetch(uGradients, ivec2(index, index / kGradientsPerSide) % kGradientsPerSide, 0)
        .xy;
}

#include "study/perlin.glsl"
// The other maps of an endless world still have their levels.
#ifdef ENDLESS
#include "terrain/clipmap_layers.glsl"
#endif

vec3 noiseGroundAt(vec2 samplePosition) {
    vec2 world = uEye.xz + (samplePosition - uEyeSample) * uCellSize - uEyeOffset;
    return noiseGround(world, uNoiseShape, uNoiseScales, uNoiseSeed);
}

float heightAt(vec2 samplePosition, float mipLevel) {
    return noiseGroundAt(samplePosition).x;
}

float finestHeightAt(vec2 samplePosition) {
    return heightAt(samplePosition, kFinest);
}

// The noise gives its own slope, so one sample stands for all four.
Cross crossAt(vec2 samplePosition, float mipLevel) {
    vec3 ground = noiseGroundAt(samplePosition);
    return Cross(ground.x - ground.yz * uCellSize, ground.x + ground.yz * uCellSize,
                 2.0 * uCellSize);
}
