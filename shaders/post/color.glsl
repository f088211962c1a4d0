#include "post/filtering.glsl"

float luminance(vec3 color) {
    const vec3 kRec709Weights = vec3(0.2126, 0.7152, 0.0722);
    return dot(color, kRec709Weights);
}

// Within a tenth of an 8-bit level of the true curve, whose pow costs llvmpipe far more.
vec3 srgbFromLinear(vec3 color) {
    color = clamp(color, 0.0, 1.0);
    vec3 root = sqrt(color);
    vec3 curved = 0.833733 * root + 0.298119 * sqrt(root) - 0.055305 * color - 0.076905;
    return mix(curved, 12.92 * color, lessThan(color, vec3(0.0031308)));
}

// Narkowicz's fit to the ACES filmic curve, with a lighter toe that keeps detail in shadows, and a
// shorter shoulder that lets sunlit snow and cloud reach white.
vec3 filmic(vec3 color) {
    color = clamp(color, 0.0, 1e4);
    return color * (2.45 * color + 0.14) / (color * (2.1 * color + 0.62) + 0.14);
}

// Linear light to what the screen shows, dithered so that the sky does not band.
vec3 displayed(vec3 light, vec2 pixel) {
    return srgbFromLinear(filmic(light)) + (pixelNoise(pixel) - 0.5) / 255.0;
}
