// Each cloud ray starts at a different offset, which trades banding for noise. This removes the
// noise.

#include "post/reduced_picture.glsl"

out vec4 oColor;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    float depth = depthAt(texel * uReduction);
    vec4 sum = vec4(0.0);
    float weights = 0.0;
    for (int i = 0; i < 9; ++i)
        gather(texel + ivec2(i % 3, i / 3) - 1,
               i == 4       ? 3.0
               : i % 2 == 1 ? 1.6
                            : 1.0,
               depth, sum, weights);
    oColor = sum / weights;
}
