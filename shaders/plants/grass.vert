// One instance is a square chunk of blades. Chunks come in rings of doubling
// spacing. A blade's place and shape are a hash of its cell in the world, so it stays put.

#include "plants/plants.glsl"

layout(location = 0) in vec3 aCorner;  // x and z from the eye, and the spacing of its blades
layout(location = 1) in ivec2 aCell;   // of its first blade, among all with that spacing

uniform float uReachInBlades;

out vec3 vLight;
out float vDepth;

vec4 randomAt(ivec2 cell) {
    uint bits = uint(cell.x) * 0x1dde90c9u ^ uint(cell.y) * 0x43c42e4du;
    bits = (bits ^ (bits >> 15)) * 0x85ebca6bu;
    bits = (bits ^ (bits >> 13)) * 0xc2b2ae35u;
    return vec4((uvec4(bits) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
}

void main() {
    int blade = gl_VertexID / kBladeVertices;
    int corner = gl_VertexID % kBladeVertices;
    ivec2 within = ivec2(blade % kGrassChunkSide, blade / kGrassChunkSide);
    vec4 random = randomAt(aCell + within);
    vec4 more = randomAt(aCell.yx + within.yx + 7919);
    vec2 level = aCorner.xy + (vec2(within) + random.xy) * aCorner.z;

    vec2 samplePosition = samplePositionOf(vec3(level.x, 0.0, level.y));
    vec3 root = vec3(level.x, finestHeightAt(samplePosition) - uEye.y, level.y);
    vec3 normal = normalAt(samplePosition, kFinest);
    Site site = siteAt(uEye + root, samplePosition, normal, 0.1);
    Cover cover = coverAt(site, samplePosition);

    // Blades shrink away one by one towards the edge of their ring, so no ring can be seen.
    float range = length(root);
    float nearness = 1.0 - range / (uReachInBlades * aCorner.z);
    float grown = smoothstep(0.0, 0.2, nearness - 0.45 * more.x) *
                  smoothstep(0.0, 0.25, cover.blades * uGrassBlades.y - 0.9 * more.y + 0.1) *
                  step(0.05, cover.blades * uGrassBlades.y);
    float height = uGrassBlades.x * grown * (0.45 + 1.1 * random.z * random.z) *
                   clamp(1.0 + 2.5 * site.fine.w, 0.4, 1.8);

    float up = 0.5 * float(corner / 2);
    vec2 facing = vec2(cos(6.283 * random.w), sin(6.283 * random.w));
    vec2 lean = (0.15 + 0.55 * more.z) * facing + 0.9 * windAt(uWrappedEye.xz + level);
    // Never thinner than a pixel, or distant blades would sparkle.
    float halfWidth =
        max(0.005, 0.7 * range / uFocalLength) * min(4.0 * grown, 1.0) * (1.0 - up * up);
    vec2 side =
        normalize(vec2(-level.y, level.x) / max(length(level), 1e-3) + 0.6 * facing + 1e-3) *
        halfWidth * (corner % 2 == 0 ? -1.0 : 1.0);
    vec2 offset = side + lean * height * up * up;
    vec3 fromEye =
        root + vec3(offset.x, height * up * (1.0 - 0.3 * dot(lean, lean) * up), offset.y);

    // On average a blade is lit and coloured like the ground, into which it can therefore fade.
    vec3 albedo = cover.color * (0.75 + 0.5 * more.w) *
                  mix(vec3(1.0), vec3(1.7, 1.3, 1.3), smoothstep(0.8, 1.0, random.z));
    vec3 ambient, sun;
    lightAt(fromEye, albedo, normal, ambient, sun);
    float sunny =
        max(dot(normalize(normal + 0.5 * vec3(facing.x, 0.0, facing.y)), uSunDirection), 0.0) + 0.1;
    vLight = albedo * (ambient + sun * sunny) * mix(0.45, 1.45, up);
    vDepth = dot(fromEye, uForward);
    gl_Position = uClipFromEye * vec4(fromEye, 1.0);
}
