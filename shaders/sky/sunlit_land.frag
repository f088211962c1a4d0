// The sunlight on each sample of the coarse land, as a share of that facing the sun. Its shadows
// are far softer than real ones, so that it changes smoothly from sample to sample.

#include "sky/coarse_land.glsl"

uniform vec4 uTowardsSun;

out vec4 oLit;

void main() {
    const float kGrowth = 1.35;
    const float kSoftness = 0.04;  // radians
    ivec2 here = ivec2(gl_FragCoord.xy);
    vec3 sun = uTowardsSun.xyz;
    vec2 cells = vec2(lastSample());
    float height = coarseHeight(here);
    float clearance = sun.y;
    for (float metres = sqrt(uCoarseCell.x * uCoarseCell.y); metres < cells.x * uCoarseCell.x;
         metres *= kGrowth) {
        vec2 at = vec2(here) + metres * sun.xz / uCoarseCell;
        float ground = textureLod(uCoarseHeights, (at + 0.5) / (cells + 1.0), 0.0).r;
        if (at == clamp(at, vec2(0.0), cells))
            clearance = min(clearance, sun.y + (height - ground) / metres);
    }
    ivec2 low = max(here - 1, 0);
    ivec2 high = min(here + 1, lastSample());
    vec2 rise = vec2(coarseHeight(ivec2(high.x, here.y)) - coarseHeight(ivec2(low.x, here.y)),
                     coarseHeight(ivec2(here.x, high.y)) - coarseHeight(ivec2(here.x, low.y))) /
                (vec2(high - low) * uCoarseCell);
    float facing = dot(normalize(vec3(-rise.x, 1.0, -rise.y)), sun);
    oLit = vec4(max(facing, 0.0) * smoothstep(-kSoftness, kSoftness, clearance));
}
