// Texture filtering that suits the driver.
#include "shared/uniforms.glsl"

// Jimenez's interleaved gradient noise: 0..1, and well spread over any 3x3 pixels.
float gradientNoise(vec2 pixel) {
    return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}

// It differs between the frames that are averaged.
float pixelNoise(vec2 pixel) {
    return fract(gradientNoise(pixel) + uNoiseShift);
}

#ifndef VERTEX_STAGE
// This pixel's place in the whole picture, of which the target may be one tile.
vec2 wholePixel() {
    return gl_FragCoord.xy + uFirstPixel;
}
#endif

// The noise of this pixel. Vertex shaders define VERTEX_STAGE, and get no noise.
float dither() {
#ifdef VERTEX_STAGE
    return 0.5;
#else
    return pixelNoise(wholePixel());
#endif
}

// A software renderer pays double to blend two mipmap levels, so there each pixel picks one of
// them.
float filtered(float mipLevel) {
#ifdef SOFTWARE
    return floor(mipLevel + dither());
#else
    return mipLevel;
#endif
}
