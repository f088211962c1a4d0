// The mesh of the surroundings. Points are given in lines of its grid.

#include "terrain/surroundings.glsl"

vec2 gridPosition(vec2 lines) {
    return vec2(gridLine(lines.x), gridLine(lines.y)) * uCells;
}

// Metres between the vertices around a point.
float spacingAt(vec2 samplePosition) {
    float spacingOverError = has(kDraft) ? 22.0 : 9.0;
    vec3 fromEye = fromEyeAt(samplePosition, clamp(uEye.y, uHeightRange.x, uHeightRange.y));
    return spacingOverError * uAllowedAngle / uDetail * max(length(fromEye), 1.0);
}
