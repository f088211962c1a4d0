// The share of the sky that the land around a point leaves open.

#include "terrain/heights.glsl"

uniform sampler2D uSkyVisibility;

float skyVisibleAt(vec2 samplePosition) {
    if (has(kOcclusion)) return worldMap(uSkyVisibility, samplePosition, 0.0).r;
    return 1.0;
}
