// One corner of a tuft, which is a picture of some blades that is turned roughly to the eye.

#include "plants/wind.glsl"
#include "terrain/curvature.glsl"

uniform sampler2D uTuftRoots;  // see tufts.frag
uniform sampler2D uTuftLights;

out vec3 vTexture;
flat out vec3 vLight;
flat out vec3 vHeadLight;  // of seeds or petals
out float vDepth;

// Over the brightness of the blades.
vec3 headColor(int picture, vec2 world) {
    const vec3 kYellow = vec3(6.0, 4.4, 0.15);
    const vec3 kWhite = vec3(6.0);
    const vec3 kViolet = vec3(2.6, 1.2, 4.0);
    const float kDriftMetres = 7.0;
    const vec3 kStraw = vec3(2.3, 1.8, 0.95);
    float kind = sin(world.x / kDriftMetres) + sin(world.y / kDriftMetres);
    vec3 petals = kind > 0.3 ? kYellow : kind > -0.9 ? kWhite : kViolet;
    return picture == kFlowerPicture ? petals : kStraw;
}

void main() {
    const float kHalfWidth = 0.7;  // over its height
    const float kWideningMetres = 35.0;
    const float kMostWidening = 1.3;
    const float kWindLean = 0.7;
    const float kLeanFromAbove = 0.8;
    const float kDroop = 0.3;
    const float kSunkShare = 0.06;
    const vec3 kLumaWeights = vec3(0.3, 0.55, 0.15);
    const int kTuftsInChunk = kGrassChunkSide * kGrassChunkSide;
    int tuft = gl_VertexID >> 2;
    int chunk = tuft / kTuftsInChunk;
    ivec2 texel = ivec2(chunk % kGrassChunksInRow, chunk / kGrassChunksInRow) * kGrassChunkSide +
                  ivec2(tuft % kGrassChunkSide, tuft % kTuftsInChunk / kGrassChunkSide);
    vec4 root = texelFetch(uTuftRoots, texel, 0);
    vec4 light = texelFetch(uTuftLights, texel, 0);
    vec2 corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1);
    float random = fract(light.w);

    vec3 ray = normalize(root.xyz);
    vec2 away = normalize(ray.xz + 1e-5);
    vec2 side = normalize(vec2(-away.y, away.x) + (1.4 * random - 0.7) * away) *
                (fract(7.0 * random) < 0.5 ? -1.0 : 1.0);
    // Distant tufts are fewer, and so wider. From above they lean back, or they would be lines.
    float halfWidth =
        root.w * (kHalfWidth + min(length(root.xyz) / kWideningMetres, kMostWidening));
    vec2 lean = kWindLean * windAt(uWrappedEye.xz + root.xz) +
                (kLeanFromAbove * ray.y * ray.y + 0.5 * fract(13.0 * random) - 0.25) * away;
    vec2 offset = (2.0 * corner.x - 1.0) * halfWidth * side + corner.y * root.w * lean;
    vec3 fromEye =
        root.xyz + vec3(offset.x,
                        root.w * (corner.y * (1.0 - kDroop * dot(lean, lean)) - kSunkShare),
                        offset.y);

    vTexture = vec3(corner, floor(light.w));
    vLight = light.rgb;
    vHeadLight = dot(light.rgb, kLumaWeights) * headColor(int(light.w), uWrappedEye.xz + root.xz);
    vDepth = viewDepthOf(fromEye);
    gl_Position = clipOf(fromEye);
}
