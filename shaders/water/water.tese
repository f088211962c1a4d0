// The mesh follows the eye but the waves belong to the world, and a wave is flattened before the
// mesh gets too coarse for it. So nothing jumps as the camera moves.

#include "shared/uniforms.glsl"
#include "terrain/curvature.glsl"
// After the uniforms that it uses.
#include "shared/waves.glsl"

layout(quads, equal_spacing, ccw) in;

uniform float uLevel;

patch in vec2 pQuad;
out float vDepth;

void main() {
    const float kGrowthPerRow = 1.6;  // ten rows reach 9,000 km
    const float kTurnPerColumn = 0.6283185;
    vec2 at = pQuad + gl_TessCoord.xy;
    float bearing = kTurnPerColumn * mod(at.x, 10.0);
    float radius = exp(kGrowthPerRow * at.y) - 1.0;
    vec2 level = radius * vec2(sin(bearing), -cos(bearing));
    float spacing = (radius + 1.0) * kGrowthPerRow / (at.y < 6.0 ? uLevel : 2.0);
    vec3 fromEye =
        vec3(level.x, uWaterLevel + waveSurface(uEye.xz + level, spacing).x - uEye.y, level.y);
    // The chords between vertices must not sink under the curved sea, or its bed would show.
    fromEye.y += 0.3 * uCurvature * spacing * spacing *
                 (at.y < 6.0 ? 1.0 : 4.0 / (kCurvedSeaLevel * kCurvedSeaLevel));
    vDepth = viewDepthOf(fromEye);
    gl_Position = clipOf(fromEye);
}
