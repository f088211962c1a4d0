// Texture filtering that suits the driver.

// Jimenez's interleaved gradient noise: 0..1, and well spread over any 3x3 pixels.
float pixelNoise(vec2 pixel) {
    return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}

// The same for this pixel. Vertex shaders define VERTEX_STAGE, and get no noise.
float dither() {
#ifdef VERTEX_STAGE
    return 0.5;
#else
    return pixelNoise(gl_FragCoord.xy);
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
