// Averages each uFactor x uFactor block of a supersampled picture, in roughly linear light.
// The samples just outside the block are subtracted, as by a Lanczos filter, which keeps it sharp.

uniform sampler2D uPicture;
uniform int uFactor;

out vec4 oColor;

vec3 lightAt(ivec2 texel) {
    vec3 color = texelFetch(uPicture, clamp(texel, ivec2(0), textureSize(uPicture, 0) - 1), 0).rgb;
    return color * color;
}

void main() {
    const float kSharpening = 0.55;
    ivec2 first = ivec2(gl_FragCoord.xy) * uFactor;
    vec3 sum = vec3(0.0);
    vec3 around = vec3(0.0);
    for (int y = 0; y < uFactor; ++y) {
        for (int x = 0; x < uFactor; ++x) sum += lightAt(first + ivec2(x, y));
        around += lightAt(first + ivec2(-1, y)) + lightAt(first + ivec2(uFactor, y)) +
                  lightAt(first + ivec2(y, -1)) + lightAt(first + ivec2(y, uFactor));
    }
    vec3 mean = sqrt(sum) / float(uFactor);
    // Limited, so that nothing gets a halo.
    vec3 detail = clamp(mean - sqrt(around / float(4 * uFactor)), -0.12 * mean, 0.12 * mean);
    oColor = vec4(mean + kSharpening * detail, 1.0);
}
