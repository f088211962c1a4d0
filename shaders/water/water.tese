// The mesh follows the eye but the waves belong to the world, and a wave is flattened before the
// mesh gets too coarse for it. So nothing jumps as the camera moves.

#define VERTEX_STAGE
#include "terrain/curvature.glsl"
#include "water/sea.glsl"

layout(quads, equal_spacing, ccw) in;

uniform float uLevel;

patch in vec2 pQuad;
out float vDepth;

void main() {
    const float kGrowthPerRow = 1.6;  // ten rows reach 9,000 km
    const float kTurnPerColumn = 0.6283185;
    const float kClearanceMetres = 0.08;
    const vec2 kCoarseMetres = vec2(4.0, 16.0);  // between vertices
    vec2 at = pQuad + gl_TessCoord.xy;
    float bearing = kTurnPerColumn * mod(at.x, 10.0);
    float radius = exp(kGrowthPerRow * at.y) - 1.0;
    vec2 level = radius * vec2(sin(bearing), -cos(bearing));
    float spacing = (radius + 1.0) * kGrowthPerRow / (at.y < 6.0 ? uLevel : 2.0);
    vec3 fromEye = vec3(level.x, uWaterLevel - uEye.y, level.y);
    float depth = seaDepthAt(fromEye);
    float height = seaAt(fromEye, depth, spacing * vec4(1.0, 0.0, 0.0, 1.0)).height;
    // It also lies just over the beach as far as waves run, to be shaded as swash and wet sand. A
    // coarse mesh would miss the beach, and is lifted everywhere.
    float overBeach = min(kClearanceMetres * (1.0 + spacing) - depth, highestRunUp());
    fromEye.y += mix(max(height, overBeach), height + highestRunUp(),
                     smoothstep(kCoarseMetres.x, kCoarseMetres.y, spacing));
    // The chords between vertices must not sink under the curved sea, or its bed would show.
    fromEye.y += 0.3 * uCurvature * spacing * spacing *
                 (at.y < 6.0 ? 1.0 : 4.0 / (kCurvedSeaLevel * kCurvedSeaLevel));
    vDepth = viewDepthOf(fromEye);
    gl_Position = clipOf(fromEye);
}
