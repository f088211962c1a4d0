// Finds the rivers and lakes, which have no mesh: a ray that ends on ground under water has crossed
// its surface. Writes that surface's depth, and in place of a tag the metres of water beneath it. A
// negative tag is the share of a dry pixel that water too narrow for it would cover.

#include "terrain/features.glsl"
#include "terrain/surface_buffer.glsl"
#include "water/inland_buffer.glsl"

uniform float uDepthAtInfinity;

out vec4 oSurface;

void main() {
    const vec2 kThinAtCells = vec2(0.8, 2.0);  // to a pixel
    const float kSeaMarginMetres = 0.02;
    const float kLeastThin = 0.02;
    const float kWhiteWaterSlope = 0.6;
    const vec2 kShareLimits = vec2(0.002, 0.9995);
    const float kHalfWidthOfThinWater = 0.45;  // pixels
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
    vec2 samplePosition = sourceOf(surface).at;
    float ground = finestHeightAt(samplePosition);
    float level = inlandLevelAt(samplePosition);
    vec4 marks = waterMarksAt(samplePosition);
    float depth = level - ground;

    // Far off, a river is drawn a pixel wide, or it would break into dashes.
    float cells = footprintOn(surface, vec3(0.0, 1.0, 0.0)) / uCellSize.x;
    float reach = min(kHalfWidthOfThinWater * cells, 0.5 * kShoreCells);
    float thin = smoothstep(kThinAtCells.x, kThinAtCells.y, cells) *
                 (1.0 - smoothstep(0.5 * reach, 1.3 * reach, marks.x * kShoreCells));
    bool inSea = max(level, ground) < uWaterLevel + kSeaMarginMetres;
    if (surface.range == 0.0 || isWall(surface) || inSea || (depth <= 0.0 && thin < kLeastThin))
        discard;

    // White water slopes, so a ray meets it less obliquely than it would a lake.
    float above = (depth > 0.0 ? max(level - uEye.y - surface.fromEye.y, 0.0) : 0.0) /
                  max(-surface.ray.y, 0.002 + kWhiteWaterSlope * marks.w);
    float share = clamp(1.0 - above / surface.range, kShareLimits.x, kShareLimits.y);
    vec4 crossed = waterMarksAt(shownPositionOf(share * surface.fromEye));
    oSurface = vec4(share * viewDepthOf(surface.fromEye), depth > 0.0 ? depth + thin : -thin,
                    packCurrent(crossed));
    gl_FragDepth = mix(uDepthAtInfinity, 1.0, min(uNearMetres / oSurface.x, 1.0));
}
