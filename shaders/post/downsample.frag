// Averages each uFactor x uFactor block of a supersampled picture, in roughly linear light.

uniform sampler2D uPicture;
uniform int uFactor;

out vec4 oColor;

void main() {
    vec3 sum = vec3(0.0);
    for (int y = 0; y < uFactor; ++y) {
        for (int x = 0; x < uFactor; ++x) {
            vec3 color =
                texelFetch(uPicture, ivec2(gl_FragCoord.xy) * uFactor + ivec2(x, y), 0).rgb;
            sum += color * color;
        }
    }
    oColor = vec4(sqrt(sum) / float(uFactor), 1.0);
}
