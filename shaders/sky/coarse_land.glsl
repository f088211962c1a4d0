// The land at the low resolution of BounceLight.

uniform sampler2D uCoarseHeights;
uniform vec2 uCoarseCell;  // metres

ivec2 lastSample() {
    return textureSize(uCoarseHeights, 0) - 1;
}

float coarseHeight(ivec2 at) {
    return texelFetch(uCoarseHeights, clamp(at, ivec2(0), lastSample()), 0).r;
}
