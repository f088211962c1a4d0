// Reads a picture that was drawn at 1 / uReduction of the frame's resolution, without letting it
// bleed across the outline of the terrain.

#include "terrain/surface_buffer.glsl"

uniform sampler2D uReduced;
uniform int uReduction;

float depthAt(ivec2 pixel) {
    float depth = texelFetch(uSurfaceBuffer, min(pixel, ivec2(uViewport) - 1), 0).x;
    return depth > 0.0 ? depth : 1e7;
}

// Adds one of its texels to a weighted sum, counting it the less the more its depth differs.
void gather(ivec2 texel, float weight, float depth, inout vec4 sum, inout float weights) {
    texel = clamp(texel, ivec2(0), textureSize(uReduced, 0) - 1);
    float difference = depthAt(texel * uReduction) / depth - 1.0;
    weight = (weight + 1e-3) / (1.0 + 100.0 * min(difference * difference, 100.0));
    sum += weight * texelFetch(uReduced, texel, 0);
    weights += weight;
}

vec4 enlarged(ivec2 pixel) {
    ivec2 corner = pixel / uReduction;
    vec2 within = vec2(pixel - corner * uReduction) / float(uReduction);
    float depth = depthAt(pixel);
    vec4 sum = vec4(0.0);
    float weights = 0.0;
    for (int i = 0; i < 4; ++i) {
        vec2 shares = mix(1.0 - within, within, vec2(i & 1, i >> 1));
        gather(corner + ivec2(i & 1, i >> 1), shares.x * shares.y, depth, sum, weights);
    }
    return sum / weights;
}
