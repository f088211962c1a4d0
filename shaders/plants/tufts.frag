// Places and lights one tuft of grass. Chunks come in rings of doubling spacing. A tuft's place and
// shape are a hash of its cell in the world, so it stays put.

#define VERTEX_STAGE
#include "ground/ground_surface.glsl"
#include "plants/plants.glsl"
#include "terrain/displacement.glsl"

uniform float uReachInTufts;

flat in vec3 vCorner;
flat in ivec2 vCell;
layout(location = 0) out vec4 oRoot;   // from the eye, and its height
layout(location = 1) out vec4 oLight;  // and its picture, plus a random fraction

vec4 randomAt(ivec2 cell) {
    uint bits = uint(cell.x) * 0x1dde90c9u ^ uint(cell.y) * 0x43c42e4du;
    bits = (bits ^ (bits >> 15)) * 0x85ebca6bu;
    bits = (bits ^ (bits >> 13)) * 0xc2b2ae35u;
    return vec4((uvec4(bits) >> uvec4(0, 8, 16, 24)) & 255u) / 256.0;
}

void main() {
    const float kThinningInForest = 0.5;
    const float kRingFade = 0.2;  // of its ring's radius, as is the next
    const float kRingRaggedness = 0.45;
    const float kLeastPlenty = 0.05;
    const vec2 kRankRange = vec2(0.35, 1.9);  // over the usual height
    const float kStalkHeight = 1.45;          // of flowers and seeds, over that of blades
    const vec3 kDryTint = vec3(1.3, 0.6, 0.7);
    const float kLitAtHeight = 0.7;
    const float kAmbientLift = 1.1;
    const float kFootprint = 0.1;
    const float kClumpMetres = kWrapMetres / 256.0;
    ivec2 within = ivec2(gl_FragCoord.xy) % kGrassChunkSide;
    vec4 random = randomAt(vCell + within);
    vec4 more = randomAt(vCell.yx + within.yx + 7919);
    vec2 level = vCorner.xy + (vec2(within) + random.xy) * vCorner.z;

    vec2 samplePosition = samplePositionOf(vec3(level.x, 0.0, level.y));
    vec3 root = vec3(level.x, finestHeightAt(samplePosition) - uEye.y, level.y);
    vec3 normal = normalAt(samplePosition, kFinest);
    ShadingPoint point = shadingPointAt(uEye + root, samplePosition, normal,
                                        nearbyAt(samplePosition, kFootprint), kFootprint);
    GroundRelief relief = groundReliefAt(uWrappedEye + root, point, normal, kFootprint, 0.5);
    Cover cover = withImagery(coverAt(withRelief(point, relief, kFootprint), samplePosition),
                              samplePosition, kFootprint);
    vec4 clump = variation((uWrappedEye.xz + level) / kClumpMetres, kClumpMetres, 0.25);

    // Tufts shrink away one by one towards the edge of their ring, so no ring can be seen.
    float nearness = 1.0 - length(root) / (uReachInTufts * vCorner.z);
    float plenty = cover.blades * uGrassBlades.y * (1.0 - stoneShare(relief, cover)) *
                   (1.0 - kThinningInForest * cover.forest);
    float grown = smoothstep(0.0, kRingFade, nearness - kRingRaggedness * more.x) *
                  smoothstep(0.0, 0.25, 1.15 * plenty - 0.9 * more.y + 0.1) *
                  step(kLeastPlenty, plenty);
    oRoot = vec4(root, 0.0);
    oLight = vec4(0.0);
    if (grown == 0.0) return;
    if (has(kDisplaced)) root += displacementOf(samplePosition, root, kFootprint);
    float rank = clamp(0.9 + 2.0 * point.fine.w + 2.6 * clump.z, kRankRange.x, kRankRange.y);

    float open = 1.0 - cover.forest;
    int picture =
        more.z < open * uFlowers * smoothstep(0.0, 0.3, clump.x + point.fine.y) ? kFlowerPicture
        : more.w < open * (0.1 + 0.9 * clump.y + 0.9 * point.fine.x) ? kSeedingGrassPicture
                                                                     : kGrassPicture;
    float height = uGrassBlades.x * grown * rank * (0.7 + 0.6 * random.z) *
                   (picture == kGrassPicture ? 1.0 : kStalkHeight);

    // On average a tuft is lit and coloured like the ground, into which it can therefore fade.
    // What grows through another material stays the colour of grass.
    vec3 color = mix(cover.grassColor, cover.color, cover.weights[kGrass]);
    vec3 albedo = color * (0.72 + 0.56 * more.w) * (1.0 + clump.y * kDryTint - 0.9 * clump.z);
    vec3 ambient, sun;
    lightAt(root + vec3(0.0, kLitAtHeight * height, 0.0), albedo, ambient, sun);
    oRoot = vec4(root, height);
    oLight = vec4(albedo * (kAmbientLift * ambient + sun * grassSunShare(normal, normalize(root))),
                  float(picture) + random.w);
}
