// Tints the finished picture where one cannot walk. The sea and the surroundings are left alone.

#include "terrain/surface_buffer.glsl"

uniform sampler2D uTints;

out vec4 oColor;

void main() {
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
    vec2 at = samplePositionOf(surface.fromEye - vec3(surface.moved.x, 0.0, surface.moved.y));
    bool onLand = surface.range > 0.0 && !isWall(surface) && at == clamp(at, vec2(0.0), uCells) &&
                  finestHeightAt(at) > uWaterLevel;
    oColor = onLand ? worldMap(uTints, at, mipLevelFor(surface.footprint)) : vec4(0.0);
}
