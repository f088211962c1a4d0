// Measures one quad of the surroundings. An edge's level depends on that edge alone.

#include "terrain/surroundings_grid.glsl"

layout(location = 1) in vec4 aInstance;

out vec2 vQuad;
out vec4 vLevels;  // west, north, east and south

float edgeLevel(vec2 from, vec2 to) {
    precise float level = length((to - from) * uCellSize) / spacingAt(0.5 * (from + to));
    return clamp(level, 2.0, float(kMaxTessellation));
}

void main() {
    vQuad = aInstance.xy;
    vec2 low = gridPosition(vQuad);
    vec2 high = gridPosition(vQuad + 1.0);
    vLevels = vec4(edgeLevel(low, vec2(low.x, high.y)), edgeLevel(low, vec2(high.x, low.y)),
                   edgeLevel(vec2(high.x, low.y), high), edgeLevel(vec2(low.x, high.y), high));
}
