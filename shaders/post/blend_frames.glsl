// The mean of this frame and the earlier ones, in roughly linear light.

uniform sampler2D uPicture;
uniform sampler2D uEarlier;
uniform float uShare;  // of this frame

layout(location = 0) out vec4 oMean;
layout(location = 1) out vec4 oColor;

void blend(vec3 earlier, vec3 color, float share) {
    oMean = vec4(sqrt(mix(earlier * earlier, color * color, share)), 1.0);
    oColor = oMean;
}
