// For a view at rest.

#include "post/blend_frames.glsl"

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    blend(texelFetch(uEarlier, pixel, 0).rgb, texelFetch(uPicture, pixel, 0).rgb, uShare);
}
