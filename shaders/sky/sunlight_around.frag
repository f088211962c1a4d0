// The sunlight on the land that is seen from each sample: see BounceLight.

#include "sky/coarse_land.glsl"

uniform sampler2D uSunlit;

out vec4 oAround;

// The mean over the land that shows in one direction, by the angle that each part fills.
float litTowards(ivec2 from, vec2 way) {
    const float kOwnWeight = 0.1;  // the ground underfoot
    const float kLowestSine = -0.5;
    const float kGrowth = 1.5;
    const float kFurthestCells = 27.0;
    float cell = sqrt(uCoarseCell.x * uCoarseCell.y);
    float height = coarseHeight(from);
    float horizon = kLowestSine;
    vec2 sum = kOwnWeight * vec2(texelFetch(uSunlit, from, 0).r, 1.0);
    for (float cells = 1.0; cells <= kFurthestCells; cells = ceil(kGrowth * cells)) {
        ivec2 at = clamp(ivec2(vec2(from) + way * cells + 0.5), ivec2(0), lastSample());
        float rise = (coarseHeight(at) - height) / (cell * cells);
        float sine = rise * inversesqrt(1.0 + rise * rise);
        sum += max(sine - horizon, 0.0) * vec2(texelFetch(uSunlit, at, 0).r, 1.0);
        horizon = max(horizon, sine);
    }
    return sum.x / sum.y;
}

void main() {
    const float kDirections = 8.0;
    oAround = vec4(0.0);
    for (float i = 0.0; i < kDirections; ++i) {
        float angle = radians(360.0) * i / kDirections;
        vec2 way = vec2(cos(angle), sin(angle));
        oAround.xyz += litTowards(ivec2(gl_FragCoord.xy), way) * vec3(1.0, 2.0 * way) / kDirections;
    }
}
